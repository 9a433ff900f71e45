/** What the page knows of a collector without loading it. `collectors/registry.ts` lists them. */

export interface CollectorSetting {
  /** In links, in lessons, and on the command line. */
  key: string;
  title: string;
  /** The first is the default. */
  choices: { value: string; title: string; meaning: string }[];
}

export interface CollectorAbout {
  /** In links, in lessons, and after `run --collector`. It never changes. */
  name: string;
  title: string;
  /** One sentence, for whoever is choosing. */
  summary: string;
  settings: CollectorSetting[];
}
