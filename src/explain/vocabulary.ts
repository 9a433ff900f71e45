import { utf8 } from '../memory/memory';
import type { Executable } from '../machine/executable';
import type { SourceSpan } from '../protocol';
import { Statements } from './calls/statements';
import { Waypoints } from './calls/waypoints';
import { Annotations } from './code/annotations';
import { Classes } from './code/classes';
import { CodeMap } from './code/code-map';
import { Declarations } from './code/declarations';
import { suspensionOf } from './code/events';
import { Locator } from './code/locator';
import { nameAround, namesIn, type Name } from './code/names';
import type { Routine } from './code/routine';
import { Sites } from './code/sites';
import { SourceText, type ByteRange } from './code/source';
import { cellsOf } from './code/stack-layout';
import type { Dialect } from './code/dialect';

import { LibraryTypes } from './types/library';
import { Shapes } from './types/shape';
import { TypeTable } from './types/type';

export interface ProgramSource {
  /** Spans are offsets into this text. */
  text: string;
  /** The compiler's `.annot` file. */
  annot: string | null;
}

const MAX_PARAMETERS_LENGTH = 18;

/** All that is known of a program before it runs. Each part is worked out when first needed. */
export class Vocabulary {
  readonly types = new TypeTable();

  readonly library: LibraryTypes;
  readonly shapes = new Shapes(this.types);
  readonly map: CodeMap;
  readonly classes: Classes;
  readonly locator: Locator;
  readonly sites: Sites;
  readonly annotations: Annotations;
  readonly statements: Statements;
  readonly declarations: Declarations;
  private readonly source: SourceText | null;
  /** Empty if the program came without it. */
  readonly text: string;
  private readonly annot: string;
  private names: Name[] | null = null;
  /** The last line that has an expression. Null without the source text. */
  readonly lastLine: SourceSpan | null;
  /** How each format string in the source starts, up to its first escape. */
  readonly formatPrefixes: string[];
  private cachedWaypoints: Waypoints | null = null;

  constructor(executable: Executable, source: ProgramSource | null, dialect: Dialect) {
    this.library = new LibraryTypes(this.types, dialect);
    this.annot = source?.annot ?? '';
    this.text = source?.text ?? '';
    const annotations = (this.annotations = new Annotations(this.annot));
    this.source = source && new SourceText(source.text);
    this.lastLine = annotations.end > 0 ? this.source!.lineAround(annotations.end - 1) : null;
    this.statements = new Statements(this.source, annotations);
    this.formatPrefixes = annotations.formatStrings
      .flatMap((span) => /^"([^"\\]+)/.exec(this.source!.slice(span))?.[1] ?? [])
      .map(utf8);
    this.map = new CodeMap(executable, this.library, dialect);
    this.classes = new Classes(this.map, this.source, annotations);
    this.locator = new Locator(this.map, this.source, annotations, this.classes);
    this.sites = new Sites(this.map, this.locator, annotations, this.library, this.shapes);
    this.declarations = new Declarations(this, this.source, annotations);
  }

  /** Null without the source text. */
  spanOf(pc: number): SourceSpan | null {
    const located = this.locator.locate(pc);
    return located && this.source ? this.source.span(located) : null;
  }

  get waypoints(): Waypoints {
    return (this.cachedWaypoints ??= new Waypoints(this));
  }

  spanOfRange(range: ByteRange): SourceSpan | null {
    return this.source?.span(range) ?? null;
  }

  quoteLine(line: number): string {
    return this.source?.quoteLine(line) ?? '';
  }

  offsetOf(byte: number): number {
    return this.source?.span({ start: byte, end: byte }).from ?? 0;
  }

  nameAt(offset: number): { name: Name; span: SourceSpan } | null {
    this.names ??= namesIn(this.annot);
    const name = this.source && nameAround(this.names, this.source.byteAt(offset));
    return name && { name, span: this.source!.span(name) };
  }

  /** `fun x -> …`. */
  anonymousName(routine: Routine): string {
    if (routine.title !== null) return routine.title;
    const text = routine.maker ? (this.locator.quote(routine.maker.next) ?? '') : '';
    if (/^function\b/.test(text)) return 'function …';
    if (/^lazy\b/.test(text) || suspensionOf(routine)) return '<lazy code>';
    if (routine.events.length === 0) return '<fun>';
    const names = cellsOf(routine.layout.arguments).map((cell) => cell.variable?.name ?? '_');
    const parameters = /^fun\b ?(.*?) ?->/.exec(text)?.[1] ?? names.reverse().join(' ');
    return `fun ${parameters.length > MAX_PARAMETERS_LENGTH ? '…' : parameters} -> …`;
  }
}
