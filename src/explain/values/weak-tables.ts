/**
 * `Weak.Make` and `Ephemeron`'s tables are made of many weak arrays or ephemerons, which the program
 * never names. This finds the table that each belongs to, and the way from a variable to either.
 */
import { NULL, Tag, fieldSlot, type Block } from '../../memory/value';
import { Reach, type Link } from '../heap/reach';
import type { HeapReader } from '../heap/reader';
import type { Moment } from '../moment';
import type { RootSet } from '../roots/root-set';
import type { Vocabulary } from '../vocabulary';
import type { Labels } from './labels';

/** What it reads of a scene. */
interface Parts {
  moment: Moment;
  vocabulary: Vocabulary;
  heap: HeapReader;
  labels: Labels;
  roots: RootSet;
  reach: Reach;
}

/** In a large heap only what is near the variables is searched, so that a step does not wait. */
const LARGE_HEAP_BUDGET_BLOCKS = 5000;

/** The fields of the two kinds of table, and of a cell of an ephemeron table's bucket. */
const enum Field {
  SetBuckets = 0,
  TableBuckets = 1,
}
const enum BucketCell {
  Entry = 1,
  Next = 2,
}
const SIZES = [4, 5];
const BUCKET_CELL_FIELDS = 3;
/** Only unsafe code could make one that never ends. */
const MAX_BUCKET_LENGTH = 1_000_000;

export interface WeakTable {
  block: Block;
  kind: 'weak set' | 'ephemeron table';
  /** Its weak arrays, or its ephemerons. */
  parts: Block[];
}

export class WeakTables {
  readonly all: WeakTable[] = [];
  private readonly byPart = new Map<Block, WeakTable>();
  private readonly reach: Reach;

  constructor(private readonly scene: Parts) {
    const { heap, roots } = scene;
    let left = LARGE_HEAP_BUDGET_BLOCKS;
    this.reach = heap.isSmall ? scene.reach : new Reach(heap, { admits: () => left-- > 0 });
    if (!heap.isSmall) {
      for (const { target, slot, kind } of roots.named) {
        if (kind === 'global' || kind === 'local') this.reach.add(target, slot);
      }
      this.reach.spread();
    }
    for (const block of this.reach.found) {
      const kind = this.kindOf(block);
      if (kind === null) continue;
      const table = { block, kind, parts: [...new Set(this.partsOf(block, kind))] };
      this.all.push(table);
      for (const part of table.parts) if (!this.byPart.has(part)) this.byPart.set(part, table);
    }
  }

  tableOf(part: Block): WeakTable | null {
    return this.byPart.get(part) ?? null;
  }

  /** From a root. Empty if there is none, or in a large heap none that is short. */
  wayTo(block: Block): Link[] {
    return this.reach.pathTo(block);
  }

  private kindOf(block: Block): WeakTable['kind'] | null {
    const { heap, labels, moment, vocabulary } = this.scene;
    if (heap.memory.tagOf(block) !== Tag.Tuple || !SIZES.includes(heap.memory.sizeOf(block)))
      return null;
    const maker = vocabulary.map.unitAt((moment.originOf(block)?.pc ?? 0) - 1)?.name;
    if (maker !== 'Weak' && maker !== 'Ephemeron') return null;
    const name = labels.typing.shapeOf(block)?.name;
    return name === 'weak set' || name === 'ephemeron table' ? name : null;
  }

  private *partsOf(table: Block, kind: WeakTable['kind']): Generator<Block> {
    const { heap } = this.scene;
    const { memory } = heap;
    const child = (block: Block, index: number): Block => heap.targetOf(fieldSlot(block, index));
    const buckets = child(table, kind === 'weak set' ? Field.SetBuckets : Field.TableBuckets);
    for (let index = 0; buckets !== NULL && index < memory.sizeOf(buckets); index++) {
      let cell = child(buckets, index);
      if (kind === 'weak set') {
        if (cell !== NULL && heap.weakKindOf(cell)) yield cell;
        continue;
      }
      for (
        let left = MAX_BUCKET_LENGTH;
        left > 0 && cell !== NULL && memory.sizeOf(cell) === BUCKET_CELL_FIELDS;
        left--
      ) {
        const entry = child(cell, BucketCell.Entry);
        if (entry !== NULL && heap.weakKindOf(entry)) yield entry;
        cell = child(cell, BucketCell.Next);
      }
    }
  }
}
