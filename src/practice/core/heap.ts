/** The program's own blocks and roots at one step of a run, as plain facts. */
import {
  BlockFlag,
  MACHINE_AREAS,
  NO_BLOCK,
  stateAt,
  type BlockDetail,
  type BlockId,
  type BlockState,
  type FieldDetail,
  type Place,
  type Root,
  type RunApi,
  type Snapshot,
  type Step,
} from '../../protocol';
import { Unfit } from './exercise';

export interface HeapField extends Pick<FieldDetail, 'index' | 'kind' | 'text'> {
  /** Its own name, or else its index. */
  name: string;
  /** Null unless it points to one of `Heap.blocks`: a constant in the static area is none. */
  target: BlockId | null;
}

export interface HeapBlock {
  id: BlockId;
  /** Unique: `c` for a block whose `name` field is `'c'`, and otherwise its label. */
  name: string;
  state: BlockState;
  place: Place;
  /** With the header. */
  words: number;
  fields: HeapField[];
  detail: BlockDetail;
}

export interface Heap {
  snapshot: Snapshot;
  /** Those that point to one of `blocks`. Their names are unique. */
  roots: Root[];
  /** By area, then address. Ghosts and the library's blocks are left out. */
  blocks: HeapBlock[];
  block(id: BlockId): HeapBlock;
}

const NO_VALUE: readonly BlockState[] = ['free', 'fragment', 'unused', 'forwarded'];

function idsIn({ heap }: Snapshot): BlockId[] {
  const ids: BlockId[] = [];
  for (const { area, blocks, blockCount } of Object.values(heap.areas)) {
    if (MACHINE_AREAS.some((each) => each === area) || blockCount === 0) continue;
    if (blocks === null) throw new Unfit('This heap is too large to work through by hand.');
    for (let index = 0; index < blocks.count; index++) {
      const isUsers = (blocks.flags[index] & BlockFlag.Library) === 0;
      const isValue = blocks.id[index] !== NO_BLOCK && !NO_VALUE.includes(stateAt(blocks, index));
      if (isUsers && isValue) ids.push(blocks.id[index]);
    }
  }
  return ids;
}

function nameOf({ block, fields }: BlockDetail): string {
  const letter = fields.items.find(({ name }) => name === 'name')?.text.match(/^'([a-z])'$/i);
  return letter?.[1] ?? block.label;
}

/** The second `x` becomes `x (2)`. */
function madeUnique(names: string[]): string[] {
  return names.map((name, index) => {
    const before = names.slice(0, index).filter((each) => each === name).length;
    return before === 0 ? name : `${name} (${before + 1})`;
  });
}

/** Throws `Unfit` if there are more than `maxBlocks`. */
export async function readHeap(run: RunApi, step: Step, maxBlocks = 24): Promise<Heap> {
  const snapshot = await run.snapshot(step);
  const ids = idsIn(snapshot);
  if (ids.length > maxBlocks) {
    throw new Unfit(
      `The heap has ${ids.length} blocks here, and ${maxBlocks} is the most that fit.`,
    );
  }
  const details: BlockDetail[] = [];
  for (const id of ids) details.push((await run.inspect(step, id))!);
  const names = madeUnique(details.map(nameOf));
  const blocks = details.map((detail, index): HeapBlock => ({
    id: detail.block.id,
    name: names[index],
    state: detail.block.state,
    place: detail.place,
    words: detail.header.sizeWords + 1,
    fields: detail.fields.items.map(({ index, name, kind, text, target }) => ({
      index,
      name: name ?? String(index),
      kind,
      text,
      target: target && ids.includes(target.id) ? target.id : null,
    })),
    detail,
  }));
  const held = snapshot.roots
    .flatMap(({ roots }) => roots)
    .filter(({ target }) => ids.includes(target));
  const rootNames = madeUnique(held.map(({ name }) => name));
  return {
    snapshot,
    roots: held.map((root, index) => ({ ...root, name: rootNames[index] })),
    blocks,
    block: (id) => blocks[ids.indexOf(id)],
  };
}
