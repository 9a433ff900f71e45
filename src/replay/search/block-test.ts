import { NULL, WORD_BYTES, type Block } from '../../memory/value';
import type { BlockId } from '../../protocol';
import type { RawEvent } from '../../explain/moment';
import type { Recorder } from '../recording/recorder';
import { addressOf, slotOf, subjectIdOf, subjectOf } from '../recording/subjects';
import type { Tally } from '../recording/tally';
import type { StepTest } from './step-test';

/** Matches what happens to one block. Dying in a crowd counts, though no event names the block. */
export class BlockTest implements StepTest {
  isHopeless = false;
  /** Whether the step that it matched last is the block's last. */
  hasDied = false;
  /** Where it was last seen. */
  private address: Block = NULL;

  constructor(private readonly id: BlockId) {}

  mayMatch(_before: Tally, after: Tally): boolean {
    return this.id < after.nextId;
  }

  begin(): void {
    this.isHopeless = false;
    this.address = NULL;
  }

  matches(event: RawEvent, recorder: Recorder): boolean {
    const { id } = this;
    const { table, tally, rt } = recorder;
    if (id >= tally.nextId || this.isHopeless) return false;
    if (table.idAt(this.address) !== id) {
      this.address = addressOf(recorder, id);
      this.isHopeless = this.address === NULL;
      if (this.isHopeless) return false;
    }
    const type = recorder.events.typeOf(event.kind);
    this.hasDied = false;
    if (type.isStore) {
      const offsetBytes = slotOf(recorder, event) - this.address;
      return offsetBytes >= 0 && offsetBytes < rt.memory.sizeOf(this.address) * WORD_BYTES;
    }
    const isDoomed = type.dooms ?? type.freesEvery;
    if (isDoomed?.(this.address)) return (this.hasDied = true);
    if (subjectIdOf(recorder, event) !== id) return false;
    if (type.copiedFrom ?? type.movedFrom) this.address = subjectOf(recorder, event);
    this.hasDied = type.frees === true;
    return true;
  }
}
