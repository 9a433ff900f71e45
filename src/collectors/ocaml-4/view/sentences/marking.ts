import type { Narrators } from '../../../../explain/collector-words';
import { chip, fieldPhrase, holderPhrase } from '../../../../explain/narration/phrases';
import type { Scene } from '../../../../explain/scene';
import { count, hex, say } from '../../../../protocol/sentence';

import { NULL, WORD_BYTES, type Block, type Slot } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { fromRoot } from '../../../generational/view/sentences';
import { Ocaml4Event } from '../../events';
import { ocaml4Of } from '../../of';

const FIELDS_GLANCED_AT = 64;

/** What a block that has just been marked outside a slice turns into. */
export function marked({ moment }: Scene, block: Block): Sentence {
  return moment.stateOf(block) === 'grey'
    ? say`turns [[grey]]: safe in this cycle, with fields still to scan`
    : say`turns [[black]] at once, as it has no pointer to follow`;
}

function scanned(scene: Scene, block: Block): Sentence {
  const { heap, rt } = scene;
  const subject = chip(scene, block);
  if (heap.weakKindOf(block))
    return say`${subject} turns [[black]] without being scanned, since its cells are [[weak|weak-pointer]].`;
  if (!heap.isScanned(block))
    return say`${subject} holds raw data and no pointers, so it turns [[black]] without being scanned.`;
  const size = rt.memory.sizeOf(block);
  let pointsToYoung = false;
  for (let index = 0; index < Math.min(size, FIELDS_GLANCED_AT); index++) {
    pointsToYoung ||= ocaml4Of(rt).minor.holds(rt.memory.field(block, index));
  }
  const fields = size === 1 ? 'The one field' : 'Every field';
  const end = pointsToYoung
    ? '; the marker does not follow pointers to young blocks'
    : ': safe in this cycle, and finished with';
  return say`${fields} of ${subject} has been scanned, so it turns [[black]]${end}.`;
}

function pause(scene: Scene, block: Block, next: Slot): Sentence {
  const cause =
    ocaml4Of(scene.rt).marker.work <= 0
      ? say`The [[slice]] has run out of work`
      : say`The marker’s queue is full`;
  const left = scene.rt.memory.sizeOf(block) - (next - block) / WORD_BYTES;
  return say`${cause}, so ${chip(scene, block)} waits on the [[mark stack]], [[grey]], with ${count(left, 'field')} still to scan.`;
}

function outside(scene: Scene, pointer: Block, slot: Slot): Sentence {
  const block = scene.heap.blockOf(pointer);
  const target = block === NULL ? `the address ${hex(pointer)}` : chip(scene, block);
  const reason = scene.rt.nakedPointers
    ? say`the [[page table]] says that is outside the heap`
    : say`that is outside the heap, but its header is already [[black]]`;
  const holder = holderPhrase(scene, slot, block);
  if (!scene.rt.nakedPointers && block === NULL) {
    return say`${holder} holds ${target}, outside the heap, but with no [[page table]] the marker must take it for a block.`;
  }
  return say`${holder} points to ${target}; ${reason}, so the marker leaves it alone.`;
}

export const markNarrators = {
  [Ocaml4Event.MarkRoot]: (scene, block, slot, kind) =>
    fromRoot(scene, block, slot, kind, marked(scene, block)),
  [Ocaml4Event.MarkFind]: (scene, block, slot) =>
    say`The marker scans ${fieldPhrase(scene, slot)} and finds ${chip(scene, block)}, which is now [[grey]]:
      safe in this cycle, and waiting its turn to be scanned.`,
  [Ocaml4Event.MarkScanned]: scanned,
  [Ocaml4Event.MarkPause]: pause,
  [Ocaml4Event.MarkOverflow]: (_scene, dropped) =>
    say`The [[mark stack]] is full and may not grow, so its ${count(dropped, 'entry', 'entries')} are dropped;
      the marker notes where in the heap they were, to search there later.`,
  [Ocaml4Event.MarkRescan]: ({ rt }, start, pushed) =>
    say`To make up for the overflow, the marker walks [[chunk]] ${ocaml4Of(rt).major.chunks.findIndex((it) => it.start === start) + 1}
      and puts ${count(pushed, 'marked block')} back on the [[mark stack]], in case their fields were never scanned.`,
  [Ocaml4Event.MarkOutside]: outside,
} satisfies Narrators;
