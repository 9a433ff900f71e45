import type { Explainer } from '../../explain';
import type { EventArrow } from '../../explain/collector-events';
import {
  NULL,
  fieldSlot,
  headerSlot,
  isBlock,
  isScannable,
  type Block,
  type Slot,
} from '../../memory/value';
import { NO_BLOCK, type Arrow, type BlockId, type RootGroup, type StepEvent } from '../../protocol';
import type { FrozenMoment } from './frozen-moment';

/** For each role. More could not be told apart. */
const MAX_ARROWS = 24;
/** How far into a large block to look for pointers to draw. */
const MAX_FIELDS = 4096;

/** The arrows that explain the step, and those into and out of the selected block. */
export class Arrows {
  readonly all: Arrow[] = [];

  constructor(
    private readonly moment: FrozenMoment,
    private readonly explainer: Explainer,
  ) {}

  addStep(described: StepEvent): void {
    const { moment } = this;
    for (const arrow of this.ofEvent()) {
      if ('fieldsOf' in arrow) {
        this.addFieldsOf(arrow.fieldsOf, 'step');
        continue;
      }
      const root = arrow.from === moment.eventSlot ? described.root : null;
      const from =
        root === null
          ? this.field(this.explainer.continuationWith(arrow.from) || arrow.from)
          : { root };
      const to = arrow.isAhead ? this.ahead(arrow.to, described.block) : this.target(arrow.to);
      const added = this.join(from, to, arrow.kind === 'lost' ? 'weak' : arrow.kind, 'step');
      const was = arrow.was === undefined ? null : moment.placeOf(headerSlot(arrow.was));
      if (added && was) added.was = was;
      if (added && arrow.isAhead) added.isAhead = true;
    }
  }

  addSelection(block: Block, roots: RootGroup[]): void {
    const { moment } = this;
    this.addFieldsOf(block, 'outgoing');
    const limit = this.all.length + MAX_ARROWS;
    const id = moment.idOf(block);
    for (const root of roots.flatMap((group) => group.roots)) {
      if (root.target === id && this.all.length < limit) {
        this.add({ root: root.key }, block, 'pointer', 'incoming');
      }
    }
    const { memory } = moment.rt;
    const { isMoving } = moment.collector;
    const last = fieldSlot(block, memory.sizeOf(block));
    const addIncoming = (holder: Block, slot: Slot, kind: Arrow['kind']): void => {
      if (this.all.length < limit) this.add(this.field(slot, holder), block, kind, 'incoming');
    };
    moment.forEachBlock((holder) => {
      if (!isScannable(memory.tagOf(holder))) return;
      // The header of a block outside the heap can claim any size.
      const end = Math.min(fieldSlot(holder, memory.sizeOf(holder)), memory.bytes.length);
      for (let slot = holder; slot < end; slot = fieldSlot(slot, 1)) {
        const value = isMoving ? moment.resolve(memory.load(slot)) : memory.load(slot);
        if (value >= block && value <= last && moment.targetOf(slot) === block) {
          addIncoming(holder, slot, 'pointer');
        }
      }
    });
    for (const holder of this.explainer.continuations())
      if (this.explainer.suspendedIn(holder).includes(block))
        addIncoming(holder, holder, 'pointer');
    moment.forEachWeakPointer((holder, slot, target) => {
      if (target === block) addIncoming(holder, slot, 'weak');
    });
  }

  private ofEvent(): EventArrow[] {
    const { event, eventType, eventSlot: from, eventBlock, rt } = this.moment;
    if (event === null || eventType === null) return [];
    if (eventType.arrows) return eventType.arrows(event.a, event.b, event.c);
    if (from === NULL) return [];
    return [{ from, to: eventType.isStore ? rt.memory.load(from) : eventBlock, kind: 'pointer' }];
  }

  private addFieldsOf(block: Block, role: Arrow['role']): void {
    const limit = this.all.length + MAX_ARROWS;
    const fields = Math.min(this.moment.rt.memory.sizeOf(block), MAX_FIELDS);
    for (let index = 0; index < fields && this.all.length < limit; index++) {
      const { kind, target } = this.explainer.cell(block, index);
      if (target === NULL) continue;
      const from = this.field(fieldSlot(block, index), block);
      this.add(from, target, kind === 'weak' ? 'weak' : 'pointer', role);
    }
    // A continuation's stacks are not on the map, so their pointers leave from the field that names them.
    for (const target of this.explainer.suspendedIn(block, role !== 'step').slice(0, MAX_ARROWS))
      this.add(this.field(block, block), target, 'pointer', role);
  }

  private field(slot: Slot, holder?: Block): Arrow['from'] | null {
    const { moment } = this;
    const place = slot === NULL ? null : moment.placeOf(slot);
    if (!place) return null;
    const from = { place, block: moment.idOf(holder ?? moment.holderOf(slot)) };
    const namesStack = this.explainer.continuations().some((block) => fieldSlot(block, 0) === slot);
    return namesStack ? { ...from, namesStack: true } : from;
  }

  private target(to: Block): Arrow['to'] | null {
    if (!isBlock(to)) return null;
    const { moment } = this;
    const block = moment.idOf(to);
    const place = moment.placeOf(block === NO_BLOCK ? to : headerSlot(moment.enclosing(to)));
    return place && { place, block };
  }

  private ahead(destination: Block, block: BlockId): Arrow['to'] | null {
    const place = this.moment.placeOf(headerSlot(destination));
    return place && { place, block };
  }

  private add(
    from: Arrow['from'] | null,
    to: Block,
    kind: Arrow['kind'],
    role: Arrow['role'],
  ): void {
    this.join(from, this.target(to), kind, role);
  }

  private join(
    from: Arrow['from'] | null,
    to: Arrow['to'] | null,
    kind: Arrow['kind'],
    role: Arrow['role'],
  ): Arrow | null {
    if (from === null || to === null) return null;
    this.all.push({ from, to, kind, role });
    return this.all.at(-1)!;
  }
}
