/** The commonest reason that a finaliser never runs: its function, which is a root, holds the value. */
import type { Finaliser } from '../../collectors/common/finalisers';
import { NULL, Tag, WORD_BYTES, type Block } from '../../memory/value';
import type { Sentence } from '../../protocol';
import { Reach, type Link } from '../heap/reach';
import type { Scene } from '../scene';
import { code, say } from '../../protocol/sentence';

export interface Capture {
  finaliser: Finaliser;
  /** From the function to the value. */
  way: Link[];
}

/** `limit` bounds the blocks that are searched from each function. */
export function captureOf(
  scene: Scene,
  block: Block,
  finalisers: readonly Finaliser[],
  limit = Infinity,
): Capture | null {
  const { heap } = scene;
  for (const finaliser of finalisers) {
    let left = limit;
    const reach = new Reach(heap, { admits: (each) => heap.isCollectable(each) && left-- > 0 });
    const way = reach.add(heap.blockOf(finaliser.action)).spread().pathTo(block);
    if (way.length > 0) return { finaliser, way };
  }
  return null;
}

/** A closure never changes, but a block that it leads to may. */
export const isForEver = ({ heap }: Scene, { way }: Capture): boolean =>
  way.slice(0, -1).every(({ block }) => heap.memory.tagOf(block) === Tag.Closure);

/** The name under which the last closure on the way has what it holds. */
function capturedName(
  { cells, heap }: Scene,
  { way }: Capture,
): { name: string | null; isValue: boolean } {
  const first = way.findIndex(({ block }) => heap.memory.tagOf(block) !== Tag.Closure);
  const position = first < 0 ? way.length - 1 : first;
  const closure = way[position - 1]?.block ?? NULL;
  const name =
    closure === NULL ? null : cells.nameOf(closure, (way[position].slot - closure) / WORD_BYTES);
  return { name, isValue: position === way.length - 1 };
}

/** "its closure holds `v`". */
export function whatItHolds(scene: Scene, capture: Capture): Sentence {
  if (capture.way.length === 1) return say`the function is itself the value`;
  const { name, isValue } = capturedName(scene, capture);
  if (name === null) return say`its [[closure]] ${isValue ? 'holds' : 'leads to'} the value`;
  return say`its [[closure]] holds ${code(name)}, ${isValue ? 'the value itself' : 'which leads to the value'}`;
}

export function remedy(scene: Scene, capture: Capture): Sentence {
  if (capture.way.length === 1) return say`Register another function.`;
  const { name, isValue } = capturedName(scene, capture);
  if (!isValue) {
    return say`Let it capture only what does not lead there${capture.finaliser.kind === 'finalise' ? ', and use its argument for the value' : ''}.`;
  }
  const value = name === null ? 'the value' : code(name);
  return capture.finaliser.kind === 'finalise'
    ? say`It should use its argument instead.`
    : say`Copy what it needs out of ${value} beforehand, or register it with ${code('Gc.finalise')}, which passes the value in.`;
}
