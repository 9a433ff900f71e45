/**
 * What goes wrong when pointers cross between the heap and memory outside it. The real runtime
 * notices none of these: it corrupts memory or faults. We let each happen, and then say so.
 */
import { GcEvent } from '../events';
import { isAtom } from '../heap/layout';
import { bytesOfLatin1 } from '../heap/memory';
import {
  Colour,
  WORD_BYTES,
  blockAt,
  fieldSlot,
  isBlock,
  isScannable,
  type Address,
  type Block,
  type Slot,
  type Value,
} from '../heap/value';
import { Crash } from '../machine/fail';
import type { Runtime } from '../runtime';

export interface Hazard {
  kind: 'recycled' | 'no-page-table' | 'read-only' | 'not-black' | 'stale';
  address: Address;
  /** Whether the run ends there. */
  fatal: boolean;
  message: string;
}

const hex = (address: Address): string => `0x${(address >>> 0).toString(16)}`;

export class Hazards {
  readonly list: Hazard[] = [];
  /** The fields of static blocks that have been reported stale, with what they held. */
  private readonly staleFields = new Map<Slot, Value>();

  constructor(private readonly rt: Runtime) {}

  /** Whether the marker has to call `checkMark` on each pointer that it follows. */
  get watchesMarking(): boolean {
    return !this.rt.nakedPointers || this.rt.outside.recycled.size > 0;
  }

  /** The marker is about to read the header before this pointer, and to blacken it if white. */
  checkMark(pointer: Value): void {
    const { major, memory, outside, staticArea } = this.rt;
    if (major.contains(pointer)) {
      if (outside.recycled.has(pointer) && !this.isLiveHeapBlock(pointer)) this.recycled(pointer);
      return;
    }
    if (isAtom(pointer) || staticArea.contains(pointer)) return;
    const region = outside.regionAt(pointer);
    if (region?.kind !== 'static' || region.address !== pointer) {
      this.add('no-page-table', pointer, true, [
        `The marker met the naked pointer ${hex(pointer)}. With no page table it cannot tell that`,
        'this is not a block, so it takes the word before it for a header and writes to it.',
        'Keep such an address inside a custom block.',
      ]);
    }
    if (memory.colourOf(pointer) !== Colour.White) return;
    if (region?.readOnly) {
      this.add('read-only', pointer, true, [
        `The block at ${hex(pointer)} is outside the heap but its header is white, so the marker`,
        'tried to make it black. The header is in read-only memory: a segmentation fault.',
        'A header outside the heap must be black.',
      ]);
    }
    this.add('not-black', pointer, false, [
      `The block at ${hex(pointer)} is outside the heap but its header is white, so the marker`,
      'writes to it and scans it. No sweep will make it white again, so it is scanned only once.',
    ]);
  }

  /** The program is about to store into this slot. */
  checkStore(slot: Slot): void {
    if (!this.rt.outside.regionAt(slot + 1)?.readOnly) return;
    this.add('read-only', slot, true, [
      `The program stored into ${hex(slot)}, which is in read-only memory: a segmentation fault.`,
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
          `Field ${index} of the block at ${hex(address)}, outside the heap, is now stale: the`,
          `block it points to ${fate}. The collector never scans such a field, so it is no root.`,
        ]);
      }
    }
  }

  private recycled(pointer: Address): void {
    const { memory } = this.rt;
    if (memory.colourOf(pointer) === Colour.White) memory.setColour(pointer, Colour.Black);
    this.add('recycled', pointer, true, [
      `The naked pointer ${hex(pointer)} was freed, and that memory has since become a heap chunk.`,
      'The page table now says that it points into the heap, so the marker takes the word before',
      'it for a header, and the heap is corrupt. Keep such an address inside a custom block.',
    ]);
  }

  private isLiveHeapBlock(pointer: Address): boolean {
    const { major, memory } = this.rt;
    let block: Block = blockAt(major.chunkOf(pointer)!.start);
    while (memory.nextInMemory(block) <= pointer) block = memory.nextInMemory(block);
    return memory.enclosing(pointer) === block && memory.colourOf(block) !== Colour.Blue;
  }

  private add(kind: Hazard['kind'], address: Address, fatal: boolean, lines: string[]): void {
    const message = lines.join(' ');
    this.list.push({ kind, address, fatal, message });
    if (!fatal) this.rt.options.host.write(2, bytesOfLatin1(`Hazard: ${message}\n`));
    this.rt.report(GcEvent.Hazard, this.list.length - 1);
    if (fatal) throw new Crash(message);
  }
}
