import type { Moment, Origin, RawEvent } from '../../explain/moment';
import type { ClassRecord, Clearing, FinaliserRecord, ThreadRecord } from '../../explain/records';
import type { EventType } from '../../explain/collector-events';
import type { CollectorView } from '../../explain/collector-view';
import { DATA_FIELD } from '../../memory/ephemeron';
import { Fixed } from '../../memory/layout';
import { NULL, fieldSlot, headerSlot, isBlock, type Block, type Slot } from '../../memory/value';
import {
  MACHINE_AREAS,
  NO_BLOCK,
  NO_SITE,
  type Area,
  type BlockId,
  type BlockNote,
  type BlockState,
  type PhraseReply,
  type Place,
  type SiteId,
  type Step,
} from '../../protocol';
import type { RecordedRuntime } from '../recording/recorded-runtime';
import type { OutputLog } from '../recording/output-log';
import type { Player } from '../recording/player';
import type { Recorder } from '../recording/recorder';
import { spaceHolding } from '../recording/regions';
import { addressOf, holderOf, operandOf, typeOf, type HolderMemo } from '../recording/subjects';
import { STATE, type AreaContents, type ColumnStore } from './area-contents';
import { Badges } from './badges';
import { Survey } from './survey';

/** Whatever takes a walk over the heap is worked out when it is first asked for, and kept. */
export class FrozenMoment implements Moment {
  readonly rt: RecordedRuntime;
  readonly step: Step;
  readonly event: RawEvent | null;
  readonly eventType: EventType | null;
  readonly collector: CollectorView;
  /** The collector's spaces, and then the machine's. */
  readonly areas: readonly Area[];
  readonly recorder: Recorder;
  readonly output: OutputLog;
  readonly replies: PhraseReply[];
  private readonly survey: Survey;
  private readonly contents: Partial<Record<Area, AreaContents>> = {};
  private readonly addresses = new Map<BlockId, Block>();
  private readonly lastHolder: HolderMemo = { block: NULL, upTo: NULL };
  private badges: Badges | null = null;

  constructor(player: Player, columns: ColumnStore) {
    ({ rt: this.rt, step: this.step, recorder: this.recorder, output: this.output } = player);
    this.event = player.frozenAt;
    this.eventType = this.event && typeOf(this.recorder, this.event);
    this.collector = this.recorder.collector;
    this.areas = [...this.collector.spaces.map(({ area }) => area), ...MACHINE_AREAS];
    this.replies = player.replies;
    this.survey = new Survey(this.recorder, columns);
  }

  get eventSlot(): Slot {
    return this.event ? operandOf(this.event, this.eventType!.slot) : NULL;
  }

  get eventBlock(): Block {
    return this.event ? operandOf(this.event, this.eventType!.block) : NULL;
  }

  /** Of the collector's spaces, free space included. */
  get entryCount(): number {
    return this.collector.spaces.reduce((sum, { area }) => sum + this.contentsOf(area).count, 0);
  }

  contentsOf(area: Area): AreaContents {
    return (this.contents[area] ??= this.survey.of(area));
  }

  /** The whole closure for an infix pointer, and otherwise the value itself. Takes any word. */
  enclosing(value: Block): Block {
    const isWhole = !isBlock(value) || this.recorder.table.idAt(value) !== NO_BLOCK;
    return isWhole ? value : this.rt.memory.enclosing(value);
  }

  idOf(block: Block): BlockId {
    return this.recorder.table.idAt(this.enclosing(block));
  }

  siteOf(block: Block): SiteId {
    const { table, origins } = this.recorder;
    return table.idAt(block) === NO_BLOCK ? NO_SITE : origins.siteOf(table.originAt(block));
  }

