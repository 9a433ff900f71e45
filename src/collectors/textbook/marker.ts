import {
  Colour,
  NULL,
  Tag,
  fieldSlot,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import type { CollectorHost } from '../common/host';
import type { Trace } from './after-trace';
import { TextbookEvent } from './events';
import { firstTracedField } from './fields';
import type { Space } from './space';

/**
 * Marking with three colours, all of them in the header. White has not been seen. Grey has been
 * seen, and waits on the work list to have its fields looked at. Black is done with. When no grey is
 * left, every block that the roots reach is black.
 */
export class ThreeColourMarker implements Trace {
  /** The grey blocks. The last is scanned next. */
  readonly workList: Block[] = [];
  /** The block whose fields are being looked at, or `NULL`. It stays grey until that is over. */
  scanning: Block = NULL;
  /** Headers included, since `begin`. */
  markedWords = 0;

  constructor(
    private readonly host: Pick<
      CollectorHost,
      'eventLog' | 'fibers' | 'memory' | 'probe' | 'report' | 'roots'
    >,
    private readonly space: Space,
  ) {}

  begin(): void {
    this.markedWords = 0;
    this.markRoots();
  }

  markRoots(): void {
    const { host } = this;
    host.roots.visitAll((slot, kind) => {
      host.eventLog.work(1);
      const block = this.shade(host.memory.load(slot));
      if (block !== NULL) host.report(TextbookEvent.MarkRoot, block, slot, kind);
    });
  }

  /** Makes a white block grey, and returns it. For any other value, `NULL`. */
  shade(value: Value): Block {
    if (!this.space.holds(value)) return NULL;
    const { memory } = this.host;
    const block = memory.enclosing(value);
    if (memory.colourOf(block) !== Colour.White) return NULL;
    memory.setColour(block, Colour.Grey);
    this.workList.push(block);
    return block;
  }

  /** Scans whole blocks, until none is grey or about this many words have been marked. */
  drain(budgetWords = Infinity): void {
    const before = this.markedWords;
    const limit = before + budgetWords;
    while (this.workList.length > 0 && this.markedWords < limit) this.scan(this.workList.pop()!);
    this.host.eventLog.work(this.markedWords - before);
  }

  reached(value: Value): Value {
    const { memory } = this.host;
    return this.space.holds(value) && memory.colourOf(memory.enclosing(value)) === Colour.White
      ? NULL
      : value;
  }

  keep(slot: Slot): void {
    this.shade(this.host.memory.load(slot));
  }

  private follow(slot: Slot): void {
    const { host } = this;
    const found = this.shade(host.memory.load(slot));
    if (found !== NULL && host.probe !== null)
      host.report(TextbookEvent.MarkFind, found, slot, this.scanning);
  }

  private scanStacks(continuation: Block): void {
    this.host.fibers.visitCaptured(continuation, (slot) => this.follow(slot));
  }

  private scan(block: Block): void {
    const { host } = this;
    const { memory } = host;
    const sizeWords = memory.sizeOf(block);
    this.scanning = block;
    for (let index = firstTracedField(memory, block); index < sizeWords; index++) {
      this.follow(fieldSlot(block, index));
    }
    if (memory.tagOf(block) === Tag.Continuation) this.scanStacks(block);
    this.scanning = NULL;
    memory.setColour(block, Colour.Black);
    this.markedWords += sizeWords + 1;
    if (host.probe !== null) host.report(TextbookEvent.MarkScanned, block);
  }
}
