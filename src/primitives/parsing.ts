/**
 * Runs the LALR automata that ocamlyacc writes.
 *
 * The engine is a coroutine of `Parsing.yyparse`. Whenever it needs OCaml code to run (the lexer, a
 * semantic action, growing the stacks) it returns a request, and is called again with the reply.
 * All its state is in the OCaml record `Parsing.parser_env`. It never allocates.
 */
import type { Core } from '../machine/core';
import type { Primitives } from '../machine/primitive';
import { Fixed } from '../memory/layout';
import { bytesOfLatin1, type Memory } from '../memory/memory';
import {
  Tag,
  UNIT,
  bool,
  fieldSlot,
  isInt,
  smallInt,
  type Block,
  type Slot,
} from '../memory/value';
import { tableEntry } from './automaton-tables';
import { formatFloat } from './floats/format';

/** The fields of `Parsing.parse_tables`. */
const enum Table {
  ConstantTokens = 1,
  BlockTokens,
  RuleResult,
  RuleLength,
  DefaultRule,
  DefaultGoto,
  ShiftRow,
  ReduceRow,
  GotoRow,
  LastIndex,
  Entries,
  /** Rows overlap, so each of `Entries` says which column it belongs to. */
  Column,
  ConstantNames = 14,
  BlockNames,
}

/** The fields of `Parsing.parser_env`. */
const enum Env {
  StateStack,
  ValueStack,
  StartStack,
  EndStack,
  StackSize,
  StackBase,
  Lookahead,
  TokenValue,
  TokenStart,
  TokenEnd,
  RuleTop,
  RuleLength,
  RuleNumber,
  Top,
  State,
  /** How many more tokens must be shifted before another error is reported. */
  QuietShifts,
}

/** `Parsing.parser_input`. */
const enum Reply {
  Start,
  Token,
  GrownForShift,
  GrownForReduce,
  ActionResult,
  ErrorReported,
}

/** `Parsing.parser_output`, and one that stays in the engine. */
const enum Request {
  None = -1,
  ReadToken,
  RaiseParseError,
  GrowForShift,
  GrowForReduce,
  RunAction,
  ReportError,
}

const NO_TOKEN = -1;
const END_TOKEN = 0;
const ERROR_TOKEN = 256;
const NO_ENTRY = -1;
const QUIET_SHIFTS_AFTER_ERROR = 3;

/** One call of the engine. */
class Parser {
  private readonly memory: Memory;
  private readonly tracing: boolean;
  private top: number;
  private state: number;
  private quietShifts: number;

  constructor(
    private readonly rt: Core,
    private readonly tables: Block,
    private readonly env: Block,
  ) {
    this.memory = rt.memory;
    this.tracing = isTracing(rt.memory);
    this.top = this.get(Env.Top);
    this.state = this.get(Env.State);
    this.quietShifts = this.get(Env.QuietShifts);
  }

  resume(reply: Reply, argument: Slot): Request {
    let request = this.receive(reply, argument);
    while (request === Request.None) request = this.step();
    if (request !== Request.RaiseParseError) {
      this.set(Env.Top, this.top);
      this.set(Env.State, this.state);
      this.set(Env.QuietShifts, this.quietShifts);
    }
    return request;
  }

  private receive(reply: Reply, argument: Slot): Request {
    switch (reply) {
      case Reply.Start:
        this.state = this.quietShifts = 0;
        return Request.None;
      case Reply.Token:
        this.takeToken(argument);
        return this.actOnLookahead();
      case Reply.GrownForShift:
        return this.pushToken();
      case Reply.GrownForReduce:
        return Request.RunAction;
      case Reply.ActionResult:
        return this.pushResult(argument);
      case Reply.ErrorReported:
        return this.recover();
      default:
        return Request.RaiseParseError;
    }
  }

  private step(): Request {
    const rule = this.entry(Table.DefaultRule, this.state);
    if (rule !== 0) return this.reduce(rule);
    return this.get(Env.Lookahead) < 0 ? Request.ReadToken : this.actOnLookahead();
  }

  private actOnLookahead(): Request {
    const token = this.get(Env.Lookahead);
    const target = this.lookUp(Table.ShiftRow, this.state, token);
    if (target !== NO_ENTRY) {
      this.set(Env.Lookahead, NO_TOKEN);
      if (this.quietShifts > 0) this.quietShifts--;
      return this.shift(target);
    }
    const rule = this.lookUp(Table.ReduceRow, this.state, token);
    if (rule !== NO_ENTRY) return this.reduce(rule);
    return this.quietShifts > 0 ? this.recover() : Request.ReportError;
  }

  private shift(target: number): Request {
    if (this.tracing) this.trace(`State ${this.state}: shift to state ${target}`);
    this.state = target;
    return ++this.top < this.get(Env.StackSize) ? this.pushToken() : Request.GrowForShift;
  }

  private reduce(rule: number): Request {
    if (this.tracing) this.trace(`State ${this.state}: reduce by rule ${rule}`);
    const length = this.entry(Table.RuleLength, rule);
    this.set(Env.RuleTop, this.top);
    this.set(Env.RuleNumber, rule);
    this.set(Env.RuleLength, length);
    const uncovered = this.stateAt(this.top - length);
    const symbol = this.entry(Table.RuleResult, rule);
    const target = this.lookUp(Table.GotoRow, symbol, uncovered);
    this.state = target === NO_ENTRY ? this.entry(Table.DefaultGoto, symbol) : target;
    this.top += 1 - length;
    return this.top < this.get(Env.StackSize) ? Request.RunAction : Request.GrowForReduce;
  }

