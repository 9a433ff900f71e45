/** Reads and edits `OCAMLRUNPARAM` text, leaving alone what it is not asked to change. */
import { CONTROL_LETTERS, type ControlSettings, type RunSettings } from '../../protocol';

const MULTIPLIERS: Record<string, number> = { '': 1, k: 2 ** 10, M: 2 ** 20, G: 2 ** 30 };
/** In either release. */
const KNOWN_LETTERS = 'abcdehHilMmnoOpRstvVwW';

/** A size as `OCAMLRUNPARAM` writes it: 120, 256k, 0x400. Undefined if it is not one. */
export function parseAmount(text: string): number | undefined {
  const match = /^(0x[\da-fA-F]+|\d+)([kMG]?)$/.exec(text.trim());
  if (!match || Number(match[1]) >= 2 ** 32) return undefined;
  return Number(match[1]) * MULTIPLIERS[match[2]];
}

export function formatAmount(value: number): string {
  const unit = ['M', 'k'].find((each) => value > 0 && value % MULTIPLIERS[each] === 0) ?? '';
  return `${value / MULTIPLIERS[unit]}${unit}`;
}

const entriesOf = (text: string): string[] => text.split(',').filter((entry) => entry !== '');

/** What follows the letter's "=". As in `ocamlrun`, the last entry wins and a bare letter is 1. */
export function parameterText(text: string, letter: string): string | undefined {
  const entry = entriesOf(text).findLast((each) => each[0] === letter);
  if (entry === undefined) return undefined;
  return entry[1] === '=' ? entry.slice(2) : '1';
}

/** Undefined takes the letter out, which gives it its default. */
export function withParameter(text: string, letter: string, value: string | undefined): string {
  const entries = entriesOf(text);
  const at = entries.findIndex((entry) => entry[0] === letter);
  const others = entries.filter((entry) => entry[0] !== letter);
  if (value !== undefined) others.splice(at < 0 ? others.length : at, 0, `${letter}=${value}`);
  return others.join(',');
}

/** `ocamlrun` passes over mistakes in silence. These sentences say what it would misread. */
export function problemsIn(text: string): string[] {
  return entriesOf(text).flatMap((entry) => {
    if (/^\s/.test(entry)) return `“${entry.trim()}” is ignored, because a space comes before it.`;
    if (!KNOWN_LETTERS.includes(entry[0])) {
      return `“${entry}” is ignored: no parameter has the letter ${entry[0]}.`;
    }
    if (entry.length === 1) return [];
    if (entry[1] !== '=') {
      return `“${entry}” is read as ${entry[0]}=1. Write one letter, then =, then the value.`;
    }
    if (parseAmount(entry.slice(2)) !== undefined) return [];
    return `“${entry}” needs a whole number, such as 80, 256k, 1M or 0x400.`;
  });
}

/** The same settings, with every parameter in the text. */
export function withControlInText({ control = {}, ...settings }: RunSettings): RunSettings {
  const fields = Object.entries(control) as [keyof ControlSettings, number | undefined][];
  let { runParameters } = settings;
  for (const [field, value] of fields) {
    if (value === undefined) continue;
    runParameters = withParameter(runParameters, CONTROL_LETTERS[field], formatAmount(value));
  }
  return { ...settings, runParameters, control: undefined };
}
