/** Reads what the compiler printed. */
import { Places } from './source';
import type { Diagnostic, TextRange } from './types';

const LOCATION = /^File "(.*)", lines? (\d+)(?:-(\d+))?(?:, characters (\d+)-(\d+))?:$/;
const OPENING = /^(Error|Warning|Alert)\b/;

/** A location followed by anything but an opening belongs to the message before it. */
export function parseDiagnostics(log: string, fileName: string, text: string): Diagnostic[] {
  const places = new Places(text);
  const rangeOf = ([, file, first, last = first, start, end]: string[]): TextRange | null => {
    if (file !== fileName || start === undefined) return null;
    const from = places.offset(Number(first), Number(start), 'start');
    return { from, to: Math.max(from, places.offset(Number(last), Number(end), 'end')) };
  };

  const diagnostics: Diagnostic[] = [];
  // 5.3 leaves an empty line between one message and the next.
  const lines = log
    .trimEnd()
    .replace(/\n\n(?=File "|Error|Warning|Alert)/g, '\n')
    .split('\n');
  let location: RegExpExecArray | null = null;
  for (const [index, line] of lines.entries()) {
    const opening = OPENING.exec(line);
    const current = diagnostics.at(-1);
    if (opening !== null) {
      const severity = opening[1] === 'Error' ? 'error' : 'warning';
      diagnostics.push({ severity, message: line, range: location && rangeOf(location) });
    }
    location = OPENING.test(lines[index + 1] ?? '') ? LOCATION.exec(line) : null;
    if (opening === null && location === null && current) current.message += `\n${line}`;
  }
  return diagnostics;
}