  originOf(pointer: Block): Origin | null {
    const { table, origins } = this.recorder;
    const block = this.enclosing(pointer);
    const id = table.idAt(block);
    if (id === NO_BLOCK) return null;
    const origin = table.originAt(block);
    const bornAt = table.birthAt(block);
    return { id, pc: origins.pcOf(origin), site: origins.siteOf(origin), bornAt };
  }

  addressOf(id: BlockId): Block {
    if (!this.addresses.has(id)) this.addresses.set(id, addressOf(this.recorder, id));
    return this.addresses.get(id)!;
  }

  resolve(block: Block): Block {
    return this.collector.resolve(block);
  }

  stateOf(pointer: Block): BlockState {
    const block = this.enclosing(pointer);
    const space = spaceHolding(this.collector, block);
    return space ? this.survey.statesIn(space)(block) : 'outside';
  }

  noteOf(block: Block): BlockNote | null {
    const { collector } = this;
    if (!collector.noteOf || this.idOf(block) === NO_BLOCK) return null;
    const note = spaceHolding(collector, block) ? collector.noteOf(block) : null;
    if (note === null || 'text' in note) return note;
    const place = this.placeOf(headerSlot(note.destination));
    return (
      place && {
        text: `→${this.contentsOf(place.area).nameOfWord(place.word)}`,
        name: 'new address',
      }
    );
  }

  badgesOf(block: Block): number {
    return (this.badges ??= new Badges(this)).of(block);
  }

  finaliserRecord(id: number): FinaliserRecord | undefined {
    return this.recorder.finalisers.get(id);
  }

  runningFinaliser(): FinaliserRecord | null {
    return this.recorder.runningFinaliser();
  }

  threadRecords(): ReadonlyMap<number, ThreadRecord> {
    return this.recorder.tally.threads.records;
  }

  classRecord(methods: BlockId): ClassRecord | undefined {
    return this.recorder.origins.classes.get(methods);
  }

  clearings(): readonly Clearing[] {
    return this.recorder.tally.weak.latest;
  }

  latestOutput(lengthBytes: number): Uint8Array {
    return this.output.latest(lengthBytes);
  }

  placeOf(address: Slot): Place | null {
    for (const area of this.areas) {
      const word = this.contentsOf(area).wordOf(address);
      if (word !== null) return { area, word };
    }
    return null;
  }

  holderOf(slot: Slot): Block {
    return holderOf(this.recorder, slot, this.lastHolder);
  }

  forEachBlock(visit: (block: Block) => void): void {
    for (const area of this.areas) {
      const contents = this.contentsOf(area);
      for (let entry = 0; entry < contents.count; entry++) {
        if (contents.holdsValue(entry) && contents.states[entry] !== STATE.forwarded) {
          visit(contents.blockOf(entry));
        }
      }
    }
  }

  /** Weak arrays too. The runtime's own list cannot be followed while blocks are moving. */
  *ephemerons(): Generator<Block> {
    const { memory } = this.rt;
    let left = this.entryCount + this.rt.staticArea.sizeWords;
    let ephemeron = this.resolve(memory.load(Fixed.EphemeronList));
    for (; ephemeron !== NULL && left-- > 0; ephemeron = this.resolve(memory.load(ephemeron))) {
      // One that is being made is on the list before it has an id.
      if (this.idOf(ephemeron) !== NO_BLOCK) yield ephemeron;
    }
  }

  /** The block that a slot points to, or `NULL`. */
  targetOf(slot: Slot): Block {
    const target = this.enclosing(this.resolve(this.rt.memory.load(slot)));
    return this.recorder.table.idAt(target) === NO_BLOCK ? NULL : target;
  }

  forEachWeakPointer(visit: (holder: Block, slot: Slot, target: Block) => void): void {
    for (const holder of this.ephemerons()) {
      for (let index = DATA_FIELD; index < this.rt.memory.sizeOf(holder); index++) {
        const target = this.targetOf(fieldSlot(holder, index));
        if (target !== NULL) visit(holder, fieldSlot(holder, index), target);
      }
    }
  }
}
