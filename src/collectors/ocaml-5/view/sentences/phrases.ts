/** The phrases that several of this collector's sentences share. */
import type { Scene } from '../../../../explain/scene';
import { formatNumber, say, words } from '../../../../protocol/sentence';
import type { Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import type { Pool } from '../../heap/area';
import { gcOf, hasDomains } from '../reading';

/** "domain 1", for the one whose work the step is; or `alone`, if there is no other. */
export const worker = (scene: Scene, alone: string): string =>
  hasDomains(gcOf(scene)) ? `domain ${gcOf(scene).domains.acting.id}` : alone;

/** "domain 1’s", or "the". */
export const workers = (scene: Scene): string =>
  hasDomains(gcOf(scene)) ? `${worker(scene, '')}’s` : 'the';

/** "a 3-word", "an 8-word". */
export function sized(slotWords: number): string {
  const startsWithVowel = /^(8|11$|18$)/.test(String(slotWords));
  return `${startsWithVowel ? 'an' : 'a'} ${formatNumber(slotWords)}-word`;
}

export const poolName = ({ sizeClass }: Pool): Sentence =>
  say`[[pool]] of ${sizeClass.slotWords}-word slots`;

/** "a 6-word slot, with 1 word of padding". */
export function homeOf(scene: Scene, block: Block): Sentence {
  const { heap, memory } = gcOf(scene);
  const area = heap.areas.at(block);
  if (area?.kind !== 'pool') return say`memory of its own, as a [[large block]]`;
  const { slotWords } = area.sizeClass;
  const padding = slotWords - 1 - memory.sizeOf(block);
  return say`${sized(slotWords)} [[slot]]${padding > 0 ? say`, with ${words(padding)} of [[padding]]` : ''}`;
}

/** What a block that has just been marked does. */
export const marked = ({ moment }: Scene, block: Block): Sentence =>
  moment.stateOf(block) === 'grey'
    ? say`is [[marked]], and [[grey]] until its fields are scanned`
    : say`is [[marked]] and done with, as it has no pointer to follow`;
