import type { Explainer } from '../../explain';
import type {
  BlockEntry,
  ListDescription,
  PanelDescription,
  StepOnShow,
} from '../../explain/collector-panels';
import { count } from '../../protocol/sentence';
import { NULL, WORD_BYTES, type Block, type Slot } from '../../memory/value';
import {
  WEAK_PANEL,
  type BlockList,
  type BlockRef,
  type ListedField,
  type Listing,
  type WorkList,
  type WorkLists,
  type WorkPanel,
} from '../../protocol';
import { FreeListReader } from './free-lists';
import type { FrozenMoment } from './frozen-moment';
import { LISTED, listing } from './listing';

/** Each takes a search of its own, and a panel shows few. */
const LISTED_WEAK = 12;

function lengthOf(list: WorkList): number {
  if (list.kind === 'free-sizes') return list.blockCount;
  if ('rows' in list) return list.rows.length;
  return (list.kind === 'free-row' ? list.blocks : list.entries).total;
}

/** Puts a collector's lists into the page's terms. */
class PanelReader {
  private readonly free: FreeListReader;

  constructor(
    private readonly moment: FrozenMoment,
    private readonly explainer: Explainer,
  ) {
    this.free = new FreeListReader(moment);
  }

  panel({ lists: described, summary, ...words }: PanelDescription): WorkPanel {
    const lists = described.map((list) => this.list(list));
    const total = lists.reduce((sum, list) => sum + lengthOf(list), 0);
    const noun = lists.every(({ kind }) => kind === 'fields') ? 'field' : 'block';
    const counted = total === 0 ? 'empty' : count(total, noun);
    return { ...words, lists, total, summary: summary?.(counted, total) ?? counted };
  }

  private list(list: ListDescription): WorkList {
    switch (list.kind) {
      case 'blocks': {
        const entries = firstOf(list, (entry) => this.entry(entry));
        return { kind: 'blocks', title: list.title, hint: list.hint, entries };
      }
      case 'fields': {
        const entries = firstOf(list, (slot) => this.field(slot));
        return { kind: 'fields', entries, isLastNew: list.isLastNew ?? false };
      }
      case 'free-row':
        return this.free.row(list);
      case 'free-sizes':
        return this.free.sizes(list);
      case 'gauges':
      case 'rota':
        return list;
    }
  }

  private entry(entry: Block | BlockEntry): BlockList['entries']['items'][number] {
    const { block, ...rest } = typeof entry === 'number' ? { block: entry } : entry;
    return { block: this.explainer.ref(block), ...rest };
  }

  private field(slot: Slot): ListedField {
    const holder = this.moment.holderOf(slot);
    return {
      holder: this.refOrNull(holder),
      field: holder === NULL ? 0 : (slot - holder) / WORD_BYTES,
      target: this.refOrNull(this.moment.targetOf(slot)),
    };
  }

  private refOrNull(block: Block): BlockRef | null {
    return block === NULL ? null : this.explainer.ref(block);
  }
}

/** With a `total`, nothing is read beyond what is listed, nor beyond that total. */
function firstOf<Entry, Item>(
  { entries, total }: { entries: Iterable<Entry>; total?: number },
  describe: (entry: Entry) => Item,
): Listing<Item> {
  if (total === undefined) return listing(entries, describe);
  const bound = Math.min(total, LISTED);
  return { items: bound > 0 ? listing(entries, describe, { bound }).items : [], total };
}

export function workLists(moment: FrozenMoment, explainer: Explainer, step: StepOnShow): WorkLists {
  const work = moment.collector.work?.(step) ?? { panels: [] };
  const reader = new PanelReader(moment, explainer);
  const panels = work.panels.map((panel) => reader.panel(panel));
  const weak = explainer.weakEntries(LISTED_WEAK);

  // Under any collector, the clearing of a weak cell is about that cell.
  const isClearing = step.kind === 'weakClear';
  const ofStep = isClearing ? WEAK_PANEL : (work.ofStep ?? null);
  const isEmpty =
    ofStep === WEAK_PANEL
      ? weak.total === 0
      : work.unlessEmpty && panels.some(({ title, total }) => title === ofStep && total === 0);
  const open = work.open ?? (work.ofStep ? [work.ofStep] : []);
  return {
    panels,
    ofStep: isEmpty ? null : ofStep,
    isPressing: isClearing || (work.isPressing ?? false),
    open: isClearing ? [...open.filter((title) => title !== WEAK_PANEL), WEAK_PANEL] : open,
    freeRole: work.freeRole ?? null,
    weak,
  };
}
