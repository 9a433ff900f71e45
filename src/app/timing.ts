export const sleep = (ms: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, ms));

/** A tab in the background has no frames. */
const LONGEST_FRAME_MS = 100;

export function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    globalThis.requestAnimationFrame?.(() => resolve());
    setTimeout(resolve, LONGEST_FRAME_MS);
  });
}

/**
 * Makes a function that runs `task`, one at a time and with `rest` between. However many calls come
 * meanwhile, they share one more run. Each call settles after a run that started after it.
 */
export function coalesce(
  task: () => Promise<void>,
  rest: () => Promise<void>,
): () => Promise<void> {
  let free: Promise<void> = Promise.resolve();
  let waiting: Promise<void> | undefined;
  return () => {
    if (waiting) return waiting;
    waiting = free.then(() => {
      waiting = undefined;
      return task();
    });
    free = waiting.then(rest, rest);
    return waiting;
  };
}
