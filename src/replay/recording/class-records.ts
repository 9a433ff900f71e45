/**
 * An object does not know its class or the names of its fields. Its class's table does, but that is
 * sure to exist only while the object is being made. So the table is read then, and what it says is
 * filed under the array of methods, which every object of the class points to.
 */
import {
  emptyMemo,
  findCallerSlot,
  type CallerMemo,
  type CodeRange,
} from '../../explain/heap/callers';
import {
  methodsOfTable,
  tableOfNewObject,
  variablesIn,
  type IdOf,
} from '../../explain/heap/class-tables';
import type { ClassCode, ClassRecord } from '../../explain/records';
import { tailCallsThrough } from '../../machine/tail-calls';
import { pcOf } from '../../memory/layout';
import { NULL, WORD_BYTES, type Block, type Slot } from '../../memory/value';
import { NO_SITE, type BlockId, type SiteId } from '../../protocol';
import type { FrozenRuntime } from '../../explain/frozen-runtime';

const NO_CLASS_CODE: ClassCode = { isGenerated: () => false, isImmediate: () => false };

/** A functor that declares a class makes a new one each time it is applied. */
const MAX_RECORDS = 10_000;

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
  adopt(rt: FrozenRuntime, object: Block, idOf: IdOf, memo: CallerMemo): SiteId {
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
  private askerAt({ memory, stack }: FrozenRuntime, link: Slot, maker: SiteId): SiteId | undefined {
    if (link >= stack.end) return undefined;
    const tailCall = tailCallsThrough(memory, link).find(
      (site) => site !== maker && !this.code.isGenerated(site),
    );
    const call = pcOf(memory.load(link));
    const isUsers = call >= this.userCode.start && call < this.userCode.end;
    return tailCall ?? (isUsers && call !== maker ? call : undefined);
  }
}
