import { Ocaml4Event } from '../../collectors/ocaml-4/events';
import { ocaml4Of } from '../../collectors/ocaml-4/of';
import { NULL, WORD_BYTES, type Block } from '../../memory/value';
import type { BlockId } from '../../protocol';
import type { RawEvent } from '../../explain/moment';
import type { Recorder } from '../recording/recorder';
import { addressOf, isStore, subjectIdOf } from '../recording/subjects';
import type { Tally } from '../recording/tally';
import type { StepTest } from './step-test';

const ENDINGS = [Ocaml4Event.SweepFree, Ocaml4Event.MinorSurvivors];

/** Whether a step that a `BlockTest` has matched is the block's last. */
export const endsLife = (event: RawEvent): boolean => ENDINGS.includes(event.kind);

/** Matches what happens to one block. Dying young counts, though no event names the block. */
export class BlockTest implements StepTest {
  isHopeless = false;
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
    if (isStore(event.kind)) {
      const offsetBytes = event.a - this.address;
      return offsetBytes >= 0 && offsetBytes < rt.memory.sizeOf(this.address) * WORD_BYTES;
    }
    if (event.kind === Ocaml4Event.MinorSurvivors) return ocaml4Of(rt).minor.contains(this.address);
    if (subjectIdOf(recorder, event) !== id) return false;
    if (event.kind === Ocaml4Event.Promote || event.kind === Ocaml4Event.CompactMove)
      this.address = event.b;
    return true;
  }
}
