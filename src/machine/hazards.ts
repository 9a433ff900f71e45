/**
 * What goes wrong when pointers cross between the heap and memory outside it. The real runtime
 * notices none of these: it corrupts memory or faults. We let each happen, and then say so.
 */
import { bytesOfLatin1 } from '../memory/memory';
import {
  WORD_BYTES,
  fieldSlot,
  isBlock,
  isScannable,
  type Address,
  type Slot,
  type Value,
} from '../memory/value';
import type { Core } from './core';
import { GcEvent } from './events';
import { Crash } from './fail';

type Parts = Pick<Core, 'memory' | 'options' | 'outside' | 'report'>;

export interface Hazard {
  /** Such as `read-only` or `stale`. A collector may add kinds of its own. */
  kind: string;
  address: Address;
  /** Whether the run ends there. */
  fatal: boolean;
  message: string;
}

export const hexAddress = (address: Address): string => `0x${(address >>> 0).toString(16)}`;

export class Hazards {
  readonly list: Hazard[] = [];
  /** The fields of static blocks that have been reported stale, with what they held. */
  private readonly staleFields = new Map<Slot, Value>();

  constructor(private readonly rt: Parts) {}

  /** The program is about to store into this slot. */
  checkStore(slot: Slot): void {
    if (!this.rt.outside.regionAt(slot + 1)?.readOnly) return;
    this.add('read-only', slot, true, [
      `The program stored into ${hexAddress(slot)}, which is in read-only memory: a segmentation fault.`,
    ]);
  }

  /** Looks for fields of static blocks that point to a heap block that `isGone`. */
  checkStaticFields(isGone: (pointer: Value) => boolean, fate: string): void {
    const { memory, outside } = this.rt;
    for (const { address, sizeBytes } of outside.staticBlocks) {
      if (!isScannable(memory.tagOf(address))) continue;
      for (let index = 0; index < sizeBytes / WORD_BYTES; index++) {
        const slot = fieldSlot(address, index);
        const pointer = memory.load(slot);
        if (!isBlock(pointer) || this.staleFields.get(slot) === pointer) continue;
        if (!isGone(pointer)) continue;
        this.staleFields.set(slot, pointer);
        this.add('stale', address, false, [
          `Field ${index} of the block at ${hexAddress(address)}, outside the heap, is now stale: the`,
          `block it points to ${fate}. The collector never scans such a field, so it is no root.`,
        ]);
      }
    }
  }

  add(kind: Hazard['kind'], address: Address, fatal: boolean, lines: string[]): void {
    const message = lines.join(' ');
    this.list.push({ kind, address, fatal, message });
    if (!fatal) this.rt.options.host.write(2, bytesOfLatin1(`Hazard: ${message}\n`));
    this.rt.report(GcEvent.Hazard, this.list.length - 1);
    if (fatal) throw new Crash(message);
  }
}
