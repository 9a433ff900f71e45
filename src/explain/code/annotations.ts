import { lastAtOrBefore } from './search';
import type { ByteRange } from './source';

/** An expression or a pattern. It has two types where the compiler wraps it, as for `~x` to `?x`. */
export interface Annotated extends ByteRange {
  types: string[];
  /** If it is a name, what that refers to. */
  reference?: string;
}

const POSITION = String.raw`"(?:[^"\\]|\\.)*" -?\d+ -?\d+ (-?\d+)`;
const ENTRY = new RegExp(String.raw`^${POSITION} ${POSITION}$|^(type|ident)\(\n([^]*?)\n\)$`, 'gm');
const REFERENCE = /^\s*(?:int_ref|ext_ref) (.*?)(?: "|$)/;
const MAX_SPANS_AT_ONE_PLACE = 32;

/** The compiler's `.annot` file: the type of every expression, and what each name refers to. */
export class Annotations {
  /** By start, and the longer first. */
  private readonly spans: Annotated[] = [];

  constructor(text: string) {
    let current: Annotated = { start: -1, end: -1, types: [] };
    for (const [, start, end, kind, body] of text.matchAll(ENTRY)) {
      if (kind === undefined) {
        current = { start: Number(start), end: Number(end), types: [] };
      } else if (kind === 'type') {
        if (current.types.push(body.trim()) === 1) this.spans.push(current);
      } else {
        current.reference = REFERENCE.exec(body)?.[1];
      }
    }
    this.spans.sort((a, b) => a.start - b.start || b.end - a.end);
  }

  get formatStrings(): Annotated[] {
    return this.spans.filter(({ types }) => /\bformat[46]?$/.test(types[0]));
  }

  /** Just past the expression or pattern that ends last, or 0. */
  get end(): number {
    return this.spans.reduce((end, span) => Math.max(end, span.end), 0);
  }

  /** The largest of the expressions that start first, at this byte or after it. */
  firstFrom(byte: number): Annotated | null {
    return this.spans[lastAtOrBefore(this.spans, byte - 1, (span) => span.start) + 1] ?? null;
  }

  typesAt(range: ByteRange): string[] {
    const smallest = this.around(range);
    return smallest?.start === range.start && smallest.end === range.end ? smallest.types : [];
  }

  /** The smallest expression that contains the range. */
  around({ start, end }: ByteRange): Annotated | null {
    let index = lastAtOrBefore(this.spans, start, (span) => span.start);
    while (index >= 0 && this.spans[index].end < end) index--;
    return this.spans[index] ?? null;
  }

  /** The smallest expression that contains the range and is larger. */
  parentOf({ start, end }: ByteRange): Annotated | null {
    let index = lastAtOrBefore(this.spans, start, (span) => span.start);
    const encloses = (span: Annotated): boolean =>
      span.end > end || (span.end === end && span.start < start);
    while (index >= 0 && !encloses(this.spans[index])) index--;
    return this.spans[index] ?? null;
  }

  /** The largest expressions and patterns inside the range, in the order of the source. */
  childrenOf({ start, end }: ByteRange): Annotated[] {
    const children: Annotated[] = [];
    const first = lastAtOrBefore(this.spans, start - 1, (span) => span.start) + 1;
    for (let index = first; this.spans[index]?.start < end; index++) {
      const span = this.spans[index];
      const isInside = span.end <= end && span.end - span.start < end - start;
      if (isInside && span.start >= (children.at(-1)?.end ?? start)) children.push(span);
    }
    return children;
  }

  /**
   * The full path, such as `Stdlib.List.map`, of the function that this call applies. There is none
   * for `List.hd a ^ b`, where the first name belongs to a smaller call.
   */
  calleeOf(call: ByteRange): string | null {
    const first = lastAtOrBefore(this.spans, call.start - 1, (span) => span.start) + 1;
    const inner = this.spans
      .slice(first, first + MAX_SPANS_AT_ONE_PLACE)
      .find((span) => span.end < call.end);
    const isFunction = inner?.types[0].includes('->') && inner.start <= call.start + 1;
    return (isFunction && inner?.reference) || null;
  }
}
