import { fitText, textWidth } from './text';

/** A label may shrink this much to stay whole. */
const LEAST_SQUEEZE = 0.86;
/** One that is cut short shrinks a little too, to say more. */
const CUT_SQUEEZE = 0.94;
const TELLING_CHARACTERS = 9;
const LIST_TAIL = /::(?:…|\[\])$/;
/** Quoted text is matched too, so that its own spaces are passed over. */
const QUOTED_OR_SIGN = /"(?:\\.|[^"])*"?|'.'| ?([,;(=]|::|->) ?/g;

/** A value's label, then ever shorter ways to say it: `Node (…, 4, …)`, `Node(…,4,…)`, `Node`. */
export function wordingsOfValue(label: string, characters: number): string[] {
  const tight = label.replace(QUOTED_OR_SIGN, (whole, sign?: string) => sign ?? whole);
  const name =
    /^<fun (.+)>$/.exec(label)?.[1].replace(/^of /, 'λ ') ?? /^([\w`.']+) (?!::)/.exec(label)?.[1];
  // With room to spare after the name, the start of the fields says more.
  const bare =
    name !== undefined && !LIST_TAIL.test(tight) && characters < name.length + TELLING_CHARACTERS;
  return [...new Set([label, tight, bare ? name : tight])];
}

/** The first wording that fits, if need be in smaller type; or else the last, cut short. */
export function fitLabel(
  wordings: readonly string[],
  width: number,
  font: number,
): { text: string; fontSize: number } {
  const unspaced = wordings.map((text) => text.replaceAll(' ', ''));
  for (const [index, text] of wordings.entries()) {
    const fontSize = Math.min(font, width / textWidth(text, 1));
    // Spaces go before the type shrinks, which keeps a row of labels even.
    if (fontSize < font && unspaced[index + 1] === unspaced[index]) continue;
    if (fontSize >= font * LEAST_SQUEEZE) return { text, fontSize };
  }
  const fontSize = font * CUT_SQUEEZE;
  return { text: cutShort(wordings.at(-1) ?? '', width, fontSize), fontSize };
}

/** Keeps the ending that says what sort of value it is: `{id=3…}`, `"some…"`, `{id=3…::`. */
function cutShort(text: string, width: number, fontSize: number): string {
  const tail = (LIST_TAIL.exec(text) ?? /[}")]$|\|\]$/.exec(text))?.[0] ?? '';
  const ending = tail.slice(0, 2);
  const body = text.slice(0, text.length - tail.length);
  const kept = fitText(body.trimEnd(), width - textWidth(ending, fontSize), fontSize);
  return kept.length > 2 ? kept + ending : fitText(text, width, fontSize);
}
