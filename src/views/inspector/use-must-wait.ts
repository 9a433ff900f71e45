import { useRun } from '../../app';

/** Beyond this many blocks, a search of the whole heap at each step would slow play down. */
const LARGE_HEAP_BLOCKS = 30_000;

/** Whether questions that search the whole heap should wait until play is paused. */
export const useMustWait = (): boolean =>
  useRun(({ playing, snapshot }) => {
    if (!playing || !snapshot) return false;
    const { minor, major } = snapshot.heap.areas;
    return minor.blockCount + major.blockCount > LARGE_HEAP_BLOCKS;
  });
