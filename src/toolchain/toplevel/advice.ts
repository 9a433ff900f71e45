/** A reply has only the toplevel's words. Where they do not name the cause, our advice goes beside. */
import type { CompiledSession } from '../../runtime';
import { maskedCode } from '../code-mask';
import { onMissingModule } from '../hints';
import { onOtherRelease } from '../other-release';
import { findPastingTraces, TYPOGRAPHY } from '../pasted';
import type { Diagnostic, TextRange, Toolchain } from '../types';

const MAY_COME_OF_TYPOGRAPHY =
  /^Error: (Syntax error|Illegal character|Invalid character|.*not terminated)/m;

/** `from` and `to` are the ends of the phrase, in bytes. */
export function errorsOf(session: CompiledSession): ({ message: string } & TextRange)[] {
  const errors = [];
  for (let phrase = 0, from = 0, said; (said = session.messages(phrase)); phrase++) {
    const message = new TextDecoder().decode(said.text);
    if (said.kind === 'error') errors.push({ message, from, to: said.phraseEnd });
    from = said.phraseEnd;
  }
  return errors;
}

/** For the first error that the other release would not report. */
function offerOfRelease(
  session: CompiledSession,
  phrases: Uint8Array,
  toolchain: Toolchain,
): Diagnostic[] {
  const upTo = (end: number): string => new TextDecoder().decode(phrases.subarray(0, end));
  const code = maskedCode(upTo(phrases.length).replaceAll('\0', '\n'));
  for (const { message, from, to } of errorsOf(session)) {
    const failure = { message, code, from: upTo(from).length, to: upTo(to).length };
    const advice = onOtherRelease(toolchain, failure);
    if (advice)
      return [
        { severity: 'warning', message: advice.hint!, range: null, switchTo: advice.switchTo },
      ];
  }
  return [];
}

/** `phrases` is what the driver was given of `source`. */
export function adviceOn(
  session: CompiledSession,
  source: string,
  phrases: Uint8Array,
  toolchain: Toolchain,
): Diagnostic[] {
  const errors = errorsOf(session).map(({ message }) => message);
  const hints = new Set(errors.flatMap((message) => onMissingModule({ message })?.hint ?? []));
  const advice = [...hints].map((message): Diagnostic => ({
    severity: 'warning',
    message,
    range: null,
  }));
  const mayBeTypeset = errors.some((message) => MAY_COME_OF_TYPOGRAPHY.test(message));
  const traces = mayBeTypeset ? findPastingTraces(source, [TYPOGRAPHY]) : null;
  if (traces)
    advice.push({ severity: 'warning', message: traces.hint, range: null, fix: traces.fix });
  return [...advice, ...offerOfRelease(session, phrases, toolchain)];
}
