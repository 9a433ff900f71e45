/**
 * Sorts the heap by who reaches it.
 *
 * Each group of starting blocks is walked in turn, and a block remembers the set of groups that have
 * come to it. Sets are made once and numbered, so that is one integer for each block. A walk stops
 * at the only block of another group and notes that it reaches that group, so a structure under many
 * names is still walked once. The blocks with the same set are a pool, and every size, whole or
 * shared, is a sum of pools.
 *
 * Where a block lies makes no difference: constants count at classroom scale as they do at real scale.
 */
import { NULL, type Block } from '../../memory/value';
import type { Sizes } from '../../protocol';
import { BlockMap, IntList } from '../heap/block-map';
import type { Scene } from '../scene';
import { bufferOf, type OutsideBuffer } from './buffers';
import { addBlock, noSize } from './sizes';
import { forEachHeld } from './walk';

export interface Pool {
  /** The indices of the groups that reach it. */
  groups: Set<number>;
  size: Sizes;
  /** The first of its blocks to be found. For a buffer, the handle that shows most of it. */
  first: Block;
  /** Set if the pool is memory outside the heap. */
  buffer: OutsideBuffer | null;
}

const EMPTY_SET = 0;

export class Census {
  readonly pools: Pool[];
  /** By number, a set is its latest member and the set that was there before. */
  private readonly sets = [{ latest: -1, rest: EMPTY_SET }];
  private readonly setOf = new BlockMap();
  private readonly found = new IntList();
  /** For the only block of a group, one more than the group's index. */
  private readonly gates = new BlockMap();

  constructor(
    private readonly scene: Scene,
    groups: readonly (readonly Block[])[],
  ) {
    groups.forEach(([first, second], index) => {
      if (second === undefined && this.gates.get(first) === 0) this.gates.set(first, index + 1);
    });
    this.pools = this.gather(reachersOf(groups.map((starts, index) => this.walk(starts, index))));
  }

  has(block: Block): boolean {
    return this.setOf.get(block) !== EMPTY_SET;
  }

  /** Returns the groups at whose gates it stopped. */
  private walk(starts: readonly Block[], group: number): Set<number> {
    const { sets, setOf, gates, found } = this;
    const met = new Set<number>();
    const extended = new Map<number, number>();
    const queue = new IntList();
    const enter = (block: Block): void => {
      const gate = gates.get(block) - 1;
      if (gate >= 0 && gate !== group) return void met.add(gate);
      const rest = setOf.get(block);
      if (sets[rest].latest === group) return;
      if (rest === EMPTY_SET) found.push(block);
      let set = extended.get(rest);
      if (set === undefined) extended.set(rest, (set = sets.push({ latest: group, rest }) - 1));
      setOf.set(block, set);
      queue.push(block);
    };
    starts.forEach(enter);
    for (let next = 0; next < queue.length; next++)
      forEachHeld(this.scene, queue.items[next], enter);
    return met;
  }

  private gather(reachers: number[][]): Pool[] {
    const { rt } = this.scene;
    const bySet: (Pool | undefined)[] = [];
    const pools: Pool[] = [];
    const byBuffer = new Map<string, Pool>();
    for (const block of this.found.items.subarray(0, this.found.length)) {
      const set = this.setOf.get(block);
      let pool = bySet[set];
      if (pool === undefined) {
        const groups = new Set(this.membersOf(set).flatMap((group) => reachers[group]));
        pools.push((bySet[set] = pool = { groups, size: noSize(), first: block, buffer: null }));
      }
      addBlock(pool.size, rt.memory, block);
      const buffer = bufferOf(rt, block);
      if (buffer === null) continue;
      const outside = byBuffer.get(buffer.key) ?? {
        groups: new Set(),
        size: buffer.size,
        first: NULL,
        buffer,
      };
      if (spanOf(this.scene, block, buffer) > spanOf(this.scene, outside.first, buffer))
        outside.first = block;
      for (const group of pool.groups) outside.groups.add(group);
      byBuffer.set(buffer.key, outside);
    }
    return [...pools, ...byBuffer.values()];
  }

  private membersOf(set: number): number[] {
    const members: number[] = [];
    for (; set !== EMPTY_SET; set = this.sets[set].rest) members.push(this.sets[set].latest);
    return members;
  }
}

/** How many of a buffer's bytes a handle shows, so that the widest can stand for it. */
function spanOf({ rt }: Scene, handle: Block, buffer: OutsideBuffer): number {
  if (handle === NULL) return -1;
  if (buffer.kind !== 'bigarray') return 0;
  const { start, end } = rt.bigarrays.dataRange(handle);
  return end - start;
}

/** For each group, itself and all that lead to its gate, however indirectly. */
function reachersOf(met: Set<number>[]): number[][] {
  const reachers = met.map((): number[] => []);
  met.forEach((_, group) => {
    const reached = new Set([group]);
    for (const each of reached) {
      reachers[each].push(group);
      for (const next of met[each]) reached.add(next);
    }
  });
  return reachers;
}
