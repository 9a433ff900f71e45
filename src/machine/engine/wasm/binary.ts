/** WebAssembly's binary format: numbers, and a module around the code of its functions. */

/** Nested, so that joining two pieces copies neither. */
export type Bytes = number | Uint8Array | readonly Bytes[];

export const enum Type {
  I32 = 0x7f,
  I64 = 0x7e,
  F64 = 0x7c,
}

/** Bytes laid end to end. */
export class Output {
  private buffer = new Uint8Array(1024);
  private length = 0;

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  add(bytes: Bytes): this {
    if (Array.isArray(bytes)) {
      for (let i = 0; i < bytes.length; i++) {
        const part: Bytes = bytes[i];
        if (typeof part === 'number' && this.length < this.buffer.length)
          this.buffer[this.length++] = part;
        else this.add(part);
      }
      return this;
    }
    const flat = typeof bytes === 'number' ? Uint8Array.of(bytes) : (bytes as Uint8Array);
    if (this.length + flat.length > this.buffer.length) {
      const larger = new Uint8Array(2 * (this.length + flat.length));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer.set(flat, this.length);
    this.length += flat.length;
    return this;
  }
}

/** Seven bits to a byte, the lowest first. */
export const unsigned = (n: number): Bytes => (n < 128 ? n : [(n & 127) | 128, unsigned(n >>> 7)]);

export const signed = (n: number): Bytes =>
  n >= -64 && n < 64 ? n & 127 : [(n & 127) | 128, signed(Math.floor(n / 128))];

export const vector = (items: readonly Bytes[]): Bytes => [unsigned(items.length), items];

const text = (ascii: string): Bytes => vector([...ascii].map((letter) => letter.charCodeAt(0)));

function sized(bytes: Bytes): Bytes {
  const flat = new Output().add(bytes).bytes;
  return [unsigned(flat.length), flat];
}

const enum Section {
  Custom = 0,
  Types = 1,
  Imports = 2,
  Functions = 3,
  Exports = 7,
  Code = 10,
}

const enum Kind {
  Function,
  Table,
  Memory,
}

const MAGIC_AND_VERSION = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const TABLE_OF_FUNCTIONS = 0x70;
const FUNCTION_NAMES = 1;
const ANY_SIZE = [0, 0];

/**
 * A module that exports these functions, each from one 32-bit integer to another. It imports
 * `host.memory`, and `host.table` if it is to call through one.
 */
export function moduleOf(bodies: Record<string, Bytes>, hasTable = false): Uint8Array {
  const names = Object.keys(bodies);
  const imports: Bytes[] = [[text('host'), text('memory'), Kind.Memory, ANY_SIZE]];
  if (hasTable)
    imports.push([text('host'), text('table'), Kind.Table, TABLE_OF_FUNCTIONS, ANY_SIZE]);
  const section = (id: Section, items: Bytes[]): Bytes => [id, sized(vector(items))];
  return new Output().add([
    MAGIC_AND_VERSION,
    section(Section.Types, [[FUNCTION_TYPE, vector([Type.I32]), vector([Type.I32])]]),
    section(Section.Imports, imports),
    section(Section.Functions, Array<number>(names.length).fill(0)),
    section(
      Section.Exports,
      names.map((name, index) => [text(name), Kind.Function, index]),
    ),
    section(Section.Code, Object.values(bodies).map(sized)),
    // For profilers.
    [
      Section.Custom,
      sized([
        text('name'),
        FUNCTION_NAMES,
        sized(vector(names.map((name, index) => [index, text(name)]))),
      ]),
    ],
  ]).bytes;
}
