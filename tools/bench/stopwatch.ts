/** Timing that is done inside the page, so that driving the browser is no part of it. */
import type { App } from '../../e2e/helpers';

/** From the `trigger` event that `act` causes, until the page has a new step on show. */
export async function msUntilShown(
  app: App,
  trigger: 'click' | 'pointerdown',
  act: () => Promise<void>,
): Promise<number> {
  const stopwatch = await app.narration.evaluateHandle((narration, type) => {
    let startMs = NaN;
    addEventListener(type, (event) => (startMs = event.timeStamp), { capture: true, once: true });
    const elapsedMs = new Promise<number>((resolve, reject) => {
      setTimeout(() => reject(new Error('The page showed no new step within a minute.')), 60_000);
      new MutationObserver((_changes, observer) => {
        if (Number.isNaN(startMs) || narration.getAttribute('aria-busy') === 'true') return;
        observer.disconnect();
        resolve(performance.now() - startMs);
      }).observe(narration, { attributeFilter: ['aria-busy', 'data-step'] });
    });
    return { elapsedMs };
  }, trigger);
  await act();
  return stopwatch.evaluate(({ elapsedMs }) => elapsedMs);
}

/** The tasks of the main thread that took over 50 ms while `act` ran, in milliseconds. */
export async function longTasks(app: App, act: () => Promise<void>): Promise<number[]> {
  const log = await app.page.evaluateHandle(() => {
    const durations: number[] = [];
    new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map((entry) => entry.duration)),
    ).observe({ type: 'longtask' });
    return durations;
  });
  await act();
  return log.jsonValue();
}
