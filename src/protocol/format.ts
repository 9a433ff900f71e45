/** Figures and marked-up text, for the page and for the words that a collector gives it. */
import type { Sentence, TextPart } from './basics';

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

const percent = new Intl.NumberFormat('en', {
  style: 'percent',
  maximumSignificantDigits: 3,
  maximumFractionDigits: 1,
  roundingPriority: 'morePrecision',
});

/** 0.12345 → "12.3%" */
export const formatPercent = (share: number): string => percent.format(share);

const MARKUP = /`(.+?)`|\[\[(.+?)(?:\|(.+?))?\]\]|[^`[]+/g;

/** Reads `code` and [[glossary links]]. Only for our own words, never for the user's. */
export const sentenceOf = (markup: string): Sentence =>
  [...markup.matchAll(MARKUP)].map(([text, code, shown, term]): TextPart => {
    if (code) return { kind: 'code', text: code };
    if (!shown) return { kind: 'text', text };
    return { kind: 'term', text: shown, term: term ?? shown.replaceAll(' ', '-') };
  });
