/**
 * What a thread has in hand between two turns. A race is lost between a load and the store that
 * follows it, and meanwhile the value is only on the thread's stack.
 */
import type { Activation } from '../../machine/pauses';
import type { Thread } from '../../machine/threads';
import { NULL, Tag, WORD_BYTES, fieldSlot, type Block, type Slot } from '../../memory/value';
import type { Sentence } from '../../protocol';
import { decode } from '../code/instructions';
import { byName, fieldPhrase } from '../narration/phrases';
import type { CallStack } from '../roots/call-stack';
import type { Scene } from '../scene';
import { code, say, type Phrase } from '../../protocol/sentence';
import { charText } from '../values/literals';
import { stackOf } from './whereabouts';

const MAX_VARIABLES = 3;
const FRAMES_READ = 2;
/** Each takes a block, an index and a value. */
const STORES_AT_INDEX = /^caml_(bytes_set|(array|floatarray)_(unsafe_)?set(_addr|_float)?)$/;

function valueFor({ heap, labels }: Scene, block: Block, index: number, slot: Slot): Phrase {
  const target = heap.targetOf(slot);
  if (target !== NULL) return labels.part(target);
  return code(labels.immediate(slot, labels.typing.fieldOf(block, index).type));
}

/** Null if the index is out of bounds, so that nothing will be stored. */
function storeOf(scene: Scene, block: Block, index: number, value: Slot): Sentence | null {
  const { memory } = scene.rt;
  if (memory.tagOf(block) === Tag.String) {
    if (!(index >= 0 && index < memory.stringLength(block))) return null;
    const [stored, held] = [memory.intAt(value) & 0xff, memory.bytesOf(block)[index]];
    return say`${code(charText(stored))} over ${code(charText(held))} in byte ${String(index)} of ${byName(scene, block)}`;
  }
  if (!(index >= 0 && index < memory.sizeOf(block))) return null;
  const { target, text } = scene.cells.decode(block, index);
  const held = target === NULL ? code(text) : scene.labels.part(target);
  return say`${valueFor(scene, block, index, value)} over ${held} in ${fieldPhrase(scene, fieldSlot(block, index))}`;
}

function pendingStore(
  scene: Scene,
  thread: Thread,
  { pc, endPc, sp, accuSlot }: Activation,
): Sentence | null {
  const { map } = scene.vocabulary;
  const block = endPc === pc && accuSlot !== NULL ? scene.heap.targetOf(accuSlot) : NULL;
  if (block === NULL) return null;
  const instruction = decode(map.code, pc);
  const { name, operands } = instruction;
  if (thread.hasRead !== null) {
    const [sum, held] = [thread.hasRead + BigInt(operands[0]), scene.rt.memory.bigIntAt(block)];
    return say`${code(String(BigInt.asIntN(63, sum)))} over ${code(String(held))} in ${fieldPhrase(scene, block)}`;
  }
  // What the library keeps in its own records would mean nothing to the reader.
  if (!map.unitAt(pc)?.isUsers && !scene.roots.variableOf(block)) return null;
  if (name === 'SETFIELD' || name === 'SETFLOATFIELD')
    return storeOf(scene, block, operands[0], sp);
  const isIndexed =
    name === 'SETVECTITEM' ||
    name === 'SETBYTESCHAR' ||
    STORES_AT_INDEX.test(map.primitiveOf(instruction) ?? '');
  return isIndexed ? storeOf(scene, block, scene.rt.memory.intAt(sp), sp + WORD_BYTES) : null;
}

/** The integers and characters that its innermost calls have names for. */
function variablesOf({ labels, roots }: Scene, stack: CallStack): string[] {
  const found = new Map<string, string>();
  for (const index of stack.userFrames().slice(-FRAMES_READ)) {
    for (const { kind, name, slot, target, type, isCaptured } of roots.ofFrame(index, stack)) {
      if (kind !== 'local' || target !== NULL || isCaptured) continue;
      const text = labels.immediate(slot, type);
      if (text !== '()') found.set(name, `${name} = ${text}`);
    }
  }
  return [...found.values()].slice(-MAX_VARIABLES);
}

export interface InHand {
  /** "about to store `6` over `9` in `count`", or "with `i = 3`". Empty if there is nothing. */
  phrase: Sentence;
  isStore: boolean;
}

/** For a thread that is not running, or whose turn is just beginning. */
export function inHandOf(scene: Scene, thread: Thread): InHand {
  const stack = stackOf(scene, thread);
  const [activation] = stack.chain.fibers[0].activations;
  const store = activation && pendingStore(scene, thread, activation);
  if (store) return { phrase: say`about to store ${store}`, isStore: true };
  const variables = variablesOf(scene, stack);
  const phrase = variables.flatMap(
    (text, index) => say`${index === 0 ? 'with' : ','} ${code(text)}`,
  );
  return { phrase, isStore: false };
}
