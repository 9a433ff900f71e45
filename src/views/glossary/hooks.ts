import { useEffect, useState } from 'react';
import type { CollectorAbout, Glossary } from '../../protocol';
import { SHARED_ENTRIES } from './entries';
import { glossaryOf, lookUp, type Meaning } from './look-up';

export const UNFETCHED =
  'The glossary could not be fetched. Check the connection, and reload the page.';

/** Null until it is there. */
type Fetched<Value> = Value | 'failed' | null;

export function useGlossary(collector: CollectorAbout): Fetched<Glossary> {
  const [glossary, setGlossary] = useState<Fetched<Glossary>>(null);
  useEffect(() => {
    let isWanted = true;
    void glossaryOf(collector)
      .catch(() => 'failed' as const)
      .then((found) => isWanted && setGlossary(found));
    return () => void (isWanted = false);
  }, [collector]);
  return glossary;
}

type Answer = Fetched<Meaning | 'unknown'>;

/** A null `term` asks nothing. */
export function useMeaning(term: string | null, collector: CollectorAbout): Answer {
  const [last, setLast] = useState<{ term: string; answer: Answer } | null>(null);
  useEffect(() => {
    if (term === null) return;
    let isWanted = true;
    void lookUp(term, collector)
      .catch(() => 'failed' as const)
      .then((found) => isWanted && setLast({ term, answer: found ?? 'unknown' }));
    return () => void (isWanted = false);
  }, [term, collector]);
  return last?.term === term ? last.answer : null;
}

/** True until every glossary is known to lack the term. */
export function useIsTerm(term: string, collector: CollectorAbout): boolean {
  return useMeaning(Object.hasOwn(SHARED_ENTRIES, term) ? null : term, collector) !== 'unknown';
}
