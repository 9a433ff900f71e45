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
const NEEDS_TEXT = -1;
const NOTHING: Value = smallInt(-1);
/** As a target, ends a program. As a source, stands for the value that the program is given. */
const NO_REGISTER = 0xff;

/** One call of the engine. */
class Lexer {
  private readonly memory: Memory;

  constructor(
    private readonly rt: Core,
    private readonly tables: Block,
    private readonly lexbuf: Block,
    private readonly binds: boolean,
  ) {
    this.memory = rt.memory;
  }

  /** Returns an action's number, or a suspended state. */
  run(entry: number): Value {
    if (entry < 0) return this.matchFrom(~entry);
    this.set(Lexbuf.TokenStart, this.get(Lexbuf.Position));
    this.remember(NOTHING);
    return this.matchFrom(entry);
  }

  private matchFrom(start: number): Value {
    let state = start;
    while (this.entry(Table.Row, state) >= 0) {
      this.rememberIfAccepting(state);
      const symbol = this.peek();
      if (symbol === NEEDS_TEXT) return smallInt(~state);
      const next = this.transition(STATE_TABLES, state, symbol);
      if (next < 0) return this.longestMatch();
      this.useUp(symbol, state);
      state = next;
    }
    this.settleRegisters(Table.Row, state);
    return smallInt(~this.entry(Table.Row, state));
  }

  private peek(): number {
    const position = this.get(Lexbuf.Position) >> 1;
    if (position < this.get(Lexbuf.TextLength) >> 1) {
      return this.memory.bytes[this.get(Lexbuf.Text) + position] ?? leftMemory();
    }
    return (this.get(Lexbuf.AtEndOfInput) ?? leftMemory()) === FALSE ? NEEDS_TEXT : END_OF_INPUT;
  }

  private useUp(symbol: number, state: number): void {
    if (symbol === END_OF_INPUT) this.set(Lexbuf.AtEndOfInput, FALSE);
    else this.set(Lexbuf.Position, smallInt((this.get(Lexbuf.Position) >> 1) + 1));
    const program = this.binds ? this.transition(PROGRAM_TABLES, state, symbol) : 0;
    if (program > 0) this.runProgram(program, this.get(Lexbuf.Position));
  }

  private rememberIfAccepting(state: number): void {
    const action = this.entry(Table.Accept, state);
    if (action < 0) return;
    this.settleRegisters(Table.Accept, state);
    this.remember(smallInt(action));
  }

  private remember(action: Value): void {
    this.set(Lexbuf.AcceptedPosition, this.get(Lexbuf.Position));
    this.set(Lexbuf.AcceptedAction, action);
  }

  private longestMatch(): Value {
    this.set(Lexbuf.Position, this.get(Lexbuf.AcceptedPosition));
    const action = this.get(Lexbuf.AcceptedAction);
    return action === NOTHING ? failwith(this.rt, 'lexing: empty token') : action;
  }

  /** Moves the positions of a match to the registers where its action looks for them. */
  private settleRegisters(table: Table, state: number): void {
    if (this.binds) this.runProgram(this.entry(PROGRAM_TABLES + table, state), NOTHING);
  }

  /** A program is a list of moves, each a target register and a source. */
  private runProgram(start: number, given: Value): void {
    const { memory, tables } = this;
    const { bytes } = memory;
    const registers = this.get(Lexbuf.Registers);
    for (let at = memory.field(tables, PROGRAM_TEXT) + start; bytes[at] !== NO_REGISTER; at += 2) {
      const target = fieldSlot(registers, bytes[at]);
      const source = bytes[at + 1] ?? leftMemory();
      memory.store(target, source === NO_REGISTER ? given : memory.field(registers, source));
    }
  }

  private transition(group: number, state: number, symbol: number): number {
    const index = this.entry(group + Table.Row, state) + symbol;
    return this.entry(group + Table.Owner, index) === state
      ? this.entry(group + Table.Next, index)
      : this.entry(group + Table.Default, state);
  }

  private entry(table: number, index: number): number {
    const entry = tableEntry(this.memory, this.tables, table, index);
    // OCaml 5 allows for programs that take over 32 kB.
    const isOffset = table >= PROGRAM_TABLES && table !== PROGRAM_TABLES + Table.Owner;
    return isOffset && this.rt.release !== '4.14' ? entry & 0xffff : entry;
  }

  private get(field: Lexbuf): Value {
    return this.memory.field(this.lexbuf, field);
  }

  private set(field: Lexbuf, value: Value): void {
    this.memory.setField(this.lexbuf, field, value);
  }
}

function leftMemory(): never {
  throw new Crash("A lexer's buffer or tables lead outside the program's memory.");
}

const engine =
  (binds: boolean) =>
  (rt: Core, tables: Slot, entry: Slot, lexbuf: Slot): Value =>
    new Lexer(rt, rt.memory.load(tables), rt.memory.load(lexbuf), binds).run(
      rt.memory.int32At(entry),
    );

export const lexingPrimitives: Primitives = {
  caml_lex_engine: engine(false),
  caml_new_lex_engine: engine(true),
};
