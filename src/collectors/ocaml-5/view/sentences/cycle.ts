/** The phases of a cycle, and its turn. */
import type { Narrators } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import type { Sentence } from '../../../../protocol';
import { code, count, say } from '../../../../protocol/sentence';
import { Ocaml5Event, Phase } from '../../events';
import { takeCensus } from '../census';
import { bitsOf, gcOf } from '../reading';

function phaseChange(scene: Scene, phase: Phase): Sentence {
  if (phase === Phase.MarkFinal) {
    const isIdle = scene.rt.finalisers.first.entries.length === 0;
    return say`Sweeping and marking are done, so the second phase begins, in which any [[unmarked]] value of
      ${code('Gc.finalise')} is queued and marked after all${isIdle ? '; there is none' : ''}.`;
  }
  return say`Nothing more can be marked, so what is still [[unmarked]] is dead, and the last phase begins, which
    empties any [[weak pointers|weak-pointer]] to it.`;
}

function cycleEnd(scene: Scene): Sentence {
  const gc = gcOf(scene);
  const { blocks } = takeCensus(gc);
  const { marked, unmarked, garbage } = gc.heap.colours;
  const kept =
    blocks[marked] === 0 ? 'no block is' : count(blocks[marked], 'block is', 'blocks are');
  const left = say`[[unmarked]] (${bitsOf(unmarked)})`;
  const dead =
    blocks[unmarked] === 0
      ? say`none is ${left}`
      : say`${count(blocks[unmarked], 'is', 'are')} ${left} and so dead`;
  return say`The [[major cycle]] is over: ${kept} [[marked]] (${bitsOf(marked)}), ${dead}, and none has the bits for garbage (${bitsOf(garbage)}).`;
}

function rotate(scene: Scene): Sentence {
  const { marked, unmarked, garbage } = gcOf(scene).heap.colours;
  return say`A new cycle starts as the [[colours rotate|rotation]]. No header changes, but ${bitsOf(unmarked)} meant marked and now means
    [[unmarked]], ${bitsOf(garbage)} meant unmarked and now means [[garbage|garbage-colour]], and ${bitsOf(marked)} is the new [[marked]].`;
}

export const cycleNarrators = {
  [Ocaml5Event.PhaseChange]: phaseChange,
  [Ocaml5Event.CycleEnd]: cycleEnd,
  [Ocaml5Event.Rotate]: rotate,
} satisfies Narrators;
