/**
 * The programs in `programs/holders` end with a part that measures their values on real OCaml. It
 * prints `name|words|32-bit words|bytes outside the heap`, from `Obj.reachable_words` and the header
 * that `Marshal` writes.
 */
import { readProgram, realOutput } from './programs';

export interface Measure {
  words: number;
  narrowWords: number;
  outsideBytes: number;
}

export interface MeasuredProgram {
  /** Without the part that measures it. */
  source: string;
  sizes: Record<string, Measure>;
}

export function measuredProgram(name: string): MeasuredProgram {
  const [source] = readProgram(`holders/${name}`).split('\n(* Measured from here on');
  const lines = realOutput(`holders/${name}`).matchAll(/^(.+)\|(\d+)\|(\d+)\|(\d+)$/gm);
  const sizes = Array.from(lines, ([, holder, ...figures]): [string, Measure] => {
    const [words, narrowWords, outsideBytes] = figures.map(Number);
    return [holder, { words, narrowWords, outsideBytes }];
  });
  return { source, sizes: Object.fromEntries(sizes) };
}
