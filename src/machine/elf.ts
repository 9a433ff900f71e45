/** As much of a 64-bit little-endian ELF file as it takes to read its data by name. */
import { latin1 } from '../memory/memory';

export const ELF_SIGNATURE = '\x7fELF\x02\x01';

const enum SectionType {
  Data = 1,
  Symbols = 2,
  Relocations = 4,
}

const SECTION_HEADER_BYTES = 64;
/** Of a symbol, and of a relocation. */
const ENTRY_BYTES = 24;
const POINTER_BYTES = 8;

interface Section {
  type: number;
  address: number;
  offset: number;
  size: number;
  /** For symbols, the index of the section that has their names. */
  link: number;
}

export interface ElfSymbol {
  address: number;
  size: number;
}

/** Each method throws a `RangeError` if the file leads outside itself. */
export class ElfFile {
  private readonly view: DataView;
  private readonly sections: Section[];

  constructor(private readonly bytes: Uint8Array) {
    const view = (this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    this.sections = Array.from({ length: view.getUint16(0x3c, true) }, (_, index) => {
      const at = this.wordAt(0x28) + index * SECTION_HEADER_BYTES;
      return {
        type: view.getUint32(at + 4, true),
        address: this.wordAt(at + 16),
        offset: this.wordAt(at + 24),
        size: this.wordAt(at + 32),
        link: view.getUint32(at + 40, true),
      };
    });
  }

  /** Undefined if there is none, as in a file that has been stripped. */
  symbol(name: string): ElfSymbol | undefined {
    const table = this.sections.find(({ type }) => type === SectionType.Symbols);
    const names = table && this.sections[table.link];
    if (table === undefined || names === undefined) return undefined;
    for (let at = table.offset; at < table.offset + table.size; at += ENTRY_BYTES) {
      const start = names.offset + this.view.getUint32(at, true);
      if (latin1(this.bytes.subarray(start, start + name.length + 1)) !== `${name}\0`) continue;
      return { address: this.wordAt(at + 8), size: this.wordAt(at + 16) };
    }
    return undefined;
  }

  contentOf({ address, size }: ElfSymbol): Uint8Array {
    const start = this.offsetOf(address, size);
    return this.bytes.subarray(start, start + size);
  }

  /** The strings of an array of pointers, up to its null one. None is longer than `maxLength`. */
  stringsOf({ address, size }: ElfSymbol, maxLength: number): string[] {
    const start = this.offsetOf(address, size);
    const relocated = this.relocations();
    const strings: string[] = [];
    for (let at = 0; at < size; at += POINTER_BYTES) {
      const pointer = relocated.get(address + at) ?? this.wordAt(start + at);
      if (pointer === 0) break;
      const first = this.offsetOf(pointer, 1);
      strings.push(latin1(this.bytes.subarray(first, first + maxLength)).split('\0', 1)[0]);
    }
    return strings;
  }

  /** By address, the pointers that the loader fills in. Some linkers leave zero in their place. */
  private relocations(): Map<number, number> {
    const pointers = new Map<number, number>();
    for (const { type, offset, size } of this.sections) {
      if (type !== SectionType.Relocations) continue;
      for (let at = offset; at < offset + size; at += ENTRY_BYTES) {
        pointers.set(this.wordAt(at), this.wordAt(at + 16));
      }
    }
    return pointers;
  }

  private offsetOf(address: number, size: number): number {
    const home = this.sections.find(
      (section) =>
        section.type === SectionType.Data &&
        section.address !== 0 &&
        address >= section.address &&
        address + size <= section.address + section.size,
    );
    const offset = home === undefined ? Infinity : home.offset + address - home.address;
    if (offset + size > this.bytes.length) throw new RangeError('No section holds the address.');
    return offset;
  }

  private wordAt(offset: number): number {
    return Number(this.view.getBigUint64(offset, true));
  }
}
