/** The name on a block: as much of the user's own words for it as there is room for. */
import { shortNameOf } from '../../common/short-name';
import { fitText, textWidth } from './text';

/** A name shrinks to this before it is reworded, and to the smallest before it is cut short. */
const LEGIBLE_FONT = 12;
const SMALLEST_FONT = 10.5;
/** Fewer characters than this say nothing about a constructor. */
const TELLING_CHARACTERS = 3;
const LIST_TAIL = /::(?:…|\[\])$/;
const IDENTIFIER = /^[a-z_][\w']*$/;
/** Quoted text is matched too, so that what is inside it is passed over. */
const QUOTED_OR_SIGN = /"(?:\\.|[^"])*"?|'.'| ?([,;(=]|::|->) ?/g;
const QUOTED_OR_FIELD_NAME = /"(?:\\.|[^"])*"?|'.'|(?<=[{;])([\w'.]+=)/g;
const QUOTED_OR_ELISION = /"(?:\\.|[^"])*"?|'.'|((?<=\()(?:…,)+|(?:,…)+(?=[,)]))/g;

export interface Fitted {
  text: string;
  fontSize: number;
}

/** A value's label, then ever shorter ways to say it: `Node (…, 4, …)`, `Node(…,4,…)`, `Node(…4…)`. */
export function wordingsOfValue(label: string): string[] {
  const routine = /^<fun (.+)>$/.exec(label)?.[1];
  if (routine) return [label, `fun ${routine}`, routine.replace(/^of /, 'λ ')];
  const tight = label.replace(QUOTED_OR_SIGN, (whole, sign?: string) => sign ?? whole);
  const bare = tight
    .replace(QUOTED_OR_FIELD_NAME, (whole, name?: string) => (name ? '' : whole))
    .replace(QUOTED_OR_ELISION, (whole, elision?: string) => (elision ? '…' : whole));
  return [...new Set([label, tight, bare])];
}

/** The first wording that fits whole, if need be in smaller type. */
export function fitWhole(
  wordings: readonly string[],
  width: number,
  font: number,
  least = LEGIBLE_FONT,
): Fitted | null {
  for (const text of wordings) {
    const fontSize = Math.min(font, width / textWidth(text, 1));
    if (fontSize >= Math.min(font, least)) return { text, fontSize };
  }
  return null;
}

export function fitLabel(wordings: readonly string[], width: number, font: number): Fitted {
  const fontSize = Math.min(font, SMALLEST_FONT);
  return (
    fitWhole(wordings, width, font) ??
    fitWhole(wordings, width, font, SMALLEST_FONT) ?? {
      text: cutShort(wordings.at(-1) ?? '', width, fontSize),
      fontSize,
    }
  );
}

/** Keeps what tells values apart, `Capp… 21`, or else what sort it is: `{3;"a…}`, `"some…"`. */
function cutShort(text: string, width: number, fontSize: number): string {
  const keeping = (body: string, ending: string): string | null => {
    const kept = fitText(body.trimEnd(), width - textWidth(ending, fontSize), fontSize);
    return kept.length >= TELLING_CHARACTERS ? kept + ending : null;
  };
  const [, constructor, argument] = /^([A-Z`][\w.']*)([ (].+)$/.exec(text) ?? [];
  const isWordy = constructor && constructor.length >= argument.length;
  const tail = (LIST_TAIL.exec(text) ?? /[}")]$|\|\]$/.exec(text))?.[0] ?? '';
  return (
    (isWordy ? keeping(constructor, argument) : null) ??
    keeping(text.slice(0, text.length - tail.length), tail.slice(0, 2)) ??
    fitText(text, width, fontSize)
  );
}

/** `tray = (Tea 1, Tea 3)`; but a function's label has its name already. */
const withVariable = (variable: string, label: string, wordings: string[]): string[] =>
  label === `<fun ${variable}>` ? [] : wordings.map((text) => `${variable} = ${text}`);

/** With no room for both, a whole label says more than the variable, and a partial one less. */
export function fitName(
  label: string,
  variable: string | undefined,
  width: number,
  font: number,
): Fitted {
  const wordings = wordingsOfValue(label);
  if (variable === undefined) return fitLabel(wordings, width, font);
  const faithful = wordings.slice(0, 2);
  const alone = label.includes('…') ? [variable, ...faithful] : [...faithful, variable];
  const preferred = [...withVariable(variable, label, faithful), ...alone];
  return fitWhole(preferred, width, font) ?? fitLabel([...alone, ...wordings], width, font);
}

/** What a caption calls the block, whole; null if there is no room for that. */
export function fitSubject(
  name: string,
  label: string,
  variable: string | undefined,
  width: number,
  font: number,
): Fitted | null {
  let fuller: string[] = [];
  if (name !== label && name !== shortNameOf(label) && IDENTIFIER.test(name)) {
    fuller = [...withVariable(name, label, wordingsOfValue(label).slice(0, 2))];
  } else if (variable !== undefined) {
    fuller = withVariable(variable, label, [name]);
  }
  if (label.includes(name)) fuller.push(label);
  return fitWhole([...fuller, name], width, font);
}
