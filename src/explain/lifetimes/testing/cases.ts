/** For tests: the programs in `cases.ml`, each headed by what the page should say of its value. */
import { readFileSync } from 'node:fs';

export interface Case {
  /** Such as "dropped: in an outer frame". */
  title: string;
  source: string;
}

export function lifetimeCases(): Case[] {
  const text = readFileSync(new URL('cases.ml', import.meta.url), 'utf8');
  const [prelude, ...parts] = text.split(/^\(\* ([a-z ]+: .*) \*\)$/m);
  return parts.flatMap((title, index) =>
    index % 2 === 0 ? [{ title, source: prelude + parts[index + 1] }] : [],
  );
}
