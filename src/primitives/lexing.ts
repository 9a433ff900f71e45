/**
 * Runs the automata that ocamllex writes.
 *
 * The automaton reads until it has no transition left, remembering the last state that accepted,
 * and then goes back to that one: the longest match wins. A lexer that binds parts of its match
 * with `as` also keeps positions in registers, which short programs update as it moves.
 */
import type { Core } from '../machine/core';
import { Crash, failwith } from '../machine/fail';
import type { Primitives } from '../machine/primitive';
import type { Memory } from '../memory/memory';
import { FALSE, fieldSlot, smallInt, type Block, type Slot, type Value } from '../memory/value';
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
const STATE_TABLES = 0;
const PROGRAM_TABLES = 5;
const PROGRAM_TEXT = 10;

const END_OF_INPUT = 256;
const NOTHING: Value = smallInt(-1);
/** As a target, ends a program. As a source, stands for the value that the program is given. */
const NO_REGISTER = 0xff;

/** Returns an action's number, or `-state - 1` to be called again with more text. */
function scan(rt: Core, tables: Block, entry: number, lexbuf: Block, binds: boolean): Value {
  const { memory } = rt;
  let state = entry < 0 ? -entry - 1 : entry;
  if (entry >= 0) {
    memory.setField(lexbuf, Lexbuf.TokenStart, memory.field(lexbuf, Lexbuf.Position));
    accept(memory, lexbuf, NOTHING);
  }

  for (;;) {
    const row = tableEntry(memory, tables, Table.Row, state);
    if (row < 0) {
      if (binds) settleRegisters(memory, tables, Table.Row, state, lexbuf);
      return smallInt(-row - 1);
    }
    const action = tableEntry(memory, tables, Table.Accept, state);
    if (action >= 0) {
      if (binds) settleRegisters(memory, tables, Table.Accept, state, lexbuf);
      accept(memory, lexbuf, smallInt(action));
    }

    const symbol = readSymbol(memory, lexbuf);
    if (symbol < 0) return smallInt(-state - 1);
    const next = transition(memory, tables, STATE_TABLES, state, symbol);
    if (next < 0) return backtrack(rt, lexbuf);

    const program = binds ? transition(memory, tables, PROGRAM_TABLES, state, symbol) : 0;
    if (program > 0) {
      runProgram(memory, tables, program, lexbuf, memory.field(lexbuf, Lexbuf.Position));
    }
    // An end of input that has been matched is used up: a terminal may have more to give.
    if (symbol === END_OF_INPUT) memory.setField(lexbuf, Lexbuf.AtEndOfInput, FALSE);
    state = next;
  }
}

/** A byte, `END_OF_INPUT`, or -1 if the buffer must be refilled first. */
function readSymbol(memory: Memory, lexbuf: Block): number {
  const position = memory.field(lexbuf, Lexbuf.Position) >> 1;
  if (position < memory.field(lexbuf, Lexbuf.TextLength) >> 1) {
    memory.setField(lexbuf, Lexbuf.Position, smallInt(position + 1));
    return memory.bytes[memory.field(lexbuf, Lexbuf.Text) + position] ?? leftMemory();
  }
  const atEnd = memory.field(lexbuf, Lexbuf.AtEndOfInput) ?? leftMemory();
  return atEnd === FALSE ? -1 : END_OF_INPUT;
}

function transition(
  memory: Memory,
  tables: Block,
  group: number,
  state: number,
  symbol: number,
): number {
  const index = tableEntry(memory, tables, group + Table.Row, state) + symbol;
  return tableEntry(memory, tables, group + Table.Owner, index) === state
    ? tableEntry(memory, tables, group + Table.Next, index)
    : tableEntry(memory, tables, group + Table.Default, state);
}

function accept(memory: Memory, lexbuf: Block, action: Value): void {
  memory.setField(lexbuf, Lexbuf.AcceptedPosition, memory.field(lexbuf, Lexbuf.Position));
  memory.setField(lexbuf, Lexbuf.AcceptedAction, action);
}

function backtrack(rt: Core, lexbuf: Block): Value {
  const { memory } = rt;
  memory.setField(lexbuf, Lexbuf.Position, memory.field(lexbuf, Lexbuf.AcceptedPosition));
  const action = memory.field(lexbuf, Lexbuf.AcceptedAction);
  return action === NOTHING ? failwith(rt, 'lexing: empty token') : action;
}

/** Moves the positions of a match to the registers where its action looks for them. */
function settleRegisters(
  memory: Memory,
  tables: Block,
  table: Table,
  state: number,
  lexbuf: Block,
): void {
  const program = tableEntry(memory, tables, PROGRAM_TABLES + table, state);
  runProgram(memory, tables, program, lexbuf, NOTHING);
}

/** A program is a list of moves, each a target register and a source. */
function runProgram(
  memory: Memory,
  tables: Block,
  start: number,
  lexbuf: Block,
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
  (binds: boolean) =>
  (rt: Core, tables: Slot, entry: Slot, lexbuf: Slot): Value =>
    scan(rt, rt.memory.load(tables), rt.memory.int32At(entry), rt.memory.load(lexbuf), binds);

export const lexingPrimitives: Primitives = {
  caml_lex_engine: engine(false),
  caml_new_lex_engine: engine(true),
};
