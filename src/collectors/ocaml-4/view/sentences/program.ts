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
import { Colour, isBlock, type Block, type Slot, type Value } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { memprofCause } from '../../../generational/view/sentences';
import { Ocaml4Event, Phase } from '../../events';
import { ocaml4Of } from '../../of';

function heapAtStart({ rt }: Scene): Sentence {
  const { major, minor } = ocaml4Of(rt);
  return say`a [[minor heap]] of ${words(minor.sizeWords)} for new [[blocks|block]], and a
    [[major heap]] of ${words(major.sizeWords)} for those that last`;
}

function allocation(scene: Scene, block: Block, makes: Sentence): Sentence | null {
  const { heap, moment, rt } = scene;
  const { minor } = ocaml4Of(rt);
  if (minor.contains(block)) return null;
  const origin = moment.originOf(block);
  const isBlack = rt.memory.colourOf(block) === Colour.Black;
  const colour = isBlack ? say`, already [[black]] so that this cycle will not free it` : '';
  const weakKind = heap.weakKindOf(block);
  let reason: Phrase = 'it is part of a value too large for the minor heap';
  if (weakKind !== null) reason = `${weakKind}s are never young`;
  else if (!rt.alloc.isSmall(rt.memory.sizeOf(block)))
    reason = say`at ${roomOf(scene, block)} it is too large for the minor heap`;
  else if (!scene.vocabulary.sites.primitiveAt(origin?.pc ?? -1)?.includes('input_value')) {
    if (rt.memprof.started) {
      return say`[[Memprof|memprof]] has taken a sample, and keeps the call stack for it in ${chip(scene, block)}, in the [[major heap]].`;
    }
    return say`${makes} straight in the [[major heap]]${colour}.`;
  }
  return say`${makes}; ${reason}, so it goes straight to the [[major heap]]${colour}.`;
}

function afterStore({ rt }: Scene, slot: Slot, old: Value): Sentence {
  const { minor, memory, cycle } = ocaml4Of(rt);
  if (minor.contains(slot))
    return say`that block is young, so the [[write barrier]] has nothing to note`;
  if (minor.holds(old)) {
    return say`the field already pointed to a young block, so the [[write barrier]] has nothing new to note`;
  }
  const what = isBlock(memory.load(slot)) ? 'the value is not young' : 'the value is not a pointer';
  const marking = cycle.phase === Phase.Mark ? ' and the old one needs no marking' : '';
  return say`${what}${marking}, so the [[write barrier]] has nothing to note`;
}

function effectOfCall({ rt }: Scene, call: CollectingCall, argument: number): Sentence {
  const { cycle, minor } = ocaml4Of(rt);
  const finish =
    cycle.phase === Phase.Idle
      ? say`run a whole [[major cycle]]`
      : say`finish the [[major cycle]] that is under way`;
  switch (call) {
    case GcCall.Minor:
      return minor.isEmpty
        ? say`the [[minor heap]] is empty, so there is nothing to collect`
        : say`the [[minor heap]] will be collected now, full or not`;
    case GcCall.MajorSlice:
      return argument > 0
        ? say`it asks for the [[slice]] of work that allocating ${words(argument)} would earn`
        : say`it asks for the next [[slice]] of major work ahead of time`;
    case GcCall.Major:
      return say`the collector will empty the minor heap and ${finish}`;
    case GcCall.FullMajor:
      return say`the collector will empty the minor heap, ${finish}, and then run another to catch what that one had to keep`;
    case GcCall.Compact:
      return say`the collector will free all garbage and then [[compact|compaction]] the heap`;
  }
}

export const programWords: ProgramWords & Pick<CollectorWords, 'heapAtStart' | 'effectOfCall'> = {
  heapAtStart,
  effectOfCall,
  roomTaken: (_scene, _block, room) => say`the next ${room} of the [[minor heap]]`,
  allocation,
  afterStore,
  afterOutsideBlock: ({ rt }, block) =>
    rt.memory.colourOf(block) === Colour.Black
      ? say`its header is [[black]], so the marker will never scan it or write to it`
      : say`its header is not [[black]], so only a [[page table]] can keep the marker away from it`,
  memprofCause,
};

export const barrierNarrators = {
  [Ocaml4Event.Remember]: (scene, slot) =>
    say`${stores(scene, slot)}: an old block now points to a young one, so the [[write barrier]]
      adds that field to the [[remembered set]].`,
  [Ocaml4Event.BarrierMark]: (scene, block, slot) =>
    say`${actor(scene)} overwrites ${fieldPhrase(scene, slot)} during [[marking]], so the
      [[write barrier]] marks the old value, ${chip(scene, block)}, in case the program has put it
      where the marker has already looked.`,
} satisfies Narrators;
