/** What the build, the page and the service worker say to each other. */

export interface SiteFile {
  /** From the root of the site. */
  path: string;
  sizeBytes: number;
  /** The start of its SHA-256, in hexadecimal. An asset has none: its name says as much. */
  revision?: string;
}

export const REVISION_DIGITS = 16;

/** One build of the site. */
export interface Site {
  /** Changes when any file does. */
  version: string;
  /** The path of the script that the page starts from. */
  entry: string;
  files: SiteFile[];
  /** The paths of each release and textbook collector, by its name, and those of `COMMON`. */
  parts: Record<string, string[]>;
}

/** The part that is always kept: the page, the runtime, the lessons and practice. */
export const COMMON = 'common';

/** Archives keep their names from build to build, so a request says which revision it needs. */
export const REVISION_HEADER = 'Camlscope-Revision';

export type Message =
  /** The name of a part that has been used. Tabs of earlier versions send this too. */
  | string
  /** What a tab has fetched so far, perhaps with no service worker to see it. */
  | { kind: 'visit'; urls: string[] }
  /** Comes with a port, for `Progress`. */
  | { kind: 'everything' };

export interface Amount {
  sizeBytes: number;
  keptBytes: number;
}

export interface Progress extends Amount {
  isOver: boolean;
  /** Two parts may share files, which the totals count once. */
  parts: (Amount & { name: string; failure: string | null })[];
}
