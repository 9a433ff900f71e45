/** What `ocamlrun` logs of each major slice of `large-arrays.ml`, and its `Gc.stat` at the end. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../tools/paths';

const read = (extension: string): string =>
  readFileSync(join(ROOT, `src/collectors/ocaml-4/testing/large-arrays.${extension}`), 'utf8');

export const LARGE_ARRAYS = { source: read('ml'), parameters: 's=32k,w=3' };

const [stat, ...logged] = read('expected').split('ordered work');
const MILLIONTHS = 1e6;

const figure = (text: string, name: string): number =>
  Number(RegExp(`^${name}(?: =|:) +(\\d+)`, 'm').exec(text)?.[1]);

export const realStat = (field: string): number => figure(stat, field);

/** The slices that follow the program's allocations. Shares are fractions of a cycle. */
export const REAL_SLICES = logged
  .map((text) => ({
    allocatedWords: figure(text, 'allocated_words'),
    addedShare: figure(text, 'raw work-to-do') / MILLIONTHS,
    putOffShare: figure(text, 'work backlog') / MILLIONTHS,
    share: figure(text, 'filtered work-to-do') / MILLIONTHS,
    workWords: figure(text, 'computed work'),
    isMarking: /^computed work.*\nMarking/m.test(text),
  }))
  .filter(({ allocatedWords }) => allocatedWords > 0);
