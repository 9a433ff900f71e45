/** The layout is written as generators, which yield wherever it may be put aside for a while. */
export type Work<T> = Generator<void, T, void>;

/** Short enough that a press waits for less than a frame. */
const SLICE_MS = 10;

export function atOnce<T>(work: Work<T>): T {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

/** Gives each slice a task of its own. Once `signal` is aborted, it throws the reason. */
export async function inSlices<T>(work: Work<T>, signal: AbortSignal): Promise<T> {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
    const endMs = performance.now() + SLICE_MS;
    do {
      const next = work.next();
      if (next.done) return next.value;
    } while (performance.now() < endMs);
  }
}
