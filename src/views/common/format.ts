import type { BlockNote } from '../../protocol';

const grouped = new Intl.NumberFormat('en');
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

/** 262144 → "262,144" */
export const formatNumber = (n: number): string => grouped.format(n);

/** 262144 → "262K", for axes and other tight places. */
export const formatCompact = (n: number): string => compact.format(n);

/** (1, 'word') → "1 word"; (1200, 'word') → "1,200 words" */
export function formatCount(n: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(n)} ${n === 1 ? singular : plural}`;
}

export const formatAddress = (address: number): string => `0x${address.toString(16)}`;

const percent = new Intl.NumberFormat('en', {
  style: 'percent',
  maximumSignificantDigits: 3,
  maximumFractionDigits: 1,
  roundingPriority: 'morePrecision',
});

/** 0.12345 → "12.3%" */
export const formatPercent = (share: number): string => percent.format(share);

export const describeNote = ({ name, text }: BlockNote): string => `${name}: ${text}`;
