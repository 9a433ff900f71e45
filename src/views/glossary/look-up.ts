/** What a term means under a given collector. Each collector's terms are fetched when first needed. */
import { COLLECTORS, collectorsFor } from '../../collectors/choice';
import type { CollectorAbout, Glossary, GlossaryEntry } from '../../protocol';
import { SHARED_ENTRIES } from './entries';

export interface Meaning {
  entry: GlossaryEntry;
  /** The collector that has the term, if the one that was asked does not. */
  lender: CollectorAbout | null;
}

export async function glossaryOf(collector: CollectorAbout): Promise<Glossary> {
  const own = await collector.glossary?.();
  return { ...SHARED_ENTRIES, ...own?.default };
}

/** A lesson may speak of one collector while it runs another, so the others are asked in turn. */
export async function lookUp(term: string, inUse: CollectorAbout): Promise<Meaning | null> {
  for (const about of new Set([inUse, ...collectorsFor({ ocaml: inUse.release }), ...COLLECTORS])) {
    const glossary = await glossaryOf(about);
    if (Object.hasOwn(glossary, term))
      return { entry: glossary[term], lender: about === inUse ? null : about };
  }
  return null;
}
