/** The page's side of downloading everything. */
import type { Message, Progress } from './protocol';
import { register } from './register';

/** The service worker reports several times a second. */
const SILENCE_MS = 15_000;
/** How long to wait for the host to say whether it has a newer version. */
const UPDATE_MS = 3000;
/** Chromium may let the older worker run on for half a minute. */
const TAKEOVER_MS = 45_000;

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Why no copy can be kept at all, for the user. */
function obstacle(): string | null {
  if (!import.meta.env.PROD) return 'The development server keeps no copy. Use the built site.';
  if (!isSecureContext)
    return 'A browser keeps a site only if it comes by HTTPS or from localhost.';
  return navigator.serviceWorker ? null : 'This browser keeps no sites, at least in this window.';
}

/** That of the host's newest version, if the host can be reached. */
async function newestWorker(): Promise<ServiceWorker> {
  const known = await navigator.serviceWorker.getRegistration();
  // Another site's worker may cover our folder too.
  const isOurs = known?.scope === new URL('./', document.baseURI).href;
  const registration = isOurs ? known : await register();
  // An update would queue behind the installation that is under way.
  if (!registration.installing) {
    await Promise.race([registration.update().catch(() => {}), pause(UPDATE_MS)]);
  }
  const worker = registration.installing ?? registration.waiting ?? registration.active;
  if (!worker) throw new Error('Its service worker did not start.');
  return worker;
}

function download(worker: ServiceWorker, report: (progress: Progress) => void): Promise<Progress> {
  const { port1, port2 } = new MessageChannel();
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<Progress>((resolve, reject) => {
    const giveUp = (): void => reject(new Error('The browser stopped the download.'));
    timer = setTimeout(giveUp, SILENCE_MS);
    port1.onmessage = ({ data }: MessageEvent<Progress>) => {
      clearTimeout(timer);
      timer = setTimeout(giveUp, SILENCE_MS);
      if (data.isOver) resolve(data);
      else report(data);
    };
    worker.postMessage({ kind: 'everything' } satisfies Message, [port2]);
  }).finally(() => {
    clearTimeout(timer);
    port1.close();
  });
}

/** Files alone are not enough: their worker has to be the one that answers requests. */
async function takeover(worker: ServiceWorker): Promise<void> {
  const isOver = (): boolean => worker.state === 'activated' || worker.state === 'redundant';
  const over = new Promise<void>((resolve) =>
    worker.addEventListener('statechange', () => isOver() && resolve()),
  );
  if (!isOver()) await Promise.race([over, pause(TAKEOVER_MS)]);
  if (worker.state === 'redundant') throw new Error('The download was interrupted.');
  if (!isOver()) {
    throw new Error(
      'An older version is still in use. Close every tab of Camlscope, and try again.',
    );
  }
}

/** Gives the last report, which names any part that failed. Rejects with a message for the user. */
export async function downloadEverything(report: (progress: Progress) => void): Promise<Progress> {
  const reason = obstacle();
  if (reason) throw new Error(reason);
  const worker = await newestWorker().catch((cause: Error) => {
    throw new Error(`The browser could not start keeping the site. ${cause.message}`, { cause });
  });
  // Asks the browser not to clear the copy when its disk fills. It is free to refuse.
  navigator.storage?.persist?.().catch(() => {});
  const last = await download(worker, report);
  if (!last.parts.some(({ failure }) => failure)) await takeover(worker);
  return last;
}
