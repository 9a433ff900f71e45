/** Reads marshalled data into JavaScript values, for the parts of an executable that describe it. */
import { Tag } from '../../memory/value';
import { ByteReader } from './byte-reader';
import { Code, ILL_FORMED, NativeintWidth, isLittleEndian, readCount, readHeader } from './format';

export { MarshalError } from './format';

/**
 * An `int` is a number, rounded beyond 2⁵³; a string has one character for each byte; `int32`,
 * `int64` and `nativeint` are bigints. A float or float array is a block of numbers, with its tag.
 */
export type Decoded = number | string | bigint | DecodedBlock;

/** A block that is shared in the data is one object here, so there may be cycles. */
export interface DecodedBlock {
  tag: number;
  fields: Decoded[];
}

/** Decodes the value whose header is at `offset`. Throws `MarshalError` if that cannot be done. */
export function decodeMarshalled(bytes: Uint8Array, offset = 0): Decoded {
  return new Decoder(itemsAt(bytes, offset)).decode();
}

/** Where the value whose header is at `offset` ends, found without decoding it. */
export function endOfMarshalled(bytes: Uint8Array, offset = 0): number {
  return itemsAt(bytes, offset).end;
}

function itemsAt(bytes: Uint8Array, offset: number): ByteReader {
  const input = new ByteReader(bytes, offset);
  const start = input.skip(readHeader(input, 'input_value').dataBytes);
  return new ByteReader(bytes, start, input.position);
}

class Decoder {
  private readonly numbered: Decoded[] = [];
  /** The fields being filled, and the index of the next. */
  private fields: Decoded[] = new Array<Decoded>(1);
  private index = 0;
  /** The same for the enclosing blocks that have fields still to come. */
  private readonly outerFields: Decoded[][] = [];
  private readonly outerIndices: number[] = [];
  /** Items promised by the blocks so far. Each takes a byte at least, which bounds what is made. */
  private promised = 0;
  private readonly dataBytes: number;
  private readonly view: DataView;

  constructor(private readonly input: ByteReader) {
    this.dataBytes = input.remaining;
    this.view = new DataView(input.bytes.buffer, input.bytes.byteOffset, input.bytes.length);
  }

  decode(): Decoded {
    const root = this.fields;
    for (;;) {
      if (this.index === this.fields.length) {
        if (this.outerFields.length === 0) return root[0];
        this.fields = this.outerFields.pop()!;
        this.index = this.outerIndices.pop()!;
      }
      const fields = this.fields;
      const index = this.index++;
      fields[index] = this.item();
    }
  }

  private item(): Decoded {
    const input = this.input;
    const code = input.uint8();
    if (code >= Code.SmallBlock) return this.openBlock(code & 0xf, (code >> 4) & 7);
    if (code >= Code.SmallInt) return code - Code.SmallInt;
    if (code >= Code.SmallString) return this.number(input.text(code - Code.SmallString));
    switch (code) {
      case Code.Int8:
        return input.int8();
      case Code.Int16:
        return input.int16();
      case Code.Int32:
        return input.int32();
      case Code.Int64:
        return input.int32() * 2 ** 32 + input.uint32();
      case Code.Shared8:
      case Code.Shared16:
      case Code.Shared32:
      case Code.Shared64:
        return (
          this.numbered[this.numbered.length - readCount(input, code)] ?? input.fail(ILL_FORMED)
        );
      case Code.Block32:
      case Code.Block64: {
        const header = code === Code.Block32 ? input.uint32() : input.uint64();
        return this.openBlock(header & 0xff, Math.floor(header / 1024));
      }
      case Code.String8:
      case Code.String32:
      case Code.String64:
        return this.number(input.text(readCount(input, code)));
      case Code.FloatBig:
      case Code.FloatLittle:
        return this.floats(Tag.Float, 1, code);
      case Code.FloatArray8Big:
      case Code.FloatArray8Little:
      case Code.FloatArray32Big:
      case Code.FloatArray32Little:
      case Code.FloatArray64Big:
      case Code.FloatArray64Little:
        return this.floats(Tag.FloatArray, readCount(input, code), code);
      case Code.CustomUnsized:
      case Code.CustomFixed:
        return this.number(this.boxedInt());
      default:
        return input.fail(ILL_FORMED);
    }
  }

  /** Makes the block the one whose fields are read next. */
  private openBlock(tag: number, size: number): Decoded {
    if (size === 0) return { tag, fields: [] };
    this.promised += size;
    if (this.promised > this.dataBytes) this.input.fail(ILL_FORMED);
    if (this.index < this.fields.length) {
      this.outerFields.push(this.fields);
      this.outerIndices.push(this.index);
    }
    this.fields = new Array<Decoded>(size);
    this.index = 0;
    return this.number({ tag, fields: this.fields });
  }

  private floats(tag: Tag, count: number, code: Code): Decoded {
    const start = this.input.skip(count * 8);
    const fields = Array.from({ length: count }, (_, i) =>
      this.view.getFloat64(start + i * 8, isLittleEndian(code)),
    );
    return this.number({ tag, fields });
  }

  private boxedInt(): bigint {
    const input = this.input;
    const identifier = input.terminatedText();
    if (!['_i', '_j', '_n'].includes(identifier)) {
      input.fail('input_value: unknown custom block identifier');
    }
    const wide = identifier === '_n' ? input.uint8() === NativeintWidth.Wide : identifier === '_j';
    return wide ? this.view.getBigInt64(input.skip(8)) : BigInt(input.int32());
  }

  private number(value: Decoded): Decoded {
    this.numbered.push(value);
    return value;
  }
}
