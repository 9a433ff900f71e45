export interface GlossaryEntry {
  title: string;
  /** The number of the lesson that shows it. */
  lesson?: number;
  /** With `code` and [[links]], as in a lesson. */
  text: string;
}

/** By key, which for `[[free list]]` is `free-list`. */
export type Glossary = Readonly<Record<string, GlossaryEntry>>;
