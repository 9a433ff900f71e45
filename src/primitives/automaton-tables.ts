import type { Memory } from '../memory/memory';
import type { Block } from '../memory/value';

/** ocamllex and ocamlyacc write each table as a string of signed 16-bit little-endian entries. */
export function tableEntry(memory: Memory, tables: Block, table: number, index: number): number {
  const address = memory.field(tables, table) + index * 2;
  return ((memory.bytes[address + 1] << 24) >> 16) | memory.bytes[address];
}
