/** The English for the shared events, from which lessons make their reasons. */
import type { EventPhrases } from '../../protocol';

export const COLLECTION_PHRASES: Record<string, EventPhrases> = {
  collectionStart: { many: 'collections started', when: 'the next collection starts' },
  collectionEnd: { many: 'finished collections', when: 'the collection ends' },
  heapGrow: { many: 'chunks added', when: 'the heap next grows' },
  heapShrink: { many: 'chunks given back' },
};

export const MARKING_PHRASES: Record<string, EventPhrases> = {
  markRoot: { many: 'blocks found from a root', done: 'found from a root' },
  markFind: { many: 'blocks found inside others', done: 'found inside another block' },
  markScanned: { many: 'blocks scanned', done: 'scanned', cause: 'reachable' },
};
