import type { Narrators } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import type { Sentence } from '../../../../protocol';
import { chip, fieldPhrase, holderPhrase } from '../../../../explain/narration/phrases';
import { count, hex, say } from '../../../../protocol/sentence';
import { NULL, Tag, WORD_BYTES, type Block, type Slot } from '../../../../memory/value';
import { fromRoot } from '../../../generational/view/sentences';
import { Ocaml5Event, Phase } from '../../events';
import { NEVER_MARKED } from '../../heap/colours';
import { bitsOf, gcOf, hasDomains } from '../reading';
import { marked, worker, workers } from './phrases';

const FIELDS_GLANCED_AT = 64;

function scanned(scene: Scene, block: Block): Sentence {
  const { heap } = scene;
  const { memory, minor, heap: major } = gcOf(scene);
  const subject = chip(scene, block);
  if (heap.weakKindOf(block))
    return say`${subject} is [[marked]] without being scanned, since its cells are [[weak|weak-pointer]].`;
  if (!heap.isScanned(block))
    return say`${subject} holds raw data and no pointers, so it is [[marked]] without being scanned.`;
  if (memory.tagOf(block) === Tag.Continuation)
    return say`${subject} is [[marked]], along with whatever its stacks hold.`;
  const size = memory.sizeOf(block);
  const fields = Array.from({ length: Math.min(size, FIELDS_GLANCED_AT) }, (_, index) =>
    memory.field(block, index),
  );
  const end = fields.some((value) => minor.holds(value))
    ? '; the marker does not follow pointers to young blocks'
    : '';
  return say`${size === 1 ? 'The one field' : 'Every field'} of ${subject} has been scanned, so it is finished with, and drawn
    [[black]]: its bits are ${bitsOf(major.colours.marked)}, which in this cycle mean [[marked]]${end}.`;
}

function pause(scene: Scene, block: Block, next: Slot): Sentence {
  const { marker, memory } = gcOf(scene);
  const cause =
    marker.work <= 0
      ? say`The marker has used up the work that it was given`
      : say`The marker’s queue is full`;
  const left = memory.sizeOf(block) - (next - block) / WORD_BYTES;
  return say`${cause}, so ${chip(scene, block)} waits on ${workers(scene)} [[mark stack]], [[grey]], with ${count(left, 'field')} still to scan.`;
}

function outside(scene: Scene, pointer: Block, slot: Slot): Sentence {
  const block = scene.heap.blockOf(pointer);
  const holder = holderPhrase(scene, slot, block);
  if (block === NULL) {
    return say`${holder} holds the address ${hex(pointer)}, a [[naked pointer]]; 4.14 would ask its [[page table]], but OCaml 5 must take it for a block.`;
  }
  if (scene.rt.memory.colourOf(block) !== NEVER_MARKED) {
    return say`${holder} points to ${chip(scene, block)}, outside the heap; its colour bits are not 11, and with no [[page table]] the marker has only them to go by.`;
  }
  return say`${holder} points to ${chip(scene, block)}, outside the heap. Where 4.14 would ask its [[page table]], the marker reads the colour bits, 11, and leaves it alone.`;
}

function markDone(scene: Scene): Sentence {
  const gc = gcOf(scene);
  const busy = gc.domains.all.find((domain) => domain.isMarking && domain !== gc.domains.acting);
  const empty = say`${workers(scene)} [[mark stack]] is empty`;
  if (busy)
    return say`${empty}, but marking is not over until domain ${String(busy.id)} has emptied its own.`;
  const reach =
    gc.cycle.phase === Phase.MarkFinal ? 'the roots or a queued finaliser' : 'the roots';
  return say`${empty}${hasDomains(gc) ? ' like the others' : ''}, so every old block that ${reach} led to is [[marked]].`;
}

export const markNarrators = {
  [Ocaml5Event.MarkRoot]: (scene, block, slot, kind) =>
    fromRoot(scene, block, slot, kind, marked(scene, block)),
  [Ocaml5Event.MarkFind]: (scene, block, slot) =>
    say`${worker(scene, 'the marker')} scans ${fieldPhrase(scene, slot)} and finds ${chip(scene, block)}, which is now [[grey]]:
      safe in this cycle, and waiting its turn to be marked and scanned.`,
  [Ocaml5Event.MarkScanned]: scanned,
  [Ocaml5Event.MarkPause]: pause,
  [Ocaml5Event.MarkCaptured]: (scene, block, _slot, continuation) =>
    say`A stack that ${chip(scene, continuation)} has captured points to ${chip(scene, block)}, which ${marked(scene, block)}.`,
  [Ocaml5Event.MarkCompress]: (scene, compressed) =>
    say`${workers(scene)} [[mark stack]] is full and may not grow, so ${count(compressed, 'entry is', 'entries are')} compressed, to one bit for each field still to scan.`,
  [Ocaml5Event.MarkExpand]: (scene, block, slot) =>
    say`The compressed part of the [[mark stack]] names ${fieldPhrase(scene, slot)}, and that points to ${chip(scene, block)}, which ${marked(scene, block)}.`,
  [Ocaml5Event.MarkOutside]: outside,
  [Ocaml5Event.MarkDone]: markDone,
} satisfies Narrators;
