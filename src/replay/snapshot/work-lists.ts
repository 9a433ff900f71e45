import { ocaml4Of } from '../../collectors/ocaml-4/of';
import type { Explainer } from '../../explain';
import { NULL, WORD_BYTES, type Block } from '../../memory/value';
import type { BlockRef, MarkEntry, RememberedField, WorkLists } from '../../protocol';
import { freeLists } from './free-lists';
import type { FrozenMoment } from './frozen-moment';
import { indexedListing, listing } from './listing';

/** Each takes a search of its own, and a panel shows few. */
const LISTED_WEAK = 12;

export function workLists(moment: FrozenMoment, explainer: Explainer): WorkLists {
  const { marker, minorCollector, youngTables } = ocaml4Of(moment.rt);
  const { rememberedSet } = youngTables;
  const ref = (block: Block): BlockRef => explainer.ref(block);
  const refOrNull = (block: Block): BlockRef | null => (block === NULL ? null : ref(block));

  const remembered = (index: number): RememberedField => {
    const slot = rememberedSet.entries[index];
    const holder = moment.holderOf(slot);
    const field = holder === NULL ? 0 : (slot - holder) / WORD_BYTES;
    return { holder: refOrNull(holder), field, target: refOrNull(moment.targetOf(slot)) };
  };
  const markEntry = (depth: number): MarkEntry => {
    const { block, next } = marker.stack.entryAt(depth);
    return { block: ref(block), nextField: (next - block) / WORD_BYTES };
  };

  const { unscanned } = minorCollector;
  return {
    rememberedSet: indexedListing(rememberedSet.count, remembered),
    copies: indexedListing(unscanned.length, (depth) => ref(unscanned.at(-1 - depth)!)),
    markQueue: listing(marker.queued(), ref),
    markStack: indexedListing(marker.stack.count, markEntry),
    freeLists: freeLists(moment),
    weak: explainer.weakEntries(LISTED_WEAK),
  };
}
