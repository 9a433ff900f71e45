/** A reply has only the toplevel's words. Where they do not name the cause, our advice goes beside. */
import type { CompiledSession } from '../../runtime';
import { onMissingModule } from '../hints';
import { findPastingTraces, TYPOGRAPHY } from '../pasted';
import type { Diagnostic } from '../types';

const MAY_COME_OF_TYPOGRAPHY = /^Error: (Syntax error|Illegal character|.*not terminated)/m;

export function errorsOf(session: CompiledSession): string[] {
  const errors: string[] = [];
  for (let phrase = 0, said; (said = session.messages(phrase)); phrase++) {
    if (said.kind === 'error') errors.push(new TextDecoder().decode(said.text));
  }
  return errors;
}

export function adviceOn(session: CompiledSession, source: string): Diagnostic[] {
  const errors = errorsOf(session);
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
  return advice;
}
