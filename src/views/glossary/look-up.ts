/** What a term means under a given collector. Each collector's terms are fetched when first needed. */
import { COLLECTORS, aboutOf } from '../../collectors/choice';
import type { CollectorAbout, Glossary, GlossaryEntry } from '../../protocol';
import { SHARED_ENTRIES } from './entries';

export interface Meaning {
  entry: GlossaryEntry;
  /** The collector that has the term, if the one that was asked does not. */
  lender: CollectorAbout | null;
}

export async function glossaryOf(collector: string | undefined): Promise<Glossary> {
  const own = await aboutOf({ collector }).glossary?.();
  return { ...SHARED_ENTRIES, ...own?.default };
}

/** A lesson may speak of one collector while it runs another, so the others are asked in turn. */
export async function lookUp(term: string, collector: string | undefined): Promise<Meaning | null> {
  const inUse = aboutOf({ collector });
  for (const about of new Set([inUse, ...COLLECTORS])) {
    const glossary = await glossaryOf(about.name);
    if (Object.hasOwn(glossary, term))
      return { entry: glossary[term], lender: about === inUse ? null : about };
  }
  return null;
}
