/**
 * Which blocks have leaked. The collector does not know: this is a trace that only the page has.
 *
 * It starts from the roots, and also from whatever the collector is about to deal with by itself.
 * So garbage that counting will still free is not taken for a leak, and a dead cycle is marked at the
 * very decrement that was its last chance.
 */
import type { Recording } from '../../../explain/collector-view';
import { FIRST_KEY_FIELD } from '../../../memory/ephemeron';
import { Fixed } from '../../../memory/layout';
import { NULL, WORD_BYTES, fieldSlot, type Block, type Slot } from '../../../memory/value';
import type { ReferenceCounting } from '../collector';
import { Flag } from '../header';

/** No two blocks are closer than two words. */
const BLOCK_SHIFT = 4;

/** Good until the run moves on. */
export function leakReader(gc: ReferenceCounting, recording: Recording): (block: Block) => boolean {
  const { cascade, counts, space, weak } = gc;
  const base = Math.min(...space.chunks.map(({ start }) => start));
  const top = Math.max(...space.chunks.map(({ end }) => end));
  const reached = new Uint8Array(((top - base) >> BLOCK_SHIFT) + 1);
  const isReached = (block: Block): boolean =>
    block === NULL || reached[(block - base) >> BLOCK_SHIFT] === 1;
  const toScan: Block[] = [];
  const reach = (block: Block): void => {
    if (isReached(block)) return;
    reached[(block - base) >> BLOCK_SHIFT] = 1;
    toScan.push(block);
  };
  const keepsData = (ephemeron: Block): boolean => {
    const end = counts.endOfFields(ephemeron);
    for (let slot = fieldSlot(ephemeron, FIRST_KEY_FIELD); slot < end; slot += WORD_BYTES) {
      if (!isReached(counts.targetAt(slot))) return false;
    }
    return isReached(ephemeron);
  };

  visitStarts(gc, recording, reach);
  while (toScan.length > 0) {
    const block = toScan.pop()!;
    counts.forEachPointer(block, (target, slot) => {
      if (block !== cascade.dying || slot >= cascade.nextField) reach(target);
    });
    for (const ephemeron of weak.dependingOn(block)) {
      const data = weak.dataOf(ephemeron);
      if (!isReached(data) && keepsData(ephemeron)) reach(data);
    }
  }
  return (block) => !isReached(block);
}

function visitStarts(
  { cascade, counts, headers, host, rootCounts }: ReferenceCounting,
  recording: Recording,
  reach: (block: Block) => void,
): void {
  const { finalisers, roots, staticArea } = host;
  const follow = (slot: Slot): void => reach(counts.targetAt(slot));
  for (const block of rootCounts.held) {
    // A block that has just been unmarshalled is yet to be counted.
    if (headers.has(block, Flag.Rooted) || headers.countOf(block) === 0) reach(block);
  }
  for (const block of [cascade.dying, counts.overwritten]) reach(block);
  counts.workList.forEach(reach);

  // What the program has picked up since the last recount
  follow(Fixed.GlobalData);
  roots.visitMachine(follow);
  staticArea.visitRoots(follow);
  for (const { action } of [...finalisers.first.entries, ...finalisers.last.entries]) {
    reach(counts.targetOf(action));
  }
  for (const register of [Fixed.Accumulator, Fixed.Environment]) {
    const block = counts.targetAt(register);
    // A register is no root during a primitive, and what it held may be gone.
    if (block !== NULL && recording.hasId(block)) reach(block);
  }
}
