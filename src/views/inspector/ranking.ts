import type { Holder } from '../../worker/protocol';

export interface Bar {
  holder: Holder;
  /** The words that other roots reach too. */
  sharedWords: number;
  /** Both as parts of the longest bar. */
  alone: number;
  shared: number;
}

/** The roots that reach the most, as bars to one scale. */
export function rankHolders(holders: readonly Holder[], limit: number): Bar[] {
  const ranked = holders
    .filter(({ reachedWords }) => reachedWords > 0)
    .sort((a, b) => b.reachedWords - a.reachedWords || b.retainedWords - a.retainedWords)
    .slice(0, limit);
  return ranked.map((holder) => {
    const sharedWords = Math.max(holder.reachedWords - holder.retainedWords, 0);
    const longest = ranked[0].reachedWords;
    const alone = (holder.reachedWords - sharedWords) / longest;
    return { holder, sharedWords, alone, shared: sharedWords / longest };
  });
}
