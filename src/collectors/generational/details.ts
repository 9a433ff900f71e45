/** The page's words for what both of OCaml's collectors do alike. */
import type { CollectorDetails, EventWords, PromotionWords } from '../../protocol';

export const FOUND: EventWords = { life: 'found', inBrief: 'marked' };

export const MINOR_EVENTS: Record<string, EventWords> = {
  remember: { life: 'written', breakpoint: 'Write barrier' },
  barrierMark: { ...FOUND, breakpoint: 'Write barrier' },
  minorStart: { breakpoint: 'Minor collection' },
  promote: { life: 'promoted', breakpoint: 'Promotion' },
  redirect: { life: 'pointer updated', inBrief: null },
  shortCut: { life: 'bypassed' },
  minorSurvivors: { life: 'died young' },
};

export const MARK_EVENTS: Record<string, EventWords> = {
  markRoot: FOUND,
  markFind: FOUND,
  weakMark: FOUND,
  ephemeronKeep: FOUND,
  markPause: { life: 'partly scanned', inBrief: null },
  markScanned: { life: 'scanned', inBrief: null, breakpoint: 'A block is scanned' },
  markOutside: { life: 'left alone', breakpoint: 'Outside memory' },
};

export const ALLOCATION_COUNTERS: CollectorDetails['counters'] = {
  minor_words: { meaning: 'Born in the minor heap.' },
  promoted_words: { meaning: 'The part of those that survived and was copied to the major heap.' },
  major_words: { meaning: 'Put in the major heap: promoted, or too large to be born young.' },
};

export const CHART_NOTES: CollectorDetails['chartNotes'] = {
  pauses:
    'Words promoted, marked, swept or moved while the program waited. The key has the latest of each.',
  sites:
    'In both heaps at this step; the hollow part is garbage. Choose a site to light its blocks on the map.',
};

export const PROMOTION: PromotionWords = {
  chart: {
    title: 'Promotion rate',
    note: 'The share of young words that survived each minor collection.',
    empty: 'There is no minor collection in these steps.',
  },
  collection: 'A [[minor collection]]',
  promoted: 'Why it was promoted',
  bornOld: 'Why it was never young',
};
