import type { Message, Site } from '../protocol';

/** The build puts this in. */
declare const SITE: Site;

/** The little of a service worker's world that we need. Its full types clash with the page's. */
interface Scope {
  registration: ServiceWorkerRegistration;
  clients: {
    matchAll(options: { type: 'window'; includeUncontrolled: true }): Promise<{ url: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install', listener: (event: LastingEvent) => void): void;
  addEventListener(
    type: 'message',
    listener: (event: LastingEvent & MessageEvent<Message>) => void,
  ): void;
}

export interface LastingEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
}

export const worker = self as unknown as Scope;
export const site: Site = SITE;
/** The site's address, which ends in a slash. */
export const ROOT = worker.registration.scope;

/** From the root of the site. Empty for the root itself, and for an address outside it. */
export const pathOf = (url: string): string =>
  url.startsWith(ROOT) ? url.slice(ROOT.length).replace(/[?#].*/, '') : '';
