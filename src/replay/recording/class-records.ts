/**
 * An object does not know its class or the names of its fields. Its class's table does, but that is
 * sure to exist only while the object is being made. So the table is read then, and what it says is
 * filed under the array of methods, which every object of the class points to.
 */
import { pcOf } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import {
  NULL,
  Tag,
  WORD_BYTES,
  fieldSlot,
  isBlock,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import { tailCallsThrough } from '../../machine/tail-calls';
import type { Runtime } from '../../runtime/runtime';
import { NO_BLOCK, NO_SITE, type BlockId, type SiteId } from '../../protocol';
import { emptyMemo, findCallerSlot, type CallerMemo } from './callers';
import type { CodeRange } from './origins';

export interface ClassRecord {
  /** The call by which the class's own code asks the library for a new object. */
  readonly maker: SiteId;
  readonly sizeWords: number;
  /** The instance variables that the class can see, by field. */
  readonly names: ReadonlyMap<number, string>;
}

/** What the program's debug information says about its classes. */
export interface ClassCode {
  /** Whether the compiler wrote the code at this site, for a class or an `object … end`. */
  isGenerated(site: SiteId): boolean;
  /** Whether it is that of an `object … end` expression. */
  isImmediate(site: SiteId): boolean;
}

const NO_CLASS_CODE: ClassCode = { isGenerated: () => false, isImmediate: () => false };

/** The fields of `CamlinternalOO.table`, and of a node of a `Map`. */
const enum Table {
  Size = 0,
  Methods = 1,
  Variables = 6,
  Fields = 8,
}
const enum Node {
  Left,
  Key,
  Data,
  Right,
  Fields = 5,
}

/** The table is an argument of the function that makes the object, under a primitive's frame at most. */
const SEARCHED_WORDS = 6;
/** A functor that declares a class makes a new one each time it is applied. */
const MAX_RECORDS = 10_000;

type IdOf = (value: Value) => BlockId;

/** The table for which the library has just made this object, or `NULL`. */
export function tableOfNewObject({ memory, stack }: Runtime, object: Block, idOf: IdOf): Block {
  const end = Math.min(stack.pointer + SEARCHED_WORDS * WORD_BYTES, stack.end);
  for (let slot = stack.pointer; slot < end; slot += WORD_BYTES) {
    const table = memory.load(slot);
    if (idOf(table) === NO_BLOCK || memory.tagOf(table) !== Tag.Tuple) continue;
    const isTable = memory.sizeOf(table) === Table.Fields && !isBlock(memory.load(table));
    if (isTable && memory.intField(table, Table.Size) === memory.sizeOf(object)) return table;
  }
  return NULL;
}

export const methodsOfTable = (memory: Memory, table: Block): Value =>
  memory.field(table, Table.Methods);

function variablesIn(memory: Memory, table: Block, idOf: IdOf): Map<number, string> {
  const names = new Map<number, string>();
  const nodes = new Set([memory.field(table, Table.Variables)]);
  for (const node of nodes) {
    if (idOf(node) === NO_BLOCK || memory.sizeOf(node) !== Node.Fields) continue;
    nodes.add(memory.field(node, Node.Left)).add(memory.field(node, Node.Right));
    const name = memory.field(node, Node.Key);
    if (idOf(name) === NO_BLOCK || memory.tagOf(name) !== Tag.String) continue;
    names.set(memory.intAt(fieldSlot(node, Node.Data)), memory.textOf(name));
  }
  return names;
}

/** Shared by every player of a run, since each would find the same. */
export class ClassRecords {
  private readonly byMethods = new Map<BlockId, ClassRecord>();

  constructor(
    private readonly userCode: CodeRange,
    private readonly code: ClassCode = NO_CLASS_CODE,
  ) {}

  /** By the id of its array of methods. */
  get(methods: BlockId): ClassRecord | undefined {
    return this.byMethods.get(methods);
  }

  /** Notes a new object's class. Returns the site of its `new`, or `NO_SITE` if it is no such thing. */
  adopt(rt: Runtime, object: Block, idOf: IdOf, memo: CallerMemo): SiteId {
    const table = tableOfNewObject(rt, object, idOf);
    if (table === NULL) return NO_SITE;
    const found = emptyMemo();
    const slot = findCallerSlot(rt, this.userCode, found, rt.stack.pointer);
    const maker = found.site;
    if (maker === NO_SITE) return NO_SITE;

    const methods = idOf(methodsOfTable(rt.memory, table));
    const sizeWords = rt.memory.sizeOf(object);
    const known = this.byMethods.get(methods);
    const isStale = known
      ? known.maker !== maker || known.sizeWords !== sizeWords
      : this.byMethods.size < MAX_RECORDS;
    if (isStale)
      this.byMethods.set(methods, { maker, sizeWords, names: variablesIn(rt.memory, table, idOf) });

    if (this.code.isImmediate(maker)) return maker;
    return (
      this.askerAt(rt, slot, maker) ??
      this.askerAt(rt, findCallerSlot(rt, this.userCode, memo, slot + WORD_BYTES), maker) ??
      maker
    );
  }

  /** Who has called through this frame, apart from classes that only pass the request on. */
  private askerAt({ memory, stack }: Runtime, link: Slot, maker: SiteId): SiteId | undefined {
    if (link >= stack.end) return undefined;
    const tailCall = tailCallsThrough(memory, link).find(
      (site) => site !== maker && !this.code.isGenerated(site),
    );
    const call = pcOf(memory.load(link));
    const isUsers = call >= this.userCode.start && call < this.userCode.end;
    return tailCall ?? (isUsers && call !== maker ? call : undefined);
  }
}