  /** Pops states until one can shift `error`. If that has just been done, drops a token. */
  private recover(): Request {
    if (this.quietShifts >= QUIET_SHIFTS_AFTER_ERROR) {
      if (this.get(Env.Lookahead) === END_TOKEN) return Request.RaiseParseError;
      this.trace('Discarding last token read');
      this.set(Env.Lookahead, NO_TOKEN);
      return Request.None;
    }
    this.quietShifts = QUIET_SHIFTS_AFTER_ERROR;
    for (; ; this.top--) {
      const state = this.stateAt(this.top);
      const target = this.lookUp(Table.ShiftRow, state, ERROR_TOKEN);
      if (target !== NO_ENTRY) {
        this.trace(`Recovering in state ${state}`);
        return this.shift(target);
      }
      this.trace(`Discarding state ${state}`);
      if (this.top <= this.get(Env.StackBase)) break;
    }
    this.trace('No more states to discard');
    return Request.RaiseParseError;
  }

  private takeToken(slot: Slot): void {
    const { memory, rt } = this;
    const token = memory.load(slot);
    const constant = isInt(token);
    const index = constant ? token >> 1 : memory.tagOf(token);
    const numbers = memory.field(this.tables, constant ? Table.ConstantTokens : Table.BlockTokens);
    this.set(Env.Lookahead, memory.intField(numbers, index));
    if (constant) rt.barrier.write(fieldSlot(this.env, Env.TokenValue), UNIT);
    else rt.barrier.writeWord(fieldSlot(this.env, Env.TokenValue), fieldSlot(token, 0));

    if (!this.tracing) return;
    const names = memory.field(this.tables, constant ? Table.ConstantNames : Table.BlockNames);
    const payload = constant ? '' : `(${describePayload(memory, fieldSlot(token, 0))})`;
    this.trace(`State ${this.state}: read token ${tokenName(memory, names, index)}${payload}`);
  }

  private pushToken(): Request {
    this.pushSymbol(fieldSlot(this.env, Env.TokenValue));
    this.writeTop(Env.StartStack, fieldSlot(this.env, Env.TokenStart));
    this.writeTop(Env.EndStack, fieldSlot(this.env, Env.TokenEnd));
    return Request.None;
  }

  private pushResult(result: Slot): Request {
    const ruleTop = this.get(Env.RuleTop);
    const end = this.stackSlot(Env.EndStack, ruleTop);
    this.pushSymbol(result);
    this.writeTop(Env.EndStack, end);
    // An empty rule has no first symbol to take its start from.
    if (this.top > ruleTop) this.writeTop(Env.StartStack, end);
    return Request.None;
  }

  private pushSymbol(value: Slot): void {
    this.memory.store(this.stackSlot(Env.StateStack, this.top), smallInt(this.state));
    this.writeTop(Env.ValueStack, value);
  }

  private writeTop(stack: Env, from: Slot): void {
    this.rt.barrier.writeWord(this.stackSlot(stack, this.top), from);
  }

  private stateAt(depth: number): number {
    return this.memory.load(this.stackSlot(Env.StateStack, depth)) >> 1;
  }

  private stackSlot(stack: Env, depth: number): Slot {
    return fieldSlot(this.memory.field(this.env, stack), depth);
  }

  private lookUp(rows: Table, row: number, column: number): number {
    const start = this.entry(rows, row);
    const index = start + column;
    const inTable = index >= 0 && index <= this.memory.intField(this.tables, Table.LastIndex);
    const found = start !== 0 && inTable && this.entry(Table.Column, index) === column;
    return found ? this.entry(Table.Entries, index) : NO_ENTRY;
  }

  private entry(table: Table, index: number): number {
    return tableEntry(this.memory, this.tables, table, index);
  }

  private get(field: Env): number {
    return this.memory.field(this.env, field) >> 1;
  }

  private set(field: Env, n: number): void {
    this.memory.setField(this.env, field, smallInt(n));
  }

  private trace(line: string): void {
    if (this.tracing) this.rt.options.host.write(2, bytesOfLatin1(`${line}\n`));
  }
}

const isTracing = (memory: Memory): boolean => memory.load(Fixed.ParserTrace) !== 0;

/** Each name ends with a zero byte. */
const tokenName = (memory: Memory, names: Block, index: number): string =>
  memory.textOf(names).split('\0')[index] ?? '<unknown token>';

function describePayload(memory: Memory, slot: Slot): string {
  const value = memory.load(slot);
  if (isInt(value)) return String(memory.bigIntAt(slot));
  if (memory.tagOf(value) === Tag.String) return memory.textOf(value).split('\0')[0];
  return memory.tagOf(value) === Tag.Float ? formatFloat('%g', memory.floatAt(value)) : '_';
}

export const parsingPrimitives: Primitives = {
  caml_parse_engine(rt, tables, env, reply, argument) {
    const parser = new Parser(rt, rt.memory.load(tables), rt.memory.load(env));
    return smallInt(parser.resume(rt.memory.int32At(reply), argument));
  },

  caml_set_parser_trace({ memory }, flag) {
    const wasTracing = isTracing(memory);
    memory.store(Fixed.ParserTrace, memory.int32At(flag));
    return bool(wasTracing);
  },
};
