/** What the inspector says of one block: its count, its header, and what will become of it. */
import type { BlockWords, Prospects } from '../../../../explain/collector-words';
import { chip, unlessEnded } from '../../../../explain/narration/phrases';
import type { Scene } from '../../../../explain/scene';
import { count, formatNumber, say } from '../../../../protocol/sentence';
import { NULL, type Block } from '../../../../memory/value';
import type { BorrowedBits, Sentence } from '../../../../protocol';
import { Flag, Gap } from '../../header';
import { isAwaitingCollection } from './counts';
import { countOf, countingOf } from './phrases';

const FLAG_NAMES: [Flag, string][] = [
  [Flag.Candidate, 'candidate'],
  [Flag.Listed, 'listed'],
  [Flag.Visited, 'visited'],
  [Flag.Rooted, 'rooted'],
];

const GAP_NAMES: Record<Gap, string> = {
  [Gap.None]: 'none',
  [Gap.OneWord]: '1 word',
  [Gap.TwoWords]: '2 words',
  [Gap.More]: 'more',
};

function makeUp(scene: Scene, block: Block): Sentence {
  const { headers, trial } = countingOf(scene);
  const total = countOf(scene, block);
  const lead = say`Its [[count]] is ${total}`;
  if (trial.pass !== null && headers.has(block, Flag.Visited)) {
    return say`${lead} for now, in the middle of a [[trial deletion]].`;
  }
  const isRooted = headers.has(block, Flag.Rooted);
  const fields = count(total - Number(isRooted), 'field');
  if (!isRooted)
    return say`${lead}: ${total === 0 ? 'no field' : fields}, and no [[root]] at the last [[recount]].`;
  return say`${lead}: ${total > 1 ? `${fields}, and ` : ''}one for the [[roots|root]], however many hold it.`;
}

function knownFate(scene: Scene, block: Block): Sentence | null {
  if (scene.heap.isCondemned(block)) {
    return countingOf(scene).trial.pass === null
      ? say`Its [[count]] is 0, so it is [[garbage]], and is freed before the program goes on.`
      : say`[[Trial deletion|trial-deletion]] has found that only [[garbage]] holds it, and frees it before the program goes on.`;
  }
  if (scene.moment.stateOf(block) === 'leaked') {
    return say`No [[root]] leads to it, but a dead [[cycle]] keeps its [[count]] at ${countOf(scene, block)}, so it has
      [[leaked|leak]]. The page knows this by a trace of its own. The collector has only the counts, and will not free it.`;
  }
  if (!isAwaitingCollection(scene, block) || !countingOf(scene).headers.has(block, Flag.Rooted))
    return null;
  return say`No [[root]] leads to it, but the collector holds it until the next [[collection]]. Its [[finaliser]] is an
    [[alarm]]’s, or was set by another finaliser, and might otherwise run for ever.`;
}

function fate(scene: Scene, block: Block, { reviver, isWatched }: Prospects): Sentence {
  const { collectsCycles, headers, pace } = countingOf(scene);
  if (reviver === block) {
    return say`Once it is found dead its [[finaliser]] is queued, and it is kept until that has run.${unlessEnded(true)}`;
  }
  if (reviver !== NULL) {
    return say`${chip(scene, reviver)} leads to it and has a [[finaliser]], so it is kept at least until that has run.`;
  }
  const when = pace.isPrompt
    ? ''
    : ' Recounts are being spaced out, since there are many roots or the run is long.';
  const total = countOf(scene, block);
  if (total === Number(headers.has(block, Flag.Rooted)) && countingOf(scene).trial.pass === null) {
    return say`No field points to it, so it is freed once a [[recount]] has seen that no root does.${when}${unlessEnded(isWatched)}`;
  }
  const orCycle = collectsCycles ? say`[[trial deletion]] frees it` : say`it [[leaks|leak]]`;
  return say`Other garbage points to it, and it is freed when that lets go. If a [[cycle]] holds it, ${orCycle}.${when}${unlessEnded(isWatched)}`;
}

function borrowedBits(scene: Scene, block: Block): BorrowedBits[] {
  const gc = countingOf(scene);
  if (!gc.contains(block)) return [];
  const flags = FLAG_NAMES.filter(([flag]) => gc.headers.has(block, flag)).map(([, name]) => name);
  return [
    { name: 'count', widthBits: 16, meaning: formatNumber(countOf(scene, block)) },
    { name: 'flags', widthBits: 4, meaning: flags.join(', ') || 'none' },
    { name: 'free before', widthBits: 2, meaning: GAP_NAMES[gc.headers.gapBefore(block)] },
  ];
}

export const BLOCK_WORDS: Partial<BlockWords> = {
  knownFate,
  fate,
  whileAlive: makeUp,
  borrowedBits,
  colourRemark: (scene, block) =>
    countingOf(scene).contains(block)
      ? 'Counting marks nothing: a block in use is black, and only trial deletion changes that.'
      : null,
  outsideNote: (_scene, _block, lead) =>
    say`${lead}. It has no [[count]], and a heap pointer stored here is not counted, so it may go stale.`,
};
