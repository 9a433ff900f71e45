/**
 * The instructions that allocate, in full. The engine does them itself when the block is
 * young and fits; here the block may be large, or the collector and finalisers may run first.
 */
import { Fixed, codePointer, pcOf } from '../memory/layout';
import {
  Colour,
  NULL,
  Tag,
  WORD_BYTES,
  fieldSlot,
  smallInt,
  type Block,
  type Slot,
} from '../memory/value';
import type { Core } from './core';
import { CONTINUATION_WORDS, perform } from './effects';
import { CLOSURE_PREFIX_WORDS, INFIX_WORDS } from './engine/instructions/allocation';
import { GcEvent } from './events';
import { Crash } from './fail';
import { Op, nextInstruction } from './opcodes';
import { pause } from './pauses';
import { runPendingActions } from './pending';

/** Runs the instruction at `machine.pc`. */
export function allocateForInstruction(rt: Core): void {
  const { alloc, collector, nursery, safePoints } = rt;
  const sizeWords = sizeOfNewBlock(rt);
  if (sizeWords < 1) throw new Crash('The code asks for a block with no fields.');
  if (!alloc.isSmall(sizeWords)) {
    fill(rt, alloc.large(sizeWords, Tag.Tuple));
    return alloc.announce();
  }
  let block = NULL;
  if (nursery.pointer - (sizeWords + 1) * WORD_BYTES >= nursery.limit) {
    block = nursery.take(sizeWords, Tag.Tuple);
  } else if (!nursery.isOpen && !safePoints.actionPending && !safePoints.isStressing) {
    block = collector.allocate(sizeWords, Tag.Tuple);
  }
  if (block === NULL) pauseForRoom(rt, sizeWords);
  else complete(rt, block);
}

function sizeOfNewBlock({ machine, options }: Core): number {
  const { code } = options.executable;
  const { pc } = machine;
  switch (code[pc]) {
    case Op.MAKEBLOCK:
    case Op.MAKEFLOATBLOCK:
      return code[pc + 1];
    case Op.GETFLOATFIELD:
      return 1;
    case Op.PERFORM:
      return CONTINUATION_WORDS;
    case Op.CLOSURE:
      return CLOSURE_PREFIX_WORDS + code[pc + 1];
    case Op.CLOSUREREC:
      return code[pc + 1] * INFIX_WORDS - 1 + code[pc + 2];
    case Op.GRAB:
      return CLOSURE_PREFIX_WORDS + 2 + machine.extraArgs;
    default:
      return code[pc] - Op.MAKEBLOCK;
  }
}

function pauseForRoom(rt: Core, sizeWords: number): void {
  const { stack } = rt;
  const { code } = rt.options.executable;
  const { pc } = rt.machine;
  const op = code[pc];
  const sp = stack.pointer;
  const endPc = nextInstruction(code, pc);
  // The real runtime is part of the way through making a closure when it stops.
  const operandPc = op === Op.CLOSURE ? pc + 2 : pc + 3;
  const isClosure = op === Op.CLOSURE || op === Op.CLOSUREREC;
  if (isClosure && code[operandPc - 1] > 0) stack.pushWord(Fixed.Accumulator);
  stack.push(codePointer(isClosure ? operandPc : endPc));
  const envSlot = stack.pushWord(Fixed.Environment);
  const accuSlot = stack.pushWord(Fixed.Accumulator);
  pause(rt, { pc, endPc, sp, envSlot, accuSlot }, completeAwaited, undefined);
  if (rt.safePoints.isStressing) rt.collector.stress();
  awaitRoom(rt, sizeWords);
}

function awaitRoom(rt: Core, sizeWords: number): void {
  rt.agenda.push(takeRoom, sizeWords);
  runPendingActions(rt);
}

function takeRoom(rt: Core, sizeWords: number): void {
  const { alloc, collector, memprof, nursery } = rt;
  const header = nursery.pointer - (sizeWords + 1) * WORD_BYTES;
  // OCaml 5 samples whatever fits, and minds the collector's trigger after the callback.
  const lowest = rt.release === '4.14' ? nursery.trigger : nursery.start;
  if (header < memprof.trigger && header >= lowest) return memprof.sampleFromCode(sizeWords);
  alloc.awaited = collector.allocate(sizeWords, Tag.Tuple);
  if (alloc.awaited !== NULL) return;
  collector.makeRoom(sizeWords);
  awaitRoom(rt, sizeWords);
}

function completeAwaited(rt: Core): void {
  complete(rt, rt.alloc.awaited);
}

function complete(rt: Core, block: Block): void {
  if (rt.options.executable.code[rt.machine.pc] !== Op.PERFORM) return finishBlock(rt, block);
  const effect = rt.roots.holdWord(Fixed.Accumulator);
  finishBlock(rt, block);
  perform(rt, effect);
}

