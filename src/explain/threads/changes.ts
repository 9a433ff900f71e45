/**
 * What a turn has changed. A store of an integer, a float or a byte is nothing to the collector, and
 * so is no step. It is found by comparing the program's named blocks at the turn's two ends.
 */
import { NULL, Tag, WORD_BYTES, fieldSlot, isInt, type Block } from '../../memory/value';
import type { BlockId, Sentence } from '../../protocol';
import { byName, fieldPhrase } from '../narration/phrases';
import type { Scene } from '../scene';
import { code, count, say } from '../../protocol/sentence';
import { charText, floatText, stringText } from '../values/literals';

const MAX_BLOCKS = 400;
/** Only so much of a longer block is compared. */
const MAX_WORDS = 16_384;
const MAX_BYTES_SHOWN = 16;
/** Room for that many, even if each is written as an escape. */
const BYTES_ROOM = 4 * MAX_BYTES_SHOWN;

export interface Copy {
  kind: 'bytes' | 'floats' | 'values';
  bytes: Uint8Array;
}

export type Contents = ReadonlyMap<BlockId, Copy>;

export interface Change {
  block: Block;
  /** "`count` from `3` to `7`". */
  phrase: Sentence;
  /** "`5` in `count`": what the turn wrote over without reading it. Null if it is not known to have. */
  lost: Sentence | null;
}

/** What the variables hold, and then what that points to. */
function namedBlocks({ heap, labels, roots }: Scene): Block[] {
  const { memory } = heap;
  const isData = (block: Block): boolean => {
    if (block === NULL || !heap.isReadable(block)) return false;
    const tag = memory.tagOf(block);
    if (tag === Tag.String || tag === Tag.FloatArray) return true;
    return (
      tag < Tag.Forcing &&
      labels.typing.shapeOf(block) !== null &&
      !/^<(?!array)/.test(labels.of(block))
    );
  };
  const variables = roots.named.filter(({ kind }) => kind === 'global' || kind === 'local');
  const named = [...new Set(variables.map(({ target }) => target))]
    .slice(0, MAX_BLOCKS)
    .filter(isData);
  const blocks = new Set(named);
  for (const holder of named.filter((block) => heap.isScanned(block))) {
    const end = Math.min(memory.sizeOf(holder), MAX_BLOCKS);
    for (let index = 0; index < end && blocks.size < MAX_BLOCKS; index++) {
      const child = heap.targetOf(fieldSlot(holder, index));
      if (isData(child)) blocks.add(child);
    }
  }
  return [...blocks];
}

const bytesOf = ({ rt: { memory } }: Scene, block: Block): Uint8Array =>
  memory.bytes.subarray(block, block + Math.min(memory.sizeOf(block), MAX_WORDS) * WORD_BYTES);

function copyOf(scene: Scene, block: Block): Copy {
  const tag = scene.rt.memory.tagOf(block);
  const kind = tag === Tag.String ? 'bytes' : tag === Tag.FloatArray ? 'floats' : 'values';
  return { kind, bytes: bytesOf(scene, block).slice() };
}

export const contentsOf = (scene: Scene): Contents =>
  new Map(namedBlocks(scene).map((block) => [scene.moment.idOf(block), copyOf(scene, block)]));

/** The bytes or fields that differ. Pointers are left out, since the collector changes them too. */
export function changedIndexes({ kind, bytes: old }: Copy, now: Uint8Array): number[] {
  if (old.length !== now.length) return [];
  const width = kind === 'bytes' ? 1 : WORD_BYTES;
  const changed: number[] = [];
  for (let offset = 0; offset < old.length; offset++) {
    if (old[offset] === now[offset]) continue;
    const index = Math.floor(offset / width);
    const isPlain = kind !== 'values' || (isInt(old[index * width]) && isInt(now[index * width]));
    if (isPlain && changed.at(-1) !== index) changed.push(index);
  }
  return changed;
}

/** What a byte or a field held. */
function oldText(scene: Scene, block: Block, { kind, bytes }: Copy, index: number): string {
  if (kind === 'bytes') return charText(bytes[index]);
  const words = new DataView(bytes.buffer);
  if (kind === 'floats') return floatText(words.getFloat64(index * WORD_BYTES, true));
  const integer = words.getBigInt64(index * WORD_BYTES, true) >> 1n;
  const { type } = scene.labels.typing.fieldOf(block, index);
  return (type && scene.vocabulary.shapes.constantName(type, Number(integer))) ?? String(integer);
}

const andOthers = (otherCount: number, { kind }: Copy): string =>
  otherCount > 0
    ? `, and ${count(otherCount, kind === 'bytes' ? 'other byte' : 'other field')}`
    : '';

/** Tells of the first few that are next to each other. */
function changeOfBytes(scene: Scene, block: Block, old: Copy, changed: number[]): Sentence {
  const [first] = changed;
  const { length } = changed.slice(0, MAX_BYTES_SHOWN).filter((index, at) => index === first + at);
  const [before, after] = [old.bytes, bytesOf(scene, block)].map((bytes) =>
    code(
      length === 1
        ? charText(bytes[first])
        : stringText(bytes.subarray(first, first + length), BYTES_ROOM),
    ),
  );
  const part = length === 1 ? `byte ${first}` : `bytes ${first} to ${first + length - 1}`;
  return say`${part} of ${byName(scene, block)} from ${before} to ${after}${andOthers(changed.length - length, old)}`;
}

function changeOfFields(scene: Scene, block: Block, old: Copy, changed: number[]): Sentence {
  const [index] = changed;
  const [before, after] = [
    oldText(scene, block, old, index),
    scene.cells.decode(block, index).text,
  ];
  return say`${fieldPhrase(scene, fieldSlot(block, index))} from ${code(before)} to ${code(after)}${andOthers(changed.length - 1, old)}`;
}

function lossOf(scene: Scene, block: Block, old: Copy, index: number): Sentence {
  const place =
    old.kind === 'bytes' ? `byte ${index}` : fieldPhrase(scene, fieldSlot(block, index));
  return say`${code(oldText(scene, block, old, index))} in ${place}`;
}

/** Those with a lost update first, and then top-level variables. */
export function changesSince(
  scene: Scene,
  earlier: Contents,
  lost: readonly { id: BlockId; index: number }[],
): Change[] {
  const changes = namedBlocks(scene).flatMap((block): Change[] => {
    const id = scene.moment.idOf(block);
    const old = earlier.get(id);
    const changed = old ? changedIndexes(old, bytesOf(scene, block)) : [];
    if (!old || changed.length === 0) return [];
    const phrase = (old.kind === 'bytes' ? changeOfBytes : changeOfFields)(
      scene,
      block,
      old,
      changed,
    );
    const loss = lost.find((each) => each.id === id);
    return [{ block, phrase, lost: loss ? lossOf(scene, block, old, loss.index) : null }];
  });
  return [...changes.filter((it) => it.lost), ...changes.filter((it) => !it.lost)];
}
