import { useRun } from '../../app';
import { MACHINE_AREAS } from '../../protocol';

/** Beyond this many blocks, a search of the whole heap at each step would slow play down. */
const LARGE_HEAP_BLOCKS = 30_000;

/** Whether questions that search the whole heap should wait until play is paused. */
export const useMustWait = (): boolean =>
  useRun(({ playing, snapshot }) => {
    if (!playing || !snapshot) return false;
    const blocks = Object.entries(snapshot.heap.areas)
      .filter(([area]) => !MACHINE_AREAS.some((each) => each === area))
      .reduce((sum, [, { blockCount }]) => sum + blockCount, 0);
    return blocks > LARGE_HEAP_BLOCKS;
  });
