import type { Message } from './protocol';

/** Long enough for the first example to have the network and the processor to itself. */
const DELAY_MS = 1000;

/** The parts that this visit has used. */
const used = new Set<string>();
let registration: ServiceWorkerRegistration | undefined;

/** The version of the site that is in use hears it, and so does any that is on its way. */
function tell(message: Message): void {
  const { active, waiting, installing } = registration ?? {};
  // One that waits takes over when the active one is idle, so that is left in peace.
  (waiting ?? active)?.postMessage(message);
  installing?.postMessage(message);
}

function reportVisit(): void {
  used.forEach(tell);
  tell({ kind: 'visit', urls: performance.getEntriesByType('resource').map(({ name }) => name) });
}

/** Rejects in a private window, a sandboxed frame, or a page that is not served securely. */
export async function register(): Promise<ServiceWorkerRegistration> {
  registration = await navigator.serviceWorker.register('./service-worker.js');
  navigator.serviceWorker.addEventListener('controllerchange', reportVisit);
  reportVisit();
  return registration;
}

/** Where the browser will not keep the site, it still works while online, so nothing is said. */
export function keepForOffline(): void {
  if (import.meta.env.PROD) setTimeout(() => register().catch(() => {}), DELAY_MS);
}

/** Has the whole of a release or a collector kept too. */
export function keepPartForOffline(name: string): void {
  used.add(name);
  tell(name);
}
