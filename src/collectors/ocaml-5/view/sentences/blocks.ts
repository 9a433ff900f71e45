/** What the inspector says of a block under this collector. */
import type { BlockWords } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import { code, say, type Phrase } from '../../../../protocol/sentence';
import type { Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { AreaState, NO_OWNER } from '../../heap/area';
import { NEVER_MARKED } from '../../heap/colours';
import { bitsOf, gcOf, hasDomains, makerOf } from '../reading';
import { fate, knownFate } from './fate';
import { homeOf } from './phrases';

const MEANINGS = ['marked', 'unmarked', 'garbage'] as const;

/** Undefined for the bits that are never marked. */
function meaningOf(scene: Scene, block: Block): (typeof MEANINGS)[number] | undefined {
  const { heap, memory } = gcOf(scene);
  return MEANINGS.find((meaning) => heap.colours[meaning] === memory.colourOf(block));
}

function homeNote(scene: Scene, block: Block): Sentence[] {
  const gc = gcOf(scene);
  const area = gc.heap.areas.at(block);
  if (area === undefined) {
    const maker = hasDomains(gc) ? makerOf(gc, block) : undefined;
    return maker
      ? [
          say`It is in the [[minor heap]] of domain ${String(maker.id)}, though any domain may point to it.`,
        ]
      : [];
  }
  const noun = area.kind === 'pool' ? 'Its pool' : 'It';
  const unswept =
    area.state === AreaState.Unswept
      ? say` ${noun} has yet to be [[swept|sweeping]] in this cycle.`
      : '';
  let owner: Phrase = hasDomains(gc) ? ` ${noun} belongs to domain ${area.owner}.` : '';
  if (area.owner === NO_OWNER) owner = say` ${noun} is [[orphaned|orphan]]: its domain has ended.`;
  return [say`It lies in ${homeOf(scene, block)}.${owner}${unswept}`];
}

function notes(scene: Scene, block: Block): Sentence[] {
  if (scene.moment.stateOf(block) !== 'grey') return homeNote(scene, block);
  const truth =
    meaningOf(scene, block) === 'marked'
      ? say`[[marked]], and the block is on a [[mark stack]] or being scanned`
      : say`still [[unmarked]], and the block is in the marker’s queue`;
  return [
    say`It is drawn [[grey]] because it has been found and not fully scanned. No header is really grey: this one is ${truth}.`,
    ...homeNote(scene, block),
  ];
}

function outsideNote({ rt }: Scene, block: Block, lead: Phrase): Sentence {
  const colour = rt.memory.colourOf(block);
  return colour === NEVER_MARKED
    ? say`${lead}, with the colour bits 11 that ${code('Caml_out_of_heap_header')} gives it. OCaml 5 has no [[page table]], so only
        they keep the collector from scanning it. A heap pointer stored here is no [[root]], and goes stale.`
    : say`${lead} and its colour bits are ${bitsOf(colour)}, not 11. OCaml 4.14’s [[page table]] would protect it, but OCaml 5 will mark and scan it in any cycle in which they mean [[unmarked]].`;
}

function colourRemark(scene: Scene, block: Block): string {
  if (gcOf(scene).minor.contains(block))
    return 'The colour bits mean nothing until the block is promoted.';
  const meaning = meaningOf(scene, block);
  if (meaning === undefined)
    return 'The bits 11 take no part in the rotation: such a block is never marked or swept.';
  const next = MEANINGS[(MEANINGS.indexOf(meaning) + 1) % MEANINGS.length];
  return `The bits ${bitsOf(scene.rt.memory.colourOf(block))} mean ${meaning} in this cycle, and will mean ${next} in the next.`;
}

function ageOf(scene: Scene, block: Block): string | null {
  const { heap } = gcOf(scene);
  if (!heap.contains(block)) return null;
  return block === heap.sweeper.dying ? 'freed' : 'old';
}

export const blockWords: Omit<BlockWords, 'whileAlive' | 'borrowedBits'> = {
  knownFate,
  fate,
  notes,
  outsideNote,
  whereIs: (area) => `in the ${area} heap`,
  colourName: (scene, block) =>
    gcOf(scene).minor.contains(block) ? 'none yet' : (meaningOf(scene, block) ?? 'never marked'),
  colourRemark,
  ageOf,
};
