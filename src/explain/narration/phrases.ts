/** The noun phrases that sentences are made of. */
import { Fixed } from '../../memory/layout';
import { NULL, Tag, WORD_BYTES, type Block, type Slot } from '../../memory/value';
import type { Sentence, TextPart } from '../../protocol';
import { Rank, type NamedRoot } from '../roots/root';
import type { Scene } from '../scene';
import { code, say, words, type Phrase } from '../../protocol/sentence';

/** For an address that an event gives. */
export const chip = ({ heap, labels }: Scene, block: Block): TextPart =>
  heap.moment.idOf(block) === 0 ? labels.part(NULL) : labels.part(heap.present(block));

/** The room that a block takes, with its header. */
export const roomOf = ({ heap }: Scene, block: Block): string =>
  words(heap.memory.sizeOf(heap.present(block)) + 1);

/** The block under the name of a variable that points to it, or else under its label. */
export function byName(scene: Scene, block: Block): TextPart {
  const variable = scene.roots.variableOf(block);
  return { ...chip(scene, block), ...(variable && { text: variable.name }) };
}

/** " from line 8", or nothing. */
export function fromLine({ moment, vocabulary }: Scene, block: Block): string {
  const line = vocabulary.locator.locate(moment.originOf(block)?.site ?? -1)?.line;
  return line === undefined ? '' : ` from line ${line}`;
}

/** "`buf` in the suspended call of `walk`, held by the continuation `k`,". Null for any other word. */
export function suspendedPhrase(scene: Scene, slot: Slot): Sentence | null {
  const continuation = scene.suspensions.holderOf(slot);
  if (continuation === NULL) return null;
  const word =
    scene.suspensions.at(slot, continuation)?.phrase ?? say`a word of a suspended [[stack]]`;
  return say`${word}, held by ${continuationPhrase(scene, continuation)},`;
}

/** "the continuation `k`", or its label, which says what it is. */
export const continuationPhrase = (scene: Scene, block: Block): Sentence =>
  scene.roots.variableOf(block)
    ? say`the [[continuation]] ${byName(scene, block)}`
    : [chip(scene, block)];

/** "the `next` field of `a`", "element 3 of `table`", or for a `ref` just its name. */
export function fieldPhrase(scene: Scene, slot: Slot): Sentence {
  const { cells, heap, labels, moment } = scene;
  const holder = moment.holderOf(slot);
  if (holder === NULL) return suspendedPhrase(scene, slot) ?? say`a word outside the heap`;
  const index = (slot - holder) / WORD_BYTES;
  const { form, name: kind } = labels.typing.shapeOf(holder) ?? {};
  // A label tells one cell or node from another better than a passing local's name does.
  const isPlainData = form === 'cons' || form === 'constructor' || form === 'tuple';
  const owner = isPlainData ? chip(scene, holder) : byName(scene, holder);
  const { name } = cells.decode(holder, index);
  if (holder === heap.globalTable) return say`the table of all modules and constants`;
  if (heap.wasThereAtStart(holder) && !form) return say`the standard library’s own data`;
  if (form === 'ref')
    return say`${owner.text === labels.of(holder) ? '' : `the ${kind ?? 'ref'} `}${owner}`;
  if (heap.memory.tagOf(holder) === Tag.Forward) return say`${owner}`;
  if (form === 'array') return say`element ${String(index)} of ${owner}`;
  if (form === 'cons' || heap.weakKindOf(holder))
    return say`${index > 1 ? '' : 'the '}${name ?? ''} of ${owner}`;
  if (name === null)
    return heap.memory.sizeOf(holder) === 1
      ? say`${owner}`
      : say`field ${String(index)} of ${owner}`;
  if (heap.memory.tagOf(holder) === Tag.Closure) return say`${code(name)}, captured by ${owner},`;
  return say`the ${code(name)} field of ${owner}`;
}

/** A dead slot is the classic surprise, so it is pointed out. */
export const rootPhrase = (root: NamedRoot): Sentence =>
  root.rank === Rank.DeadSlot && !root.copyOf && !root.isPassedOn
    ? say`${root.phrase}, no longer needed but still a [[root]],`
    : root.phrase;

/** Whatever holds the pointer in `slot`, which leads to `target`. */
export function holderPhrase(scene: Scene, slot: Slot, target: Block): Phrase {
  const root = scene.roots.followedTo(slot, target);
  return root && !root.isCaptured ? rootPhrase(root) : fieldPhrase(scene, slot);
}

/** The same, where whether the root is still needed is beside the point. */
export function plainHolder(scene: Scene, slot: Slot, target: Block): Phrase {
  const root = scene.roots.followedTo(slot, target);
  if (root && !root.isCaptured) return root.phrase;
  return slot === Fixed.Scratch ? say`a [[root]]` : fieldPhrase(scene, slot);
}

/** Drops the comma that closes a phrase, where the sentence has a stop of its own. */
export function tidied(sentence: Sentence): Sentence {
  return sentence.map((part) =>
    part.kind === 'text' ? { ...part, text: part.text.replace(/,([,.:;])/g, '$1') } : part,
  );
}

/** To follow what is foretold of a block that has a finaliser. */
export const unlessEnded = (isWatched: boolean): string =>
  isWatched ? ' If the program ends first, the finaliser never runs.' : '';
