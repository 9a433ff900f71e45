/**
 * Runs the automata that ocamllex writes.
 *
 * The longest match wins. The buffer remembers the last state that accepted, and where; when the
 * next symbol has no transition, the token ends there. A final state needs no further symbol.
 *
 * - Only a transition uses up a symbol. The end of input is a symbol too, and once it is used up
 *   the source is asked again: a terminal may have more to give.
 * - When the text runs out, the automaton is suspended: the caller gets `~state`, fetches more, and
 *   passes that number back.
 * - A lexer that binds parts of its match with `as` keeps positions in registers. Transitions and
 *   accepting states have short programs that update them.
 */
import type { Core } from '../machine/core';
import { raisingFailure } from '../machine/exceptions';
import { Crash } from '../machine/fail';
import type { Primitive, Primitives } from '../machine/primitive';
import type { Memory } from '../memory/memory';
import { FALSE, fieldSlot, smallInt, type Block, type Value } from '../memory/value';
import { tableEntry } from './automaton-tables';

/** The fields of `Lexing.lexbuf`. */
const enum Lexbuf {
  Text = 1,
  TextLength = 2,
  TokenStart = 4,
  Position = 5,
  AcceptedPosition = 6,
  AcceptedAction = 7,
  AtEndOfInput = 8,
  Registers = 9,
}

/** The fields of `Lexing.lex_tables`: five for the states, the same five for the programs. */
const enum Table {
  /** Where a state's row starts in `Next`. If negative, the state is final and this its action. */
  Row,
  Accept,
  Default,
  Next,
  /** Rows overlap, so each entry of `Next` says which state it belongs to. */
  Owner,
}

const PROGRAM_TABLES = 5;
const PROGRAM_TEXT = 10;

const END_OF_INPUT = 256;
/** No result is even. */
const EMPTY_TOKEN = 0;
const NOTHING: Value = smallInt(-1);
/** As a target, ends a program. As a source, stands for the value that the program is given. */
const NO_REGISTER = 0xff;

/** Returns an action's number, or a suspended state. */
function match(rt: Core, tables: Block, entry: number, lexbuf: Block, binds: boolean): Value {
  const { memory } = rt;
  const { bytes, view } = memory;
  const rows = memory.field(tables, Table.Row);
  const accepts = memory.field(tables, Table.Accept);
  const defaults = memory.field(tables, Table.Default);
  const nexts = memory.field(tables, Table.Next);
  const owners = memory.field(tables, Table.Owner);
  const text = memory.field(lexbuf, Lexbuf.Text);
  const length = memory.field(lexbuf, Lexbuf.TextLength) >> 1;
  let position = memory.field(lexbuf, Lexbuf.Position) >> 1;
  let state = entry < 0 ? ~entry : entry;
  let action = entry < 0 ? memory.field(lexbuf, Lexbuf.AcceptedAction) : NOTHING;
  let accepted = entry < 0 ? memory.field(lexbuf, Lexbuf.AcceptedPosition) >> 1 : position;
  if (entry >= 0) memory.setField(lexbuf, Lexbuf.TokenStart, smallInt(position));

  let result: Value;
  for (;;) {
    const row = view.getInt16(rows + state * 2, true);
    if (row < 0) {
      if (binds) settleRegisters(rt, tables, lexbuf, Table.Row, state);
      result = smallInt(~row);
      break;
    }
    const accept = view.getInt16(accepts + state * 2, true);
    if (accept >= 0) {
      if (binds) settleRegisters(rt, tables, lexbuf, Table.Accept, state);
      action = smallInt(accept);
      accepted = position;
    }
    if (position >= length && memory.field(lexbuf, Lexbuf.AtEndOfInput) === FALSE) {
      result = smallInt(~state);
      break;
    }
    const symbol = position < length ? (bytes[text + position] ?? leftMemory()) : END_OF_INPUT;
    const offset = (row + symbol) * 2;
    const isOwn = view.getInt16(owners + offset, true) === state;
    const next = view.getInt16(isOwn ? nexts + offset : defaults + state * 2, true);
    if (next < 0) {
      position = accepted;
      result = action === NOTHING ? EMPTY_TOKEN : action;
      break;
    }
    if (symbol === END_OF_INPUT) memory.setField(lexbuf, Lexbuf.AtEndOfInput, FALSE);
    else position++;
    if (binds) moveRegisters(rt, tables, lexbuf, state, symbol, position);
    state = next;
  }
  memory.setField(lexbuf, Lexbuf.Position, smallInt(position));
  memory.setField(lexbuf, Lexbuf.AcceptedPosition, smallInt(accepted));
  memory.setField(lexbuf, Lexbuf.AcceptedAction, action);
  return result === EMPTY_TOKEN ? raisingFailure(rt, 'lexing: empty token') : result;
}

/** An offset into the programs, or into their `Next`. OCaml 5 allows for over 32 kB of them. */
function programEntry(rt: Core, tables: Block, table: Table, index: number): number {
  const entry = tableEntry(rt.memory, tables, PROGRAM_TABLES + table, index);
  return rt.release === '4.14' ? entry : entry & 0xffff;
}

/** Moves the positions of a match to the registers where its action looks for them. */
function settleRegisters(
  rt: Core,
  tables: Block,
  lexbuf: Block,
  table: Table,
  state: number,
): void {
  runProgram(rt.memory, tables, lexbuf, programEntry(rt, tables, table, state), NOTHING);
}

/** Runs the program of a transition, if it has one. */
function moveRegisters(
  rt: Core,
  tables: Block,
  lexbuf: Block,
  state: number,
  symbol: number,
  position: number,
): void {
  const index = programEntry(rt, tables, Table.Row, state) + symbol;
  const isOwn = tableEntry(rt.memory, tables, PROGRAM_TABLES + Table.Owner, index) === state;
  const program = programEntry(
    rt,
    tables,
    isOwn ? Table.Next : Table.Default,
    isOwn ? index : state,
  );
  if (program > 0) runProgram(rt.memory, tables, lexbuf, program, smallInt(position));
}

/** A program is a list of moves, each a target register and a source. */
function runProgram(
  memory: Memory,
  tables: Block,
  lexbuf: Block,
  start: number,
  given: Value,
): void {
  const { bytes } = memory;
  const registers = memory.field(lexbuf, Lexbuf.Registers);
  for (let at = memory.field(tables, PROGRAM_TEXT) + start; bytes[at] !== NO_REGISTER; at += 2) {
    const target = fieldSlot(registers, bytes[at]);
    const source = bytes[at + 1] ?? leftMemory();
    memory.store(target, source === NO_REGISTER ? given : memory.field(registers, source));
  }
}

function leftMemory(): never {
  throw new Crash("A lexer's buffer or tables lead outside the program's memory.");
}

const engine =
  (binds: boolean): Primitive =>
  (rt, tables, entry, lexbuf) => {
    const { memory } = rt;
    const buffer = memory.load(lexbuf);
    if (memory.field(buffer, Lexbuf.AtEndOfInput) === undefined) leftMemory();
    return match(rt, memory.load(tables), memory.int32At(entry), buffer, binds);
  };

export const lexingPrimitives: Primitives = {
  caml_lex_engine: engine(false),
  caml_new_lex_engine: engine(true),
};
