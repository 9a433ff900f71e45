/** Long enough for the first example to have the network and the processor to itself. */
const DELAY_MS = 1000;

/** The parts that this visit has used. */
const used = new Set<string>();

/** Where the browser will not keep the site, it still works while online, so nothing is said. */
export function keepForOffline(): void {
  if (!import.meta.env.PROD) return;
  setTimeout(async () => {
    try {
      const { installing } = await navigator.serviceWorker.register('./service-worker.js');
      for (const name of used) installing?.postMessage(name);
    } catch {
      // A private window, a sandboxed frame, or a page that is not served securely.
    }
  }, DELAY_MS);
}

/**
 * Has a release or a collector kept too, by the version of the site that is in use and by any that
 * waits.
 */
export async function keepPartForOffline(name: string): Promise<void> {
  used.add(name);
  try {
    const { active, waiting, installing } = await navigator.serviceWorker.ready;
    for (const version of [active, waiting, installing]) version?.postMessage(name);
  } catch {
    // As above.
  }
}
