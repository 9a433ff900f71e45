import { Ocaml4Event } from '../../collectors/ocaml-4/events';
import { ocaml4Of } from '../../collectors/ocaml-4/of';
import type { Explainer } from '../../explain';
import { GcEvent } from '../../machine/events';
import {
  NULL,
  fieldSlot,
  headerSlot,
  isBlock,
  isScannable,
  type Block,
  type Slot,
} from '../../memory/value';
import { NO_BLOCK, type Arrow, type RootGroup, type StepEvent } from '../../protocol';
import { isStore, namedBlock, slotOf } from '../recording/subjects';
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
    const { event, rt } = moment;
    if (event === null) return;
    const slot = slotOf(event);
    const from = described.root === null ? this.field(slot) : { root: described.root };
    if (isStore(event.kind) || event.kind === Ocaml4Event.ShortCut) {
      this.add(from, rt.memory.load(slot), 'pointer', 'step');
    } else if (slot !== NULL) {
      // These two show a pointer that has just been lost.
      const isLost = event.kind === GcEvent.WeakClear || event.kind === Ocaml4Event.BarrierMark;
      this.add(from, namedBlock(event), isLost ? 'weak' : 'pointer', 'step');
      if (event.kind === Ocaml4Event.Promote) this.turnedFrom(event.a);
      if (event.kind === Ocaml4Event.Redirect) this.turnedFrom(event.b);
    }
    switch (event.kind) {
      case Ocaml4Event.Promote:
        return this.add(this.field(event.a), event.b, 'forward', 'step');
      case Ocaml4Event.Redirect:
        return this.add(this.field(event.b), event.c, 'forward', 'step');
      case Ocaml4Event.EphemeronKeep:
      case Ocaml4Event.WeakMark:
        return this.add(this.field(headerSlot(event.b)), event.a, 'weak', 'step');
      case GcEvent.Allocate:
      case Ocaml4Event.MarkScanned:
        return this.addFieldsOf(event.a, 'step');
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
    const { memory, minorCollector, compactor } = ocaml4Of(moment.rt);
    const isMoving = minorCollector.isRunning || compactor.isMoving;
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
    moment.forEachWeakPointer((holder, slot, target) => {
      if (target === block) addIncoming(holder, slot, 'weak');
    });
  }

  /** The step's pointer, if it has an arrow, led to this ghost a moment ago. */
  private turnedFrom(ghost: Block): void {
    const was = this.moment.placeOf(headerSlot(ghost));
    if (was !== null && this.all.length > 0) this.all[0].was = was;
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
  }

  private field(slot: Slot, holder?: Block): Arrow['from'] | null {
    const { moment } = this;
    const place = slot === NULL ? null : moment.placeOf(slot);
    return place && { place, block: moment.idOf(holder ?? moment.holderOf(slot)) };
  }

  private add(
    from: Arrow['from'] | null,
    to: Block,
    kind: Arrow['kind'],
    role: Arrow['role'],
  ): void {
    if (from === null || !isBlock(to)) return;
    const { moment } = this;
    const block = moment.idOf(to);
    const place = moment.placeOf(block === NO_BLOCK ? to : headerSlot(moment.enclosing(to)));
    if (place !== null) this.all.push({ from, to: { place, block }, kind, role });
  }
}
