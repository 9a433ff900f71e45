import type { Memory } from '../../memory/memory';
import {
  NULL,
  Tag,
  WORD_BYTES,
  fieldSlot,
  isBlock,
  type Block,
  type Value,
} from '../../memory/value';
import { NO_BLOCK, type BlockId } from '../../protocol';
import type { FrozenRuntime } from '../frozen-runtime';

/** Reads the table that the library keeps for a class. */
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

export type IdOf = (value: Value) => BlockId;

/** The table for which the library has just made this object, or `NULL`. */
export function tableOfNewObject(
  { memory, stack }: Pick<FrozenRuntime, 'memory' | 'stack'>,
  object: Block,
  idOf: IdOf,
): Block {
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

export function variablesIn(memory: Memory, table: Block, idOf: IdOf): Map<number, string> {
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
