/** What the inspector says of a block under this collector. */
import type { BlockWords } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import { code, say, type Phrase } from '../../../../protocol/sentence';
import { Colour, type Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { ocaml4Of } from '../../of';
import { fate, knownFate } from './fate';

const isBlack = ({ rt }: Scene, block: Block): boolean =>
  rt.memory.colourOf(block) === Colour.Black;

function notes(scene: Scene, block: Block): Sentence[] {
  if (scene.moment.stateOf(block) !== 'grey') return [];
  const truth = isBlack(scene, block)
    ? say`black, and the block is on the [[mark stack]] or being scanned`
    : 'still white, and the block is in the marker’s queue';
  return [
    say`It is drawn [[grey]] because it has been found and not fully scanned. No header is really grey: this one is ${truth}.`,
  ];
}

function outsideNote(scene: Scene, block: Block, lead: Phrase): Sentence {
  return isBlack(scene, block)
    ? say`${lead}, under a black header as ${code('Caml_out_of_heap_header')} makes it. The
        collector never scans it or writes to it, so a heap pointer stored here is no [[root]] and goes stale.`
    : say`${lead} and its header is not black, so without a [[page table]] the marker will take it for its own.`;
}

function ageOf({ moment, rt }: Scene, block: Block): string | null {
  if (!ocaml4Of(rt).major.contains(block)) return null;
  return moment.stateOf(block) === 'free' ? 'freed' : 'old';
}

export const blockWords: Omit<BlockWords, 'whileAlive' | 'borrowedBits' | 'colourName'> = {
  knownFate,
  fate,
  notes,
  outsideNote,
  whereIs: (area) => `in the ${area} heap`,
  colourRemark: ({ moment }, block) =>
    moment.stateOf(block) === 'young'
      ? 'The colour means nothing until the block is promoted.'
      : null,
  ageOf,
};