function finishBlock(rt: Core, block: Block): void {
  const endPc = fill(rt, block);
  // A partial application has returned by now, but it was made here.
  if (rt.probe !== null) rt.machine.reportAt(endPc, GcEvent.Allocate, block);
  if (rt.nursery.isOpen) return;
  rt.collector.born?.(block);
  rt.memprof.sampleMajor(block);
  rt.alloc.announce();
  rt.safePoints.afterInstruction();
}

/** Gives the block its tag and fields, and completes the instruction. Returns where that ends. */
function fill(rt: Core, block: Block): number {
  const { machine, memory } = rt;
  const { code } = rt.options.executable;
  const { pc } = machine;
  const op = code[pc];
  const endPc = (machine.pc = nextInstruction(code, pc));
  if (op >= Op.MAKEBLOCK && op <= Op.MAKEBLOCK3) {
    memory.setTag(block, code[endPc - 1]);
    takeFields(rt, block, 0, Fixed.Accumulator);
  } else {
    fillSpecial(rt, block, pc);
  }
  memory.store(Fixed.Accumulator, block);
  return endPc;
}

function fillSpecial(rt: Core, block: Block, pc: number): void {
  const { memory, stack } = rt;
  const { code } = rt.options.executable;
  const op = code[pc];
  const sizeWords = memory.sizeOf(block);
  if (op === Op.GETFLOATFIELD) {
    memory.setTag(block, Tag.Float);
    memory.copyWord(block, fieldSlot(memory.load(Fixed.Accumulator), code[pc + 1]));
  } else if (op === Op.MAKEFLOATBLOCK) {
    memory.setTag(block, Tag.FloatArray);
    stack.pushWord(Fixed.Accumulator);
    for (let i = 0; i < sizeWords; i++) {
      memory.copyWord(fieldSlot(block, i), memory.field(stack.pointer, i));
    }
    stack.drop(sizeWords);
  } else if (op === Op.PERFORM) {
    memory.setTag(block, Tag.Continuation);
    memory.fillWords(block, CONTINUATION_WORDS, smallInt(0));
  } else if (op === Op.GRAB) {
    fillPartialApplication(rt, block, pc);
  } else if (op === Op.CLOSURE) {
    fillClosure(rt, block, pc + 2, 1);
  } else {
    fillClosure(rt, block, pc + 3, code[pc + 1]);
    for (let i = 0; i < code[pc + 1]; i++) stack.push(fieldSlot(block, i * INFIX_WORDS));
  }
}

/** `offsetsPc` is where the instruction lists the functions' code, relative to that place. */
function fillClosure(rt: Core, block: Block, offsetsPc: number, functionCount: number): void {
  const { memory } = rt;
  const { code } = rt.options.executable;
  const environmentStart = functionCount * INFIX_WORDS - 1;
  memory.setTag(block, Tag.Closure);
  for (let i = 0; i < functionCount; i++) {
    const entry = fieldSlot(block, i * INFIX_WORDS);
    if (i > 0) memory.setHeader(entry, i * INFIX_WORDS, Colour.White, Tag.Infix);
    memory.setField(entry, 0, codePointer(offsetsPc + code[offsetsPc + i]));
    memory.setField(entry, 1, smallInt(environmentStart - i * INFIX_WORDS));
  }
  takeFields(rt, block, environmentStart, Fixed.Accumulator);
}

/** Too few arguments: return a closure that holds them, and that restarts this function. */
function fillPartialApplication(rt: Core, block: Block, grabPc: number): void {
  const { machine, memory, stack } = rt;
  memory.setTag(block, Tag.Closure);
  memory.setField(block, 0, codePointer(grabPc - 1));
  memory.setField(block, 1, smallInt(CLOSURE_PREFIX_WORDS));
  takeFields(rt, block, CLOSURE_PREFIX_WORDS, Fixed.Environment);
  machine.pc = pcOf(memory.field(stack.pointer, 0));
  memory.store(Fixed.Environment, memory.field(stack.pointer, 1));
  machine.extraArgs = memory.field(stack.pointer, 2) >> 1;
  stack.drop(3);
}

/** Fills the fields from `start` on: the first from a register, the rest off the stack. */
function takeFields(rt: Core, block: Block, start: number, register: Slot): void {
  const { barrier, memory, stack } = rt;
  const count = memory.sizeOf(block) - start;
  if (count === 0) return;
  const first = fieldSlot(block, start);
  if (rt.nursery.isOpen) {
    barrier.initialise(first, register);
    for (let i = 1; i < count; i++) {
      barrier.initialise(fieldSlot(first, i), fieldSlot(stack.pointer, i - 1));
    }
  } else {
    // With no nursery there is nothing to remember.
    memory.copyWord(first, register);
    memory.copyWords(first + WORD_BYTES, stack.pointer, count - 1);
  }
  stack.drop(count - 1);
}
