/** Why a value outlives its last use: a frame still has it, or the running closure does. */
import type { Block, Slot } from '../../memory/value';
import type { LifetimeNote, Sentence } from '../../protocol';
import { mention } from '../calls/frames';
import { watchersOf } from '../queries/watchers';
import type { CallStack } from '../roots/call-stack';
import { Rank, type NamedRoot } from '../roots/root';
import type { Scene } from '../scene';
import { code, say, type Phrase } from '../../protocol/sentence';
import { readsFieldLater } from './closure-use';
import { fieldOf, isDroppedNatively, keepsClosureNatively } from './native';

const MAX_NOTES = 2;
/** Each costs a few searches of the heap. */
const MAX_CANDIDATES = 4;

const spentSlots = (roots: readonly NamedRoot[]): Set<Slot> =>
  new Set(roots.filter(({ rank }) => rank === Rank.DeadSlot).map(({ slot }) => slot));

/**
 * For a block that a slot leads to which the program will not read again. Null if anything but
 * such slots leads to it too.
 */
export function heldByFrame(scene: Scene, root: NamedRoot, block: Block): Sentence | null {
  const { roots, vocabulary } = scene;
  if (root.kind === 'global' || roots.trace(spentSlots(roots.named)).has(block)) return null;
  const { index, routine, stack } = root.frame!;
  const isAlone = !roots.trace(spentSlots(roots.ofFrame(index, stack))).has(block);
  const holder = isAlone
    ? say`Only the [[frame]] of ${mention(vocabulary, routine)} holds`
    : say`Only [[frames|frame]] hold`;
  const variable = root.kind === 'local' ? root : root.copyOf ? roots.byKey(root.copyOf) : null;
  const name = variable ? code(variable.name) : root.name;
  const held = root.target === block ? say`${variable ? name : 'it'}` : say`it, through ${name}`;
  const native = isDroppedNatively(scene, block)
    ? ' Native code would have dropped it after its last use.'
    : '';
  return say`${holder} ${held}. The program will not use that again, but in bytecode it is a [[root]]
    until its scope ends.${native}`;
}

/** For a variable that the running function has captured. `onward` follows its name. */
export function heldByClosure(scene: Scene, root: NamedRoot, onward: Phrase = ''): Sentence {
  const frame = root.frame!;
  const holds = say`The running [[closure]], ${mention(scene.vocabulary, frame.routine)}, holds ${code(root.name)}${onward}.`;
  if (readsFieldLater(frame, fieldOf(root))) return holds;
  const needed = keepsClosureNatively(scene, frame, root);
  const native = needed
    ? say` That is so in native code too, since this one still needs ${code(needed.name)}.`
    : '';
  return say`${holds} A closure keeps all that it captured, even after its last use.${native}`;
}

/** About the variables of these frames that are past their last use, and alone keep a block alive. */
export function lifetimeNotes(
  scene: Scene,
  stack: CallStack,
  frames: readonly number[],
): LifetimeNote[] {
  const { heap, roots } = scene;
  if (!heap.isSmall) return [];
  const isPastUse = (root: NamedRoot): boolean =>
    root.isCaptured ? !readsFieldLater(root.frame!, fieldOf(root)) : root.rank === Rank.DeadSlot;
  const isInHand = ({ target }: NamedRoot): boolean =>
    roots.named.some((it) => it.rank === Rank.Temporary && it.target === target);
  const candidates = frames
    .flatMap((index) => roots.ofFrame(index, stack))
    .filter(({ kind, target }) => kind === 'local' && heap.isCollectable(target))
    .filter(({ target }) => !heap.wasThereAtStart(target))
    .filter(
      (root) =>
        isPastUse(root) &&
        !isInHand(root) &&
        scene.reach.pathTo(root.target)[0]?.slot === root.slot,
    );
  const hasFinaliser = ({ target }: NamedRoot): boolean => watchersOf(scene, target).length > 0;
  return candidates
    .sort((a, b) => Number(hasFinaliser(b)) - Number(hasFinaliser(a)))
    .slice(0, MAX_CANDIDATES)
    .flatMap((root) => {
      const note = root.isCaptured
        ? heldByClosure(scene, root)
        : heldByFrame(scene, root, root.target);
      return note ? [{ explanation: note, hasFinaliser: hasFinaliser(root) }] : [];
    })
    .slice(0, MAX_NOTES);
}
