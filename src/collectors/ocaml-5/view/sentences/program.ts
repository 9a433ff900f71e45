/** This collector's side of what the program does: allocating, storing and calling `Gc`. */
import type {
  CollectingCall,
  CollectorWords,
  Narrators,
  ProgramWords,
} from '../../../../explain/collector-words';
import { actor } from '../../../../explain/narration/actors';
import { chip, fieldPhrase, roomOf } from '../../../../explain/narration/phrases';
import { stores } from '../../../../explain/narration/program';
import type { Scene } from '../../../../explain/scene';
import { say, words, type Phrase } from '../../../../protocol/sentence';
import { GcCall } from '../../../../machine/events';
import { isBlock, type Block, type Slot, type Value } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { memprofCause } from '../../../generational/view/sentences';
import { Ocaml5Event } from '../../events';
import { NEVER_MARKED } from '../../heap/colours';
import { heapWordsOf } from '../../heap/usage';
import { bitsOf, gcOf, hasDomains, isResumption, youngWords } from '../reading';
import { homeOf } from './phrases';

function heapAtStart(scene: Scene): Sentence {
  const { heap, minor } = gcOf(scene);
  const heapWords = heapWordsOf(heap.usage());
  const major =
    heapWords === 0
      ? say`an empty [[major heap]], which will take [[pools|pool]] for those that last`
      : say`a [[major heap]] of ${words(heapWords)}, in [[pools|pool]], for those that last`;
  return say`a [[minor heap]] of ${words(minor.sizeWords)} for new [[blocks|block]], and ${major}`;
}

function whyNeverYoung(scene: Scene, block: Block): Phrase | null {
  const { heap, moment, rt, vocabulary } = scene;
  const weakKind = heap.weakKindOf(block);
  if (weakKind !== null) return `${weakKind}s are never young`;
  if (!rt.alloc.isSmall(rt.memory.sizeOf(block)))
    return say`at ${roomOf(scene, block)} it is too large for the minor heap`;
  const primitive = vocabulary.sites.primitiveAt(moment.originOf(block)?.pc ?? -1) ?? '';
  if (primitive.includes('input_value'))
    return 'it is part of a value too large for the minor heap';
  if (primitive === 'caml_atomic_make_contended') return 'it needs a cache line to itself';
  return primitive.startsWith('caml_ba_') ? 'it holds much memory outside the heap' : null;
}

function allocation(scene: Scene, block: Block, makes: Sentence): Sentence | null {
  if (gcOf(scene).minor.contains(block)) return null;
  const reason = whyNeverYoung(scene, block);
  if (reason === null)
    return say`${makes} straight in the [[major heap]], in ${homeOf(scene, block)}.`;
  return say`${makes}; ${reason}, so it is born [[marked]] in the [[major heap]], in ${homeOf(scene, block)}.`;
}

function afterStore(scene: Scene, slot: Slot, old: Value): Sentence {
  const { heap, minor, memory } = gcOf(scene);
  if (minor.contains(slot))
    return say`that block is young, so the [[write barrier]] has nothing to note`;
  if (minor.holds(old))
    return say`the field already pointed to a young block, so the [[write barrier]] has nothing new to note`;
  const what = isBlock(memory.load(slot)) ? 'the value is not young' : 'the value is not a pointer';
  const isMarked = isBlock(old) && heap.contains(old);
  return say`${what}${isMarked ? say` and the old one is [[marked]]` : ''}, so the [[write barrier]] has nothing to note`;
}

function effectOfCall(scene: Scene, call: CollectingCall, argument: number): Sentence {
  const gc = gcOf(scene);
  const heaps = hasDomains(gc) ? say`every [[minor heap]]` : say`the [[minor heap]]`;
  switch (call) {
    case GcCall.Minor:
      return youngWords(gc) === 0
        ? say`${heaps} is empty, so there is nothing to collect`
        : say`${heaps} will be collected now, full or not`;
    case GcCall.MajorSlice:
      return argument > 0
        ? say`it asks for a [[slice]] of ${words(argument)} of sweeping and marking`
        : say`it asks for a [[slice]] that does whatever major work is owed`;
    case GcCall.Major:
      return say`the collector will empty ${heaps} and finish the [[major cycle]] that is under way, so that the [[colours rotate|rotation]]`;
    case GcCall.FullMajor:
      return say`the collector will finish three [[major cycles|major-cycle]]: this one, another to find all the garbage, and a third to sweep it`;
    case GcCall.Compact:
      return say`the collector will finish three [[major cycles|major-cycle]], to free all garbage, and then [[compact|compaction]] the pools`;
  }
}

function afterOutsideBlock({ rt }: Scene, block: Block): Sentence {
  const colour = rt.memory.colourOf(block);
  return colour === NEVER_MARKED
    ? say`its colour bits are 11, which are never marked: with no [[page table]], unlike 4.14, only they keep the collector away`
    : say`its colour bits are ${bitsOf(colour)} and not 11, and unlike 4.14 there is no [[page table]], so the marker will write to it once they mean [[unmarked]]`;
}

export const programWords: ProgramWords & Pick<CollectorWords, 'heapAtStart' | 'effectOfCall'> = {
  heapAtStart,
  effectOfCall,
  roomTaken: (scene, _block, room) =>
    say`the next ${room} of ${hasDomains(gcOf(scene)) ? 'its domain’s' : 'the'} [[minor heap]]`,
  allocation,
  afterStore,
  afterOutsideBlock,
  memprofCause,
};

function barrierMark(scene: Scene, block: Block, slot: Slot): Sentence {
  if (isResumption(gcOf(scene), block, slot)) {
    return say`${actor(scene)} takes the stacks out of ${chip(scene, block)}, which was [[unmarked]], so first it is
      [[marked]] with all that they hold: afterwards the marker could not find them.`;
  }
  return say`${actor(scene)} overwrites ${fieldPhrase(scene, slot)}, so the [[write barrier]] marks the old value,
    ${chip(scene, block)}, which was [[unmarked]]: the program may have put it where the marker has already looked.`;
}

export const barrierNarrators = {
  [Ocaml5Event.Remember]: (scene, slot) =>
    say`${stores(scene, slot)}: an old block now points to a young one, so the [[write barrier]]
      adds that field to the [[remembered set]].`,
  [Ocaml5Event.BarrierMark]: barrierMark,
} satisfies Narrators;
