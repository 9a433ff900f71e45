/** Blocks, pointers and paths, as parts of a sentence. */
import type { Sentence } from '../../../protocol';
import { code, say, type Phrase } from '../../../protocol/sentence';
import type { HeapBlock } from '../../core/heap';
import type { Path, Pointer } from './graph';

/** A root or a field. */
type Source = Pick<Pointer, 'from' | 'name'>;

export const named = ({ name }: Pick<HeapBlock, 'name'>): Sentence => say`${code(name)}`;

/** "a, b and c". */
export function listed(phrases: Phrase[], last = 'and'): Sentence {
  return phrases.reduce<Sentence>((before, phrase, index) => {
    const joint = index === phrases.length - 1 ? ` ${last} ` : ', ';
    return say`${before}${index === 0 ? '' : joint}${phrase}`;
  }, []);
}

export const blockList = (blocks: HeapBlock[]): Sentence => listed(blocks.map(named));

/** The first for one thing, and the second for several: `agree(blocks, 'is', 'are')`. */
export const agree = (things: unknown[], one: string, several: string): string =>
  things.length === 1 ? one : several;

/** "the root `xs`", "the `left` field of `a`", or "field 1 of `3 :: …`". */
export function pointerWords({ from, name }: Source): Sentence {
  if (from === null) return say`the root ${code(name)}`;
  if (/^\d+$/.test(name)) return say`field ${name} of ${named(from)}`;
  return say`the ${code(name)} field of ${named(from)}`;
}

/** "`xs`" or "`a.left`", where the names allow it. */
export function shortPointerWords(pointer: Source): Sentence {
  const { from, name } = pointer;
  if (from === null) return say`${code(name)}`;
  const dotted = `${from.name}.${name}`;
  return /^\w+\.[a-z_]\w*$/i.test(dotted) ? say`${code(dotted)}` : pointerWords(pointer);
}

/** "from `xs`, through the `left` field of `a`", or "from `xs`, through `a.left` and `d.right`". */
export function pathWords([start, ...rest]: Path): Sentence {
  if (rest.length === 0) return say`straight from ${pointerWords(start)}`;
  const way = rest.length === 1 ? pointerWords(rest[0]) : listed(rest.map(shortPointerWords));
  return say`from ${shortPointerWords(start)}, through ${way}`;
}
