import { hexAddress } from '../../machine/hazards';
import { isAtom } from '../../memory/layout';
import { Colour, blockAt, type Address, type Block, type Value } from '../../memory/value';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<
  Ocaml4Parts,
  'hazards' | 'major' | 'memory' | 'nakedPointers' | 'outside' | 'staticArea'
>;

/** What goes wrong when the marker follows a pointer that is not to one of the heap's blocks. */
export class NakedPointerCheck {
  constructor(private readonly gc: Parts) {}

  /** Whether the marker has to call `checkMark` on each pointer that it follows. */
  get watchesMarking(): boolean {
    return !this.gc.nakedPointers || this.gc.outside.recycled.size > 0;
  }

  /** The marker is about to read the header before this pointer, and to blacken it if white. */
  checkMark(pointer: Value): void {
    const { major, memory, outside, staticArea } = this.gc;
    if (major.contains(pointer)) {
      if (outside.recycled.has(pointer) && !this.isLiveHeapBlock(pointer)) this.recycled(pointer);
      return;
    }
    if (isAtom(pointer) || staticArea.contains(pointer)) return;
    const region = outside.regionAt(pointer);
    if (region?.kind !== 'static' || region.address !== pointer) {
      this.gc.hazards.add('no-page-table', pointer, true, [
        `The marker met the naked pointer ${hexAddress(pointer)}. With no page table it cannot tell that`,
        'this is not a block, so it takes the word before it for a header and writes to it.',
        'Keep such an address inside a custom block.',
      ]);
    }
    if (memory.colourOf(pointer) !== Colour.White) return;
    if (region?.readOnly) {
      this.gc.hazards.add('read-only', pointer, true, [
        `The block at ${hexAddress(pointer)} is outside the heap but its header is white, so the marker`,
        'tried to make it black. The header is in read-only memory: a segmentation fault.',
        'A header outside the heap must be black.',
      ]);
    }
    this.gc.hazards.add('not-black', pointer, false, [
      `The block at ${hexAddress(pointer)} is outside the heap but its header is white, so the marker`,
      'writes to it and scans it. No sweep will make it white again, so it is scanned only once.',
    ]);
  }

  private recycled(pointer: Address): void {
    const { memory } = this.gc;
    if (memory.colourOf(pointer) === Colour.White) memory.setColour(pointer, Colour.Black);
    this.gc.hazards.add('recycled', pointer, true, [
      `The naked pointer ${hexAddress(pointer)} was freed, and that memory has since become a heap chunk.`,
      'The page table now says that it points into the heap, so the marker takes the word before',
      'it for a header, and the heap is corrupt. Keep such an address inside a custom block.',
    ]);
  }

  private isLiveHeapBlock(pointer: Address): boolean {
    const { major, memory } = this.gc;
    let block: Block = blockAt(major.chunkOf(pointer)!.start);
    while (memory.nextInMemory(block) <= pointer) block = memory.nextInMemory(block);
    return memory.enclosing(pointer) === block && memory.colourOf(block) !== Colour.Blue;
  }
}
