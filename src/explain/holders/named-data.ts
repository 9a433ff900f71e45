import type { Block } from '../../memory/value';
import { bytesOf, type Holder, type Sentence, type Sizes } from '../../protocol';
import type { Scene } from '../scene';
import { code, count, say } from '../../protocol/sentence';
import { bufferOf } from './buffers';
import { Census, type Pool } from './census';
import { bufferNotes, holderOf, type Entry } from './entry';
import type { Claim } from './finder';
import type { Part } from './parts';
import { addSize, largestFirst, noSize } from './sizes';

const MAX_SHARERS = 3;
const MAX_PARTS = 3;
const MAX_KEEPERS = 3;
/** A field with less of its holder than this is not what the reader is looking for. */
const LEAST_PART = 0.1;

/** The claims and their parts, measured in one census. The claims are its first groups. */
export class NamedData {
  readonly census: Census;
  private readonly poolsOf: Pool[][];
  private readonly parts: (Part & { group: number })[][];

  constructor(
    private readonly scene: Scene,
    private readonly claims: Claim[],
    parts: Part[][],
  ) {
    const groups: Block[][] = claims.map(({ blocks }) => blocks);
    this.parts = parts.map((each) =>
      each.map((part) => ({ ...part, group: groups.push([part.block]) - 1 })),
    );
    this.census = new Census(scene, groups);
    this.poolsOf = groups.map(() => []);
    for (const pool of this.census.pools)
      for (const group of pool.groups) this.poolsOf[group].push(pool);
  }

  entries(): Entry[] {
    return this.claims.map((_, index) => {
      const size = sizeOf(this.poolsOf[index]);
      return { size, describe: () => this.describe(index, size) };
    });
  }

  private describe(index: number, size: Sizes): Holder {
    const { scene } = this;
    const { key, name, rootKey, blocks, keepers } = this.claims[index];
    const pools = this.poolsOf[index];
    const buffers = pools.flatMap(({ buffer, first }) =>
      buffer ? { buffer, handle: this.handleOf(blocks[0], first, buffer.key) } : [],
    );
    const parts = this.parts[index]
      .map(({ name, block, group }) => ({
        name,
        target: scene.moment.idOf(block),
        size: sizeOf(this.poolsOf[group]),
      }))
      .filter((part) => bytesOf(part.size, 64) >= LEAST_PART * bytesOf(size, 64))
      .sort(largestFirst);
    return holderOf(key, name, size, {
      rootKey: blocks.length === 1 ? rootKey : null,
      target: scene.moment.idOf(blocks[0]),
      ...this.sharing(index),
      parts: parts.slice(0, MAX_PARTS),
      notes: [...originNotes(name, keepers, new Set(blocks).size), ...bufferNotes(scene, buffers)],
    });
  }

  /** A holder that is itself a handle of the buffer speaks for it. */
  private handleOf(own: Block, widest: Block, key: string): Block {
    return bufferOf(this.scene.rt, own)?.key === key ? own : widest;
  }

  private sharing(index: number): Pick<Holder, 'shared' | 'sharers'> {
    const shared = noSize();
    const byOther = new Map<number, { size: Sizes; top: Pool }>();
    for (const pool of this.poolsOf[index]) {
      const others = [...pool.groups].filter((it) => it !== index && it < this.claims.length);
      if (others.length > 0) addSize(shared, pool.size);
      for (const other of others) {
        const common = byOther.get(other) ?? { size: noSize(), top: pool };
        addSize(common.size, pool.size);
        // Whatever reaches a block reaches all below it, so the fewest reach where the two meet.
        if (!pool.buffer && pool.groups.size < common.top.groups.size) common.top = pool;
        byOther.set(other, common);
      }
    }
    const items = [...byOther]
      .sort(([, a], [, b]) => largestFirst(a, b))
      .slice(0, MAX_SHARERS)
      .map(([other, { size, top }]) => ({
        name: this.claims[other].name,
        size,
        from: top.buffer ? null : this.scene.labels.ref(top.first),
      }));
    return { shared, sharers: { items, total: byOther.size } };
  }
}

const sizeOf = (pools: Pool[]): Sizes =>
  pools.reduce((total, { size }) => addSize(total, size), noSize());

/** Who has captured a hidden variable, where its name does not say, and how many values it has. */
function originNotes(name: Sentence, keepers: Set<string>, values: number): Sentence[] {
  const notes = values > 1 ? [say`${count(values, 'value')} together.`] : [];
  if ([...keepers].every((keeper) => name.some(({ text }) => text === keeper))) return notes;
  const shown = [...keepers].slice(0, MAX_KEEPERS);
  const names = shown.flatMap((keeper, index) => say`${index > 0 ? ', ' : ''}${code(keeper)}`);
  const more = keepers.size > shown.length ? ` and ${keepers.size - shown.length} more` : '';
  return [say`Captured by ${names}${more}.`, ...notes];
}
