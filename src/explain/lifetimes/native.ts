/**
 * What `ocamlopt` (without flambda) would have done with a value that a frame holds. We run only
 * bytecode, so each answer is "surely" or "cannot say", and never "surely not".
 */
import { NULL, Tag, WORD_BYTES, fieldSlot, type Block, type Slot } from '../../memory/value';
import { bindingOf } from '../calls/frames';
import type { Routine } from '../code/routine';
import { cellsOf, popped } from '../code/stack-layout';
import type { CallFrame } from '../roots/call-stack';
import { Rank, type NamedRoot } from '../roots/root';
import type { Scene } from '../scene';
import { fieldStillNeeded, usesField } from './closure-use';
import { isLocal, isMadeFromArgument, neededNatively } from './derivation';

/** How many blocks to look through for one that cannot be a constant. */
const MAX_LOOKS = 32;

/** A function that is recursive, or makes a closure, is never inlined. A local one may become a jump. */
function hasUnknownArguments(routine: Routine): boolean {
  const { parent, maker } = routine;
  const makesClosure = [...routine.instructions()].some(({ name }) => name.startsWith('CLOSURE'));
  const isDefinition =
    parent?.isTopLevel === true &&
    parent.unit.exports.some((cell) => cell?.closure === routine.entry);
  return maker?.name === 'CLOSUREREC' || (isDefinition && makesClosure);
}

/** False if the native compiler might have worked the value out, and put it outside the heap. */
function isMadeAtRunTime({ heap, labels, moment, vocabulary }: Scene, start: Block): boolean {
  const { memory } = heap;
  const blocks = new Set([start]);
  for (const block of blocks) {
    const tag = memory.tagOf(block);
    if (block === NULL || !heap.isCollectable(block) || heap.wasThereAtStart(block)) continue;
    const { form, fields = [] } = labels.typing.shapeOf(block) ?? {};
    if (fields.some(({ isMutable }) => isMutable)) return true;
    if (tag === Tag.String || tag === Tag.Object || form === 'ref' || form === 'array') return true;
    if (tag === Tag.Closure || !heap.isScanned(block)) continue;
    const pc = moment.originOf(block)?.pc ?? -1;
    const maker = vocabulary.map.routineAt(pc - 1);
    if (maker && hasUnknownArguments(maker) && isMadeFromArgument(maker, pc)) return true;
    for (let field = 0; field < memory.sizeOf(block) && blocks.size < MAX_LOOKS; field++)
      blocks.add(heap.targetOf(fieldSlot(block, field)) || block);
  }
  return false;
}

/** The slots that bytecode will not read again, and native code surely would not either. */
function slotsDroppedNatively({ roots }: Scene): Set<Slot> {
  const spent = roots.named.filter(({ rank }) => rank === Rank.DeadSlot);
  const dropped = new Set(spent.map(({ slot }) => slot));
  for (const { routine, pc, base, cells } of new Set(spent.map(({ frame }) => frame!))) {
    const needed = neededNatively(routine!, pc);
    for (const cell of cellsOf(cells))
      if (needed.has(cell)) dropped.delete(base - cell.depth * WORD_BYTES);
  }
  return dropped;
}

export const isDroppedNatively = (scene: Scene, block: Block): boolean =>
  isMadeAtRunTime(scene, block) && !scene.roots.trace(slotsDroppedNatively(scene)).has(block);

export const fieldOf = (captured: NamedRoot): number => Number(captured.key.split(':')[2]);

/** A native closure leaves out the module's own variables, and any constant. */
function isCapturedNatively(scene: Scene, frame: CallFrame, captured: NamedRoot): boolean {
  const binding = bindingOf(frame.routine!, captured.stamp ?? -1);
  if (binding === null || !isLocal(binding.owner, binding.cell)) return false;
  const isArgument = binding.cell.role === 'argument' && hasUnknownArguments(binding.owner);
  return isArgument || isMadeAtRunTime(scene, captured.target);
}

/** A local function that is only ever called may be turned into a jump, and have no closure. */
function isUsedAsValue({ parent, maker, entry }: Routine): boolean {
  if (!parent || !maker || maker.name === 'CLOSUREREC') return maker !== null;
  const code = [...parent.instructions()];
  const isCalled = (index: number): boolean => code[index + 1]?.name.startsWith('APP') ?? false;
  const made = code.findIndex(({ pc }) => pc === maker.pc);
  const cell = parent.layout.frameAt(code[made + 1].next);
  if (cell?.closure !== entry || !cell.variable) return !isCalled(made);
  return code.some(
    ({ name, operands, next }, index) =>
      name === 'ACC' &&
      popped(parent.layout.frameAt(next) ?? null, operands[0]) === cell &&
      !isCalled(index),
  );
}

/** A variable for whose sake native code surely keeps the running closure, and so `held` too. */
export function keepsClosureNatively(
  scene: Scene,
  frame: CallFrame,
  held: NamedRoot,
): NamedRoot | null {
  const { roots, vocabulary } = scene;
  const routine = frame.routine!;
  if (!isUsedAsValue(routine)) return null;
  if (!usesField(routine, fieldOf(held)) || !isCapturedNatively(scene, frame, held)) return null;
  const captured = (field: number): NamedRoot | undefined =>
    roots
      .ofFrame(frame.index, frame.stack)
      .find((root) => root.isCaptured && fieldOf(root) === field);
  const needed = fieldStillNeeded(vocabulary, frame, (field) => {
    const root = captured(field);
    return root !== undefined && isCapturedNatively(scene, frame, root);
  });
  return needed === null ? null : captured(needed)!;
}
