import type { ReleaseName } from '../../machine/release';
import { parseType } from './parse';
import {
  ABSTRACT,
  Declaration,
  type Builtin,
  type Constructor,
  type Definition,
  type Field,
  type Type,
  type TypeTable,
} from './type';

/** Each field is `name: type`, or only a type. `'a`, `'b` and `'c` are the arguments. */
export type Layout =
  | { builtin: Builtin }
  | { alias: string }
  | { record: string[]; title?: string }
  | { constants: string[]; blocks: Record<string, string[]> };

export interface LibraryRelease {
  readonly release: ReleaseName;
  /** These take the place of 4.14's. */
  readonly layouts?: Readonly<Record<string, Layout>>;
}

const ints = (names: string): string[] => names.split(' ').map((name) => `${name}: int`);
const floats = (names: string): string[] => names.split(' ').map((name) => `${name}: float`);

const SEMAPHORE: Layout = {
  record: ['mut: Mutex.t', 'v: int', 'nonzero: Condition.t'],
  title: 'semaphore',
};

/**
 * How the standard library lays out its types. The debug section has only the user's own
 * declarations, and the library's interfaces hide the ones that matter most.
 */
const LAYOUTS: Record<string, Layout> = {
  int: { builtin: 'int' },
  char: { builtin: 'char' },
  string: { builtin: 'string' },
  bytes: { builtin: 'string' },
  float: { builtin: 'float' },
  array: { builtin: 'array' },
  lazy_t: { builtin: 'lazy' },
  exn: { builtin: 'exn' },
  floatarray: { alias: 'float array' },
  unit: { constants: ['()'], blocks: {} },
  bool: { constants: ['false', 'true'], blocks: {} },
  list: { constants: ['[]'], blocks: { '::': ["'a", "'a list"] } },
  option: { constants: ['None'], blocks: { Some: ["'a"] } },
  result: { constants: [], blocks: { Ok: ["'a"], Error: ["'b"] } },
  ref: { record: ["contents: 'a"] },
  format: { alias: 'format6' },
  format4: { alias: 'format6' },
  format6: { record: ['fmt', 'text: string'], title: 'format' },
  fmt: { builtin: 'fmt' },
  'CamlinternalFormatBasics.format6': { alias: 'format6' },

  'Int.t': { alias: 'int' },
  'Char.t': { alias: 'char' },
  'Bool.t': { alias: 'bool' },
  'Unit.t': { alias: 'unit' },
  'Float.t': { alias: 'float' },
  'String.t': { alias: 'string' },
  'Bytes.t': { alias: 'bytes' },
  'List.t': { alias: "'a list" },
  'Array.t': { alias: "'a array" },
  'Float.Array.t': { alias: 'float array' },
  'Option.t': { alias: "'a option" },
  'Result.t': { alias: "('a, 'b) result" },
  'Lazy.t': { alias: "'a lazy_t" },
  'Heap_block.t': { alias: "'a" },
  'Weak.t': { builtin: 'weak' },
  'Weak.Make.t': {
    record: ["table: 'a Weak.t array", 'hashes: int array array', ...ints('limit oversize rover')],
    title: 'weak set',
  },
  'Ephemeron.K1.t': { builtin: 'ephemeron' },
  'Ephemeron.K2.t': { builtin: 'ephemeron' },
  'Ephemeron.Kn.t': { builtin: 'ephemeron' },
  'Ephemeron.K1.Bucket.t': { alias: "('a, 'b) Ephemeron.K1.t list ref" },
  'Ephemeron.K2.Bucket.t': { alias: "('a, 'b, 'c) Ephemeron.K2.t list ref" },
  'Ephemeron.Kn.Bucket.t': { alias: "('a, 'b) Ephemeron.Kn.t list ref" },
  'Ephemeron.table': {
    record: [
      'size: int',
      "data: ('a, 'b) Ephemeron.bucketlist array",
      ...ints('seed initial_size'),
    ],
    title: 'ephemeron table',
  },
  'Ephemeron.bucketlist': {
    constants: ['Empty'],
    blocks: {
      Cons: ['hash: int', "entry: ('a, 'b) Ephemeron.entry", "next: ('a, 'b) Ephemeron.bucketlist"],
    },
  },
  'Ephemeron.entry': { builtin: 'entry' },
  'Either.t': { constants: [], blocks: { Left: ["'a"], Right: ["'b"] } },
  'Seq.t': { alias: "unit -> 'a Seq.node" },
  'Seq.node': { constants: ['Nil'], blocks: { Cons: ["'a", "'a Seq.t"] } },
  'Complex.t': { record: floats('re im') },
  'Lexing.position': { record: ['pos_fname: string', ...ints('pos_lnum pos_bol pos_cnum')] },

  'Buffer.t': {
    record: ['buffer: bytes', ...ints('position length'), 'initial_buffer: bytes'],
    title: 'Buffer',
  },
  'Stack.t': { record: ["c: 'a list", 'len: int'], title: 'Stack' },
  'Queue.t': {
    record: ['length: int', "first: 'a Queue.cell", "last: 'a Queue.cell"],
    title: 'Queue',
  },
  'Queue.cell': { constants: ['Nil'], blocks: { Cons: ["content: 'a", "next: 'a Queue.cell"] } },
  'Hashtbl.t': {
    record: ['size: int', "data: ('a, 'b) Hashtbl.bucketlist array", ...ints('seed initial_size')],
    title: 'Hashtbl',
  },
  'Hashtbl.bucketlist': {
    constants: ['Empty'],
    blocks: { Cons: ["key: 'a", "data: 'b", "next: ('a, 'b) Hashtbl.bucketlist"] },
  },
  'Map.t': {
    constants: ['Empty'],
    blocks: { Node: ["l: ('a, 'b) Map.t", "v: 'a", "d: 'b", "r: ('a, 'b) Map.t", 'h: int'] },
  },
  'Set.t': {
    constants: ['Empty'],
    blocks: { Node: ["l: 'a Set.t", "v: 'a", "r: 'a Set.t", 'h: int'] },
  },

  // Its closure is replaced by `()` once it has started.
  'Thread.t': { record: ['id: int', 'start: unit', 'terminated: _'], title: 'thread' },
  'Semaphore.Counting.t': SEMAPHORE,
  'Semaphore.Binary.t': SEMAPHORE,
  'Event.channel': {
    record: ["writes_pending: 'a Event.offer Queue.t", "reads_pending: 'a Event.offer Queue.t"],
    title: 'Event channel',
  },
  'Event.offer': {
    record: [
      'performed: int ref',
      'condition: Condition.t',
      "data: 'a option",
      'event_number: int',
    ],
  },
  'Event.event': {
    constants: [],
    blocks: {
      Communication: ['_'],
      Choose: ["'a Event.event list"],
      WrapAbort: ["'a Event.event", '_'],
      Guard: ['_'],
    },
  },
  'Gc.alarm': { alias: 'bool ref' },
  'Gc.alarm_rec': { record: ['active: Gc.alarm', 'f: unit -> unit'], title: 'alarm' },
  'Gc.stat': {
    record: [
      ...floats('minor_words promoted_words major_words'),
      ...ints('minor_collections major_collections heap_words heap_chunks live_words live_blocks'),
      ...ints('free_words free_blocks largest_free fragments compactions top_heap_words'),
      ...ints('stack_size forced_major_collections'),
    ],
    title: 'Gc.stat',
  },
  'Gc.control': {
    record: [
      ...ints('minor_heap_size major_heap_increment space_overhead verbose max_overhead'),
      ...ints('stack_limit allocation_policy window_size custom_major_ratio custom_minor_ratio'),
      ...ints('custom_minor_max_size'),
    ],
    title: 'Gc.control',
  },
  'Gc.Memprof.tracker': {
    record: [
      'alloc_minor: _',
      'alloc_major: _',
      'promote: _',
      'dealloc_minor: _',
      'dealloc_major: _',
    ],
    title: 'Memprof tracker',
  },
  'Gc.Memprof.allocation_source': { constants: ['Normal', 'Marshal', 'Custom'], blocks: {} },
  'Gc.Memprof.allocation': {
    record: [
      ...ints('n_samples size'),
      'source: Gc.Memprof.allocation_source',
      'callstack: Printexc.raw_backtrace',
    ],
  },
};

