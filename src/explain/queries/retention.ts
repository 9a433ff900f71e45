import { NULL, Tag, WORD_BYTES, type Block, type Slot } from '../../memory/value';
import { MAX_BLOCKS, type Retention, type Sentence } from '../../protocol';
import { Reach } from '../heap/reach';
import { bufferOf, unwrittenBytes } from '../holders/buffers';
import { describeRoot } from '../roots/groups';
import type { NamedRoot } from '../roots/root';
import type { Scene } from '../scene';
import { capitalised, count, say, words } from '../../protocol/sentence';
import { capturedField } from '../values/closures';

const MAX_LISTED = 50;

/** The heap blocks that the roots reach but this narrower search does not, nearest first. */
export function lostIn(scene: Scene, narrower: Reach): Int32Array {
  return scene.reach.found.filter(
    (block) => !narrower.has(block) && scene.heap.isCollectable(block),
  );
}

export const wordsIn = ({ heap }: Scene, blocks: Int32Array): number =>
  blocks.reduce((sum: number, block: Block) => sum + heap.memory.sizeOf(block) + 1, 0);

/** A function that mentions a variable holds its own copy of the pointer, which goes with it. */
function traceWithout(
  { heap, roots, vocabulary }: Scene,
  root: NamedRoot,
): { narrower: Reach; isCaptured: boolean } {
  const { memory } = heap;
  const { stamp, target } = root;
  const isCopy = (other: NamedRoot): boolean =>
    other.copyOf === root.key ||
    (stamp !== undefined &&
      other.stamp === stamp &&
      other.target === target &&
      other.isCaptured === true);
  const slots = new Set([root, ...roots.named.filter(isCopy)].map(({ slot }) => slot));
  let isCaptured = roots.named.some((other) => isCopy(other) && other.isCaptured === true);
  const isCut = (holder: Block, slot: Slot): boolean => {
    if (slots.has(slot)) return true;
    const isInClosure =
      stamp !== undefined &&
      memory.tagOf(holder) === Tag.Closure &&
      capturedField(memory, vocabulary.map, holder, (slot - holder) / WORD_BYTES)?.stamp === stamp;
    isCaptured ||= isInClosure;
    return isInClosure;
  };
  const narrower = roots.trace(slots, target === NULL ? {} : { cut: { target, isCut } });
  return { narrower, isCaptured };
}

/** A buffer goes with the last of its handles. */
function outsideBytesLost({ rt }: Scene, lost: Int32Array, narrower: Reach): number {
  const freed = new Map<string, number>();
  for (const block of lost) {
    const buffer = bufferOf(rt, block);
    const staysToBeFlushed = buffer?.kind === 'channel' && unwrittenBytes(buffer.channel) > 0;
    if (buffer && !staysToBeFlushed) freed.set(buffer.key, buffer.size[64].outsideBytes);
  }
  if (freed.size > 0)
    for (const block of narrower.found) freed.delete(bufferOf(rt, block)?.key ?? '');
  return [...freed.values()].reduce((sum, bytes) => sum + bytes, 0);
}

export function retention(scene: Scene, key: string): Retention | null {
  const { labels, moment, roots } = scene;
  const root = roots.byKey(key);
  if (root === null) return null;
  const { narrower, isCaptured } = traceWithout(scene, root);
  const lost = lostIn(scene, narrower);
  const lostWords = wordsIn(scene, lost);
  const copies = isCaptured ? ' and the copies that functions keep of it' : '';
  const outsideBytes = outsideBytesLost(scene, lost, narrower);
  const outside = outsideBytes > 0 ? `, and ${count(outsideBytes, 'byte')} outside the heap,` : '';
  return {
    root: describeRoot(scene, root),
    words: lostWords,
    outsideBytes,
    blocks: {
      items: Array.from(lost.subarray(0, MAX_LISTED), (it) => labels.ref(it)),
      total: lost.length,
    },
    ids: Uint32Array.from(lost.subarray(0, MAX_BLOCKS), (block) => moment.idOf(block)),
    explanation: capitalised(
      lost.length > 0
        ? say`Without ${root.phrase}${copies}, ${count(lost.length, 'block')} would be [[garbage]]: ${words(lostWords)}${outside} that nothing else keeps alive.`
        : nothingLost(scene, root, narrower),
    ),
  };
}

function nothingLost(scene: Scene, root: NamedRoot, narrower: Reach): Sentence {
  const { heap, labels, roots } = scene;
  if (root.target === NULL) return say`${root.phrase} holds no block, so it keeps nothing alive.`;
  const lead = say`Nothing would die without ${root.phrase}`;
  if (!heap.isCollectable(root.target))
    return say`${lead}: its block is outside the heap, and is never freed.`;
  const path = narrower.pathTo(root.target);
  const other = roots.at(path[0].slot)?.phrase ?? say`data in the [[static area]]`;
  const through = path.length > 1 ? say`, through ${labels.part(path.at(-2)!.block)}` : '';
  return say`${lead}: ${other} also leads to the same block${through}.`;
}
