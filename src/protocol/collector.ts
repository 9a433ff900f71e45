/** What the page knows of a collector without loading it. `collectors/registry.ts` lists them. */

export interface CollectorSetting {
  /** In links, in lessons, and on the command line. */
  key: string;
  title: string;
  /** The first is the default. */
  choices: { value: string; title: string; meaning: string }[];
}

/** `Plugin` is the worker's `CollectorPlugin`, of which the page knows nothing. */
export interface CollectorAbout<Plugin = unknown> {
  /** In links, in lessons, and after `run --collector`. It never changes. */
  name: string;
  title: string;
  /** One sentence, for whoever is choosing. */
  summary: string;
  /** Lists of collectors go by this, lowest first. */
  order: number;
  /** `() => import('./index')`. The page's own bundle is built without it. */
  load?(): Promise<{ default: Plugin }>;
  settings: CollectorSetting[];
}