/** `Stdlib.List.t` and `Stdlib__List.t` are both `List.t`. */
export const withoutStdlib = (name: string): string => name.replace(/\bStdlib(\.|__)/g, '');

export const CAPTURED = 'captured variables';

/** The library's types, by name. */
export class LibraryTypes {
  private readonly declarations = new Map<string, Declaration>();

  private readonly layouts: Readonly<Record<string, Layout>>;

  constructor(
    readonly table: TypeTable,
    readonly dialect: LibraryRelease = { release: '4.14' },
  ) {
    this.layouts = { ...LAYOUTS, ...dialect.layouts };
  }

  /** A name that is not in the table is an abstract type. */
  named(path: string, args: readonly Type[] = []): Type {
    const name = withoutStdlib(path);
    let declaration = this.declarations.get(name);
    if (declaration === undefined) {
      declaration = new Declaration(() =>
        Object.hasOwn(this.layouts, name) ? this.define(this.layouts[name]) : ABSTRACT,
      );
      this.declarations.set(name, declaration);
    }
    return this.table.named(name, declaration, args);
  }

  /** For a block that the compiler adds, which holds these variables. */
  variables(fields: readonly Field[]): Type {
    const definition = { kind: 'record', fields, title: CAPTURED } as const;
    return this.table.named(`(${CAPTURED})`, new Declaration(() => definition));
  }

  parse(text: string): Type {
    return parseType(text, this.table, (name, args) => this.named(name, args), ["'a", "'b", "'c"]);
  }

  private define(layout: Layout): Definition {
    if ('builtin' in layout) return { kind: 'builtin', builtin: layout.builtin };
    if ('alias' in layout) return { kind: 'alias', type: this.parse(layout.alias) };
    if ('record' in layout) {
      return { kind: 'record', fields: this.fields(layout.record), title: layout.title };
    }
    const blocks: Constructor[] = Object.entries(layout.blocks).map(([name, fields]) => ({
      name,
      fields: this.fields(fields),
    }));
    return { kind: 'variant', constants: layout.constants, blocks };
  }

  private fields(texts: string[]): Field[] {
    return texts.map((text) => {
      const [, name = null, type] = /^(?:(\w+): )?(.*)$/.exec(text)!;
      return { name, type: this.parse(type) };
    });
  }
}
