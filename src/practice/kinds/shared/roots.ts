/**
 * What is said of a picture is true of the heap only if the picture has all that holds each block.
 * A snapshot lists only the roots that a programmer would look for, so the others are added here.
 */
import type { BlockDetail, Root, RunApi } from '../../../protocol';
import { Unfit } from '../../core/exercise';
import type { Heap, HeapBlock } from '../../core/heap';

type Holder = BlockDetail['pointedAtBy']['items'][number];

const cannotDraw = ({ name }: HeapBlock): Unfit =>
  new Unfit(
    `${name} is held by something that the picture would leave out, such as a continuation’s ` +
      'stack. Try a step at which only your own variables and blocks hold your data.',
  );

/** A block that is not drawn, such as a table of the library's, stands as a root if it is alive. */
async function asRoot(
  run: RunApi,
  heap: Heap,
  block: HeapBlock,
  holder: Holder,
): Promise<Root | null> {
  if ('root' in holder) return holder.root;
  if (holder.via) throw cannotDraw(block);
  const isDrawn = (id: number): boolean => heap.blocks.some((each) => each.id === id);
  if (holder.weak || isDrawn(holder.block.id)) return null;
  const liveness = await run.whyAlive(heap.snapshot.step, holder.block.id);
  if (!liveness || liveness.verdict === 'garbage') throw cannotDraw(block);
  if (liveness.path.some((link) => isDrawn(link.block.id))) throw cannotDraw(block);
  const { id } = block;
  return {
    key: `data:${id}`,
    name: 'runtime data',
    kind: 'runtime',
    text: '',
    target: id,
    address: 0,
  };
}

async function unlistedRoot(run: RunApi, heap: Heap, block: HeapBlock): Promise<Root | null> {
  const { items, total } = block.detail.pointedAtBy;
  for (const holder of items) {
    const root = await asRoot(run, heap, block, holder);
    if (root) return root;
  }
  if (total > items.length) throw cannotDraw(block);
  // A value that the running code has in hand is among no block's holders.
  const liveness = await run.whyAlive(heap.snapshot.step, block.id);
  return liveness?.root?.target === block.id && !liveness.root.captured ? liveness.root : null;
}

/** A captured variable is left out: it is a field of its closure. */
export async function withEveryRoot(run: RunApi, heap: Heap): Promise<Heap> {
  const roots = heap.roots.filter(({ captured }) => !captured);
  for (const block of heap.blocks) {
    if (roots.some(({ target }) => target === block.id)) continue;
    const root = await unlistedRoot(run, heap, block);
    if (!root) continue;
    let { name } = root;
    for (let copy = 2; roots.some((each) => each.name === name); copy++)
      name = `${root.name} (${copy})`;
    roots.push({ ...root, name });
  }
  return { ...heap, roots };
}
