/**
 * What an executable says about its own source. None of this touches the OCaml heap.
 *
 * With `-g`, the compiler leaves an "event" wherever a debugger could stop. The debug section holds
 * a list of them for each compilation unit. The lists carry typing environments and are large, so
 * each is decoded only when it is first asked for.
 */
import {
  MarshalError,
  decodeMarshalled,
  endOfMarshalled,
  type Decoded,
  type DecodedBlock,
} from './marshalled/decode';
import type { Executable } from './executable';

export interface SourceLocation {
  file: string;
  line: number;
  /** Both count bytes from the start of `line`, even if the span ends on a later one. */
  startColumn: number;
  endColumn: number;
  /** In bytes from the start of the file. */
  startOffset: number;
  endOffset: number;
}

export interface DebugEvent {
  pc: number;
  module: string;
  kind: 'before' | 'after' | 'pseudo';
  /** The enclosing definition, such as `Stdlib__List.map`. */
  defname: string;
  location: SourceLocation;
  /** Where the span ends, with a column that counts from the start of that line. */
  end: { line: number; column: number };
  /** The compiler's `Instruct.debug_event`. Its own position is relative to its unit. */
  raw: DecodedBlock;
}

/** One compilation unit's part of the debug section. */
export interface DebugUnit {
  startPc: number;
  /** Two marshalled values. */
  events: Uint8Array;
  directories: Uint8Array;
}

const CODE_WORD_BYTES = 4;

export class DebugInfo {
  /** In the order of the section. Empty if there is none, or it is damaged. */
  readonly units: readonly DebugUnit[];
  private readonly lastFirst: readonly DebugUnit[];
  private readonly decoded = new Map<DebugUnit, DebugEvent[]>();
  private readonly shown = new Map<number, DebugEvent | undefined>();

  constructor(section: Uint8Array | null) {
    this.units = section === null ? [] : unlessDamaged(() => splitUnits(section));
    this.lastFirst = this.units.toSorted((a, b) => b.startPc - a.startPc);
  }

  /** Sorted by `pc`, then by place in the source. */
  eventsOf(unit: DebugUnit): readonly DebugEvent[] {
    let events = this.decoded.get(unit);
    if (events === undefined) {
      events = unlessDamaged(() => decodeEvents(unit));
      this.decoded.set(unit, events);
    }
    return events;
  }

  eventsAt(pc: number): DebugEvent[] {
    const unit = this.lastFirst.find(({ startPc }) => startPc <= pc);
    if (unit === undefined) return [];
    const events = this.eventsOf(unit);
    return events.slice(firstFrom(events, pc), firstFrom(events, pc + 1));
  }

  /**
   * The event that a backtrace shows for a return address or a raise: the last one at `pc`, or
   * failing that the first one a word later.
   */
  eventFor(pc: number): DebugEvent | undefined {
    if (!this.shown.has(pc))
      this.shown.set(pc, this.eventsAt(pc).at(-1) ?? this.eventsAt(pc + 1).at(0));
    return this.shown.get(pc);
  }
}

const debugInfos = new WeakMap<Executable, DebugInfo>();

export function debugInfoOf(executable: Executable): DebugInfo {
  const info = debugInfos.get(executable) ?? new DebugInfo(executable.debug);
  debugInfos.set(executable, info);
  return info;
}

/** By index in the table of globals: the module or predefined exception. Constants have no name. */
export function globalNames({ symbols }: Executable): Map<number, string> {
  return new Map(symbols === null ? [] : unlessDamaged(() => decodeSymbols(symbols)));
}

/** The section is a counter and a balanced tree from identifiers to indices. */
function decodeSymbols(section: Uint8Array): [number, string][] {
  const names: [number, string][] = [];
  const nodes = new Set([fieldsOf(decodeMarshalled(section))[1]]);
  for (const node of nodes) {
    if (typeof node === 'number') continue;
    const [left, identifier, index, right] = fieldsOf(node);
    names.push([numberOf(index), textOf(fieldsOf(identifier)[0])]);
    nodes.add(left).add(right);
  }
  return names.sort(([a], [b]) => a - b);
}

function splitUnits(section: Uint8Array): DebugUnit[] {
  const view = new DataView(section.buffer, section.byteOffset, section.length);
  let offset = 0;
  const integer = (): number => {
    if (offset + 4 > section.length) throw new DamagedSection();
    offset += 4;
    return view.getUint32(offset - 4);
  };
  const value = (): Uint8Array => {
    const start = offset;
    offset = endOfMarshalled(section, start);
    return section.subarray(start, offset);
  };
  const units: DebugUnit[] = [];
  for (let count = integer(); count > 0; count--) {
    units.push({ startPc: integer() / CODE_WORD_BYTES, events: value(), directories: value() });
  }
  return units;
}

function decodeEvents(unit: DebugUnit): DebugEvent[] {
  const events: DebugEvent[] = [];
  const cells = new Set([decodeMarshalled(unit.events)]);
  for (const cell of cells) {
    if (typeof cell === 'number') break;
    const [event, rest] = fieldsOf(cell);
    events.push(decodeEvent(event, unit.startPc));
    cells.add(rest);
  }
  return events.sort(
    (a, b) =>
      a.pc - b.pc ||
      a.location.line - b.location.line ||
      a.location.startColumn - b.location.startColumn ||
      a.location.endColumn - b.location.endColumn,
  );
}

function decodeEvent(event: Decoded, startPc: number): DebugEvent {
  const [position, module, location, kind, defname] = fieldsOf(event);
  const constantKind = kind === 0 ? 'before' : 'pseudo';
  return {
    pc: startPc + numberOf(position) / CODE_WORD_BYTES,
    module: textOf(module),
    kind: typeof kind === 'number' ? constantKind : 'after',
    defname: textOf(defname),
    location: decodeLocation(location),
    end: decodeEnd(location),
    raw: event as DecodedBlock,
  };
}

function decodeLocation(location: Decoded): SourceLocation {
  const [start, end] = fieldsOf(location);
  const [file, line, lineOffset, offset] = fieldsOf(start);
  const startOffset = numberOf(offset);
  const endOffset = numberOf(fieldsOf(end)[3]);
  return {
    file: textOf(file),
    line: numberOf(line),
    startColumn: startOffset - numberOf(lineOffset),
    endColumn: endOffset - numberOf(lineOffset),
    startOffset,
    endOffset,
  };
}

function decodeEnd(location: Decoded): DebugEvent['end'] {
  const [, line, lineOffset, offset] = fieldsOf(fieldsOf(location)[1]);
  return { line: numberOf(line), column: numberOf(offset) - numberOf(lineOffset) };
}

function firstFrom(events: readonly DebugEvent[], pc: number): number {
  let low = 0;
  let high = events.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (events[middle].pc < pc) low = middle + 1;
    else high = middle;
  }
  return low;
}

class DamagedSection extends Error {}

/** A program can run without these sections, so a damaged one counts as empty. */
function unlessDamaged<T>(decode: () => T[]): T[] {
  try {
    return decode();
  } catch (error) {
    if (error instanceof DamagedSection || error instanceof MarshalError) return [];
    throw error;
  }
}

function fieldsOf(value: Decoded | undefined): Decoded[] {
  if (typeof value !== 'object') throw new DamagedSection();
  return value.fields;
}

function numberOf(value: Decoded | undefined): number {
  if (typeof value !== 'number') throw new DamagedSection();
  return value;
}

function textOf(value: Decoded | undefined): string {
  if (typeof value !== 'string') throw new DamagedSection();
  return value;
}
