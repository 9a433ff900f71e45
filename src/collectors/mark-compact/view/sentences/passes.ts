/** The steps of the three passes. */
import type { Narrator } from '../../../../explain/collector-words';
import { chip, plainHolder, roomOf } from '../../../../explain/narration/phrases';
import type { Scene } from '../../../../explain/scene';
import { count, say, words, type Phrase } from '../../../../protocol/sentence';
import { Fixed } from '../../../../memory/layout';
import { WORD_BYTES, blockAt, type Block, type Slot } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { CompactEvent } from '../../events';
import { markCompactOf } from '../reading';
import { wordOf } from './places';

function assign(scene: Scene, block: Block, address: Block): Sentence {
  const subject = chip(scene, block);
  const place = wordOf(scene, address);
  if (address === block) {
    return say`${subject} is alive and cannot slide any nearer to the start, so its [[new address]] is where it is: ${place}.`;
  }
  return say`${subject}, at ${wordOf(scene, block)}, is alive. Its [[new address]] is ${place}, and the
    free cursor moves on by its ${roomOf(scene, block)}.`;
}

/** The second pass also updates pointers that are no roots, and no fields of the program's. */
function updatedHolder(scene: Scene, slot: Slot, block: Block): Phrase {
  const { heap, moment, rt } = scene;
  const holder = moment.holderOf(slot);
  if (slot === Fixed.EphemeronList || (slot === holder && heap.isEphemeron(holder)))
    return say`a link in the collector’s list of weak arrays and [[ephemerons|ephemeron]]`;
  if (slot !== Fixed.Scratch) return plainHolder(scene, slot, block);
  // An entry takes the new address only after this step, so the one in hand still has the old.
  const { first, last } = rt.finalisers;
  const isFinalisers = [...first.entries, ...last.entries, ...rt.finalisers.queued()]
    .flatMap(({ action, value }) => [action, value])
    .some((held) => held % WORD_BYTES === 0 && heap.blockOf(held) === block);
  return isFinalisers
    ? say`the runtime’s table of [[finalisers|finaliser]]`
    : say`[[Memprof|memprof]]’s table of samples`;
}

function compacted(scene: Scene): Sentence {
  const { space, roomWords } = markCompactOf(scene);
  if (space.usedWords === 0) {
    return say`No block is left, so the [[allocation pointer]] goes back to the start of the heap.`;
  }
  if (roomWords === 0) return say`Live blocks fill the heap, so [[compaction]] has made no room.`;
  const pointer = say`the [[allocation pointer]] is set just after them`;
  if (space.chunks.length > 1) {
    return say`The live blocks lie side by side in their old order, [[chunk]] by chunk, and ${pointer}.`;
  }
  return say`The live blocks lie side by side in their old order, and ${pointer}, at
    ${wordOf(scene, blockAt(space.pointer))}. All the free space is in one piece.`;
}

export const passNarrators: Record<CompactEvent, Narrator> = {
  [CompactEvent.AddressesStart]: (_scene, liveWords) =>
    say`[[Marking|marking]] has found ${words(liveWords)} alive. Pass 1 of 3 walks the heap and gives each
      [[black]] block a [[new address]]; nothing moves yet.`,
  [CompactEvent.Assign]: assign,
  [CompactEvent.Skip]: (scene, block) =>
    say`${chip(scene, block)} was left [[white]], so it is dead and gets no address: it leaves a gap of
      ${roomOf(scene, block)}, and the free cursor stays behind.`,
  [CompactEvent.PointersStart]: (_scene, _liveWords, movingBlocks) =>
    movingBlocks === 0
      ? say`No block has to move, so pass 2 of 3 has no [[pointer]] to update.`
      : say`${count(movingBlocks, 'block')} will move. Pass 2 of 3 reads the [[roots|root]], then every live
        block, and gives each [[pointer]] the [[new address]] of the block that it leads to.`,
  [CompactEvent.Update]: (scene, slot, block, address) =>
    say`${updatedHolder(scene, slot, block)} now leads to ${wordOf(scene, address)}, where
      ${chip(scene, block)} will be. The block itself is still at ${wordOf(scene, block)}.`,
  [CompactEvent.MovesStart]: (_scene, _liveWords, movingBlocks) =>
    movingBlocks === 0
      ? say`Pass 3 of 3 has nothing to move, and only makes any [[black]] blocks [[white]] for next time.`
      : say`Every [[pointer]] leads to where its block will be. Pass 3 of 3 moves the blocks there, from
        first to last, so that none lands on one that has yet to move.`,
  [CompactEvent.Move]: (scene, old, block) =>
    say`${chip(scene, block)} slides from ${wordOf(scene, old)} to ${wordOf(scene, block)}, where its
      pointers already lead, and turns [[white]] for next time.`,
  [CompactEvent.Compacted]: compacted,
};
