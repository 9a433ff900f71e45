/** The rows of the charts that show one step. */
import type { FreeSizeClass, SiteUsage } from '../../protocol';
import { formatCompact, formatCount, formatNumber } from '../common/format';

export interface Bar {
  key: number;
  label: string;
  /** Words, and the part of them that is drawn hollow. */
  words: number;
  hollowWords: number;
  text: string;
}

export const MOST_SITES = 10;
const MOST_SIZES = 12;

/** With too many sizes to list, the exact small ones are merged in powers of two like the rest. */
function coarsened(classes: FreeSizeClass[]): FreeSizeClass[] {
  const merged = new Map<number, FreeSizeClass>();
  for (const { maxWords: sizeWords, blocks, words } of classes) {
    const maxWords = sizeWords <= 1 ? sizeWords : 2 ** Math.ceil(Math.log2(sizeWords));
    const minWords = maxWords <= 1 ? maxWords : maxWords / 2 + 1;
    const sum = merged.get(maxWords) ?? { blocks: 0, words: 0 };
    merged.set(maxWords, {
      minWords,
      maxWords,
      blocks: sum.blocks + blocks,
      words: sum.words + words,
    });
  }
  return [...merged.values()];
}

function sizeLabel({ minWords, maxWords }: FreeSizeClass): string {
  if (maxWords === 0) return 'fragments';
  if (minWords === maxWords) return `size ${maxWords}`;
  const format = maxWords < 1e5 ? formatNumber : formatCompact;
  return `size ${format(minWords)}–${format(maxWords)}`;
}

export function freeSizeBars(classes: FreeSizeClass[]): Bar[] {
  return (classes.length > MOST_SIZES ? coarsened(classes) : classes).map((each) => ({
    key: each.maxWords,
    label: sizeLabel(each),
    words: each.words,
    hollowWords: each.maxWords === 0 ? each.words : 0,
    text: `${formatNumber(each.words)} in ${formatCount(each.blocks, 'block')}`,
  }));
}

/** The key of the bar that sums the smaller sites. No site has it. */
export const OTHER_SITES = -Infinity;

function siteBar(key: number, label: string, sites: SiteUsage[]): Bar {
  const words = sites.reduce((sum, site) => sum + site.words, 0);
  const hollowWords = words - sites.reduce((sum, site) => sum + site.reachableWords, 0);
  const part = hollowWords === words ? 'all' : formatNumber(hollowWords);
  const garbage = hollowWords > 0 ? ` (${part} garbage)` : '';
  return { key, label, words, hollowWords, text: `${formatNumber(words)}${garbage}` };
}

/** `sites` come with the most words first. */
export function siteBars(sites: SiteUsage[]): Bar[] {
  const named = sites.length > MOST_SITES ? sites.slice(0, MOST_SITES - 1) : sites;
  const rest = sites.slice(named.length);
  const bars = named.map((usage) =>
    siteBar(usage.site, usage.span ? `line ${usage.span.line}: ${usage.code}` : usage.code, [
      usage,
    ]),
  );
  if (rest.length === 0) return bars;
  return [...bars, siteBar(OTHER_SITES, formatCount(rest.length, 'other site'), rest)];
}
