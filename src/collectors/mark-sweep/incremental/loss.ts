/** Finds a block that marking has missed, and the two stores that hid it. */
import { DATA_FIELD, listedEphemerons } from '../../../memory/ephemeron';

import { Colour, NULL, fieldSlot, type Block, type Slot } from '../../../memory/value';
import type { CollectorHost } from '../../common/host';
import type { Space } from '../../textbook/space';

export interface Store {
  slot: Slot;
  /** The block whose pointer was stored, or was overwritten. */
  target: Block;
  /** It was the filling of a new block. */
  isInitial: boolean;
  /** The end of its instruction, and then where each call in progress returns to. */
  pcs: number[];
}

export interface Loss {
  block: Block;
  /** The black block, and its field, through which the program can reach it. */
  holder: Block;
  slot: Slot;
  /** What put the pointer there. Null if it went round the barrier, as `Obj` can. */
  hiding: Store | null;
  /** What broke a path that led to it when marking began, before the marker had come that way. */
  cut: (Store & { holder: Block }) | null;
}

type Host = Pick<CollectorHost, 'fibers' | 'finalisers' | 'memory' | 'roots'>;

/** For when marking is over. Null if the program can reach no white block. */
export function findLoss(
  host: Host,
  space: Space,
  insertions: ReadonlyMap<Slot, Store>,
  deletions: readonly Store[],
): Loss | null {
  const found = findReachableWhite(host, space);
  if (found === null) return null;
  const cut = findCut(host, space, found.block, insertions, deletions);
  return { ...found, hiding: insertions.get(found.slot) ?? null, cut };
}

/** What a weak cell still holds can be read, and a finaliser will be given its block. Both count. */
function findReachableWhite(
  { fibers, finalisers, memory, roots }: Host,
  space: Space,
): Pick<Loss, 'block' | 'holder' | 'slot'> | null {
  const ephemerons = new Set(listedEphemerons(memory));
  const reached = new Set<Block>();
  const whites: Pick<Loss, 'block' | 'holder' | 'slot'>[] = [];
  const follow = (slot: Slot, holder: Block): void => {
    if (!space.holds(memory.load(slot))) return;
    const block = memory.enclosing(memory.load(slot));
    if (memory.colourOf(block) === Colour.White) whites.push({ block, holder, slot });
    else reached.add(block);
  };
  roots.visitAll((slot) => follow(slot, NULL));
  for (const { value } of finalisers.first.entries) if (space.holds(value)) reached.add(value);
  // Iterating over a Set also visits what is added on the way.
  for (const block of reached) {
    if (whites.length > 0) break;
    fibers.visitContents(block, (slot) => follow(slot, block));
    if (!ephemerons.has(block)) continue;
    for (let index = DATA_FIELD; index < memory.sizeOf(block); index++) {
      follow(fieldSlot(block, index), block);
    }
  }
  return whites[0] ?? null;
}

/** A pointer as it was when marking began. `order` is its place among the deletions, if it is one. */
interface Edge {
  holder: Block;
  order: number;
}

/**
 * Goes back from the lost block, along the pointers that there were when marking began, to a block
 * that is now black. The marker would have come down that path, so one of its pointers at least was
 * overwritten. The first to go is the one that broke it.
 */
function findCut(
  host: Host,
  space: Space,
  lost: Block,
  insertions: ReadonlyMap<Slot, Store>,
  deletions: readonly Store[],
): Loss['cut'] {
  const { memory } = host;
  const edges = edgesToWhite(host, space, insertions, deletions);
  const firstCutBelow = new Map<Block, Edge>([[lost, { holder: NULL, order: Infinity }]]);
  let last: Edge | null = null;
  for (const [block, below] of firstCutBelow) {
    for (const edge of edges.get(block) ?? []) {
      const first = edge.order < below.order ? edge : below;
      if (memory.colourOf(edge.holder) === Colour.White) {
        if (!firstCutBelow.has(edge.holder)) firstCutBelow.set(edge.holder, first);
      } else if (first.order !== Infinity && first.order > (last?.order ?? -1)) last = first;
    }
  }
  // Of several paths, the one that was broken last.
  return last && { ...deletions[last.order], holder: last.holder };
}

function edgesToWhite(
  { fibers, memory }: Host,
  space: Space,
  insertions: ReadonlyMap<Slot, Store>,
  deletions: readonly Store[],
): Map<Block, Edge[]> {
  const orders = new Map(deletions.map(({ slot }, order) => [slot, order]));
  const edges = new Map<Block, Edge[]>();
  const addEdge = (holder: Block, slot: Slot): void => {
    const order = orders.get(slot);
    const pointer = order === undefined ? memory.load(slot) : deletions[order].target;
    if (!space.holds(pointer) || (order === undefined && insertions.has(slot))) return;
    const target = memory.enclosing(pointer);
    if (memory.colourOf(target) !== Colour.White) return;
    if (!edges.has(target)) edges.set(target, []);
    edges.get(target)!.push({ holder, order: order ?? Infinity });
  };
  space.forEachBlock((block) => {
    if (memory.colourOf(block) !== Colour.Blue) {
      fibers.visitContents(block, (slot) => addEdge(block, slot));
    }
  });
  return edges;
}
