/**
 * What a turn has changed. A store of an integer, a float or a byte is nothing to the collector, and
 * so is no step. It is found by comparing the program's named blocks at the turn's two ends.
 */
import { NULL, Tag, WORD_BYTES, fieldSlot, isInt, type Block } from '../../memory/value';
import type { BlockId, Sentence } from '../../protocol';
import { byName, fieldPhrase } from '../narration/phrases';
import type { Scene } from '../scene';
import { code, count, say } from '../sentence';
import { floatText, stringText } from '../values/literals';

const MAX_BLOCKS = 400;
/** Only so much of a longer block is compared. */
const MAX_WORDS = 16_384;
const MAX_BYTES_SHOWN = 16;
/** Room for that many, even if each is written as an escape. */
const BYTES_ROOM = 4 * MAX_BYTES_SHOWN;

/** A copy of each block's bytes. */
export type Contents = ReadonlyMap<BlockId, Uint8Array>;

export interface Change {
  block: Block;
  /** "`count` from `3` to `7`". */
  phrase: Sentence;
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

export const contentsOf = (scene: Scene): Contents =>
  new Map(
    namedBlocks(scene).map((block) => [scene.moment.idOf(block), bytesOf(scene, block).slice()]),
  );

function changeOfBytes(scene: Scene, block: Block, old: Uint8Array): Sentence | null {
  const now = scene.rt.memory.bytesOf(block).subarray(0, old.length);
  const differs = (byte: number, index: number): boolean => byte !== old[index];
  const [first, last] = [now.findIndex(differs), now.findLastIndex(differs)];
  if (first < 0) return null;
  const isWhole = now.length <= MAX_BYTES_SHOWN;
  const [from, to] = isWhole
    ? [0, now.length]
    : [first, Math.min(last + 1, first + MAX_BYTES_SHOWN)];
  const [before, after] = [old, now].map((bytes) =>
    code(stringText(bytes.subarray(from, to), BYTES_ROOM)),
  );
  const part = to - from === 1 ? `byte ${from} of ` : `bytes ${from} to ${to - 1} of `;
  return say`${isWhole ? '' : part}${byName(scene, block)} from ${before} to ${after}${last >= to ? ', and more of its bytes' : ''}`;
}

function changeOfFields(scene: Scene, block: Block, old: Uint8Array): Sentence | null {
  const { cells, labels, rt, vocabulary } = scene;
  const isFloats = rt.memory.tagOf(block) === Tag.FloatArray;
  const then = new DataView(old.buffer);
  const changed: number[] = [];
  for (let offset = 0; offset < old.length; offset += WORD_BYTES) {
    const [low, high] = [then.getInt32(offset, true), then.getInt32(offset + 4, true)];
    const [nowLow, nowHigh] = [rt.memory.load(block + offset), rt.memory.loadHigh(block + offset)];
    const isPlain = isFloats || (isInt(low) && isInt(nowLow));
    if (isPlain && (low !== nowLow || high !== nowHigh)) changed.push(offset / WORD_BYTES);
  }
  if (changed.length === 0) return null;
  const [index] = changed;
  const integer = then.getBigInt64(index * WORD_BYTES, true) >> 1n;
  const { type } = labels.typing.fieldOf(block, index);
  const before = isFloats
    ? floatText(then.getFloat64(index * WORD_BYTES, true))
    : ((type && vocabulary.shapes.constantName(type, Number(integer))) ?? String(integer));
  const more = changed.length > 1 ? `, and ${count(changed.length - 1, 'other field')}` : '';
  return say`${fieldPhrase(scene, fieldSlot(block, index))} from ${code(before)} to ${code(cells.decode(block, index).text)}${more}`;
}

/** Top-level variables first. */
export function changesSince(scene: Scene, earlier: Contents): Change[] {
  return namedBlocks(scene).flatMap((block) => {
    const old = earlier.get(scene.moment.idOf(block));
    if (old?.length !== bytesOf(scene, block).length) return [];
    const isBytes = scene.rt.memory.tagOf(block) === Tag.String;
    const phrase = (isBytes ? changeOfBytes : changeOfFields)(scene, block, old);
    return phrase ? [{ block, phrase }] : [];
  });
}
