/**
 * Keeps a copy of the site, so that it works offline after the first visit. A release, or a
 * textbook collector, is a part that joins the copy when it is first used.
 *
 * A new version takes over as soon as it has every part that the older ones had, and not before.
 * Their copies stay for as long as a tab may need them.
 */
import { clientsClaim } from 'workbox-core';
import { COMMON, type Message } from '../protocol';
import { dropOlderCopiesIfAlone } from './copies';
import { keepEverything } from './everything';
import { keepParts } from './keeping';
import { answerRequests } from './routes';
import { ROOT, site, worker, type LastingEvent } from './scope';
import { ALL_PARTS, wantedParts } from './wanted';

/** What tabs have asked for so far. */
let asked: Promise<unknown> = Promise.resolve();

async function install(event: LastingEvent): Promise<void> {
  const needed = worker.registration.active ? await wantedParts() : [COMMON];
  const isWhole = await keepParts(needed, event);
  // Even after a failure, since a tab may be waiting to hear of it.
  await asked;
  if (!isWhole) throw new Error('Some files could not be kept. The next visit tries again.');
  await worker.skipWaiting();
}

async function obey(event: LastingEvent & MessageEvent<Message>): Promise<void> {
  const { data } = event;
  if (typeof data === 'string') {
    if (ALL_PARTS.includes(data)) await keepParts([data], event);
  } else if (data.kind === 'everything') {
    await keepEverything(event.ports[0], event);
  } else if (data.kind === 'visit') {
    const isWhole = await keepParts(await wantedParts(data.urls), event);
    if (isWhole && data.urls.includes(ROOT + site.entry)) await dropOlderCopiesIfAlone();
  }
}

worker.addEventListener('install', (event) => event.waitUntil(install(event)));

worker.addEventListener('message', (event) => {
  // A tab asks again at its next run or visit, so a failure can be let go.
  asked = Promise.allSettled([asked, obey(event)]);
  event.waitUntil(asked);
});

clientsClaim();
answerRequests();
