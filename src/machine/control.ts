/** The collector's parameters, and how `OCAMLRUNPARAM` sets them. */
import { REAL_SCALE, type Scale } from '../memory/scale';
import { roundUp } from '../memory/value';
import type { ReleaseName } from './release';

export enum Policy {
  NextFit,
  FirstFit,
  BestFit,
}

/** The fields of `Gc.control`. */
export interface Control {
  minorHeapWords: number;
  /** A percentage of the heap up to 1000, and a number of words above that. */
  heapIncrement: number;
  /** The garbage to put up with, as a percentage of live data. Lower means more work. */
  spaceOverhead: number;
  /** A sum of `Verbose` bits. */
  verbose: number;
  /** Free memory, as a percentage of live data, at which the heap is compacted. */
  maxOverhead: number;
  stackLimitWords: number;
  policy: Policy;
  /** The number of slices over which a burst of work is spread. */
  window: number;
  customMajorRatio: number;
  customMinorRatio: number;
  customMinorMaxBytes: number;
}

/** In the order of the OCaml record. */
export const CONTROL_FIELDS = [
  'minorHeapWords',
  'heapIncrement',
  'spaceOverhead',
  'verbose',
  'maxOverhead',
  'stackLimitWords',
  'policy',
  'window',
  'customMajorRatio',
  'customMinorRatio',
  'customMinorMaxBytes',
] as const satisfies readonly (keyof Control)[];

export const MAX_WINDOW = 50;
const MAX_MINOR_HEAP_WORDS = 2 ** 28;

export interface RunParameters {
  /** The fields that were given. The others have the defaults of the scale. */
  control: Partial<Control>;
  initialHeapWords: number | undefined;
  /** 1 records backtraces; 2 also loads the debug information at the start. */
  backtrace: number;
  parserTrace: number;
  traceLevel: number;
  hugePages: number;
  warnings: number;
  /** From here on, OCaml 5's alone. */
  maxDomains: number;
  cleanUpOnExit: number;
  eventsLogSize: number;
  verifyHeap: number;
}

const CONTROL_LETTERS: Record<string, keyof Control> = {
  s: 'minorHeapWords',
  i: 'heapIncrement',
  o: 'spaceOverhead',
  v: 'verbose',
  O: 'maxOverhead',
  l: 'stackLimitWords',
  a: 'policy',
  w: 'window',
  M: 'customMajorRatio',
  m: 'customMinorRatio',
  n: 'customMinorMaxBytes',
};

const OTHER_LETTERS: Record<string, Exclude<keyof RunParameters, 'control'>> = {
  h: 'initialHeapWords',
  b: 'backtrace',
  p: 'parserTrace',
  t: 'traceLevel',
  H: 'hugePages',
  W: 'warnings',
  d: 'maxDomains',
  c: 'cleanUpOnExit',
  e: 'eventsLogSize',
  V: 'verifyHeap',
};

const MULTIPLIERS: Record<string, number> = { k: 2 ** 10, M: 2 ** 20, G: 2 ** 30 };

/** Like the real runtime, this ignores what it does not understand. */
export function parseRunParameters(env: Record<string, string>): RunParameters {
  const parameters: RunParameters = {
    control: {},
    initialHeapWords: undefined,
    backtrace: 0,
    parserTrace: 0,
    traceLevel: 0,
    hugePages: 0,
    warnings: 0,
    maxDomains: 128,
    cleanUpOnExit: 0,
    eventsLogSize: 16,
    verifyHeap: 0,
  };
  for (const item of (env.OCAMLRUNPARAM ?? env.CAMLRUNPARAM ?? '').split(',')) {
    const letter = item.charAt(0);
    const amount = parseAmount(item.slice(1));
    if (letter in CONTROL_LETTERS) parameters.control[CONTROL_LETTERS[letter]] = amount;
    else if (letter in OTHER_LETTERS) parameters[OTHER_LETTERS[letter]] = amount;
  }
  return parameters;
}

/** `=12`, `=0x1f` or `=32k`. The digits are read as 32 bits, and anything else means 1. */
function parseAmount(text: string): number {
  const match = /^=(?:(0x[\da-fA-F]+)|\s*([+-]?\d+))(.?)/.exec(text);
  if (match === null) return 1;
  const digits = BigInt(match[1] ?? match[2]);
  return Number(BigInt.asUintN(32, digits)) * (MULTIPLIERS[match[3]] ?? 1);
}

/** OCaml 5's collector has no use for the increment, the maximum overhead, the policy or the window. */
export function defaultControl(scale: Scale = REAL_SCALE, release: ReleaseName = '4.14'): Control {
  const isFive = release === '5.3';
  return {
    minorHeapWords: scale.defaultMinorHeapWords,
    heapIncrement: 15,
    spaceOverhead: 120,
    verbose: 0,
    maxOverhead: 500,
    stackLimitWords: isFive && scale.name === 'real' ? 2 ** 27 : 2 ** 20,
    policy: Policy.BestFit,
    window: 1,
    customMajorRatio: 44,
    customMinorRatio: 100,
    customMinorMaxBytes: isFive ? 70_000 : 8192,
  };
}

/** Brings each field into its range. */
export function normalise(control: Control, scale: Scale, release: ReleaseName = '4.14'): Control {
  const clamp = (n: number, low: number, high: number): number => Math.min(Math.max(n, low), high);
  const takesOnePage = release === '5.3' && scale.name === 'real';
  const leastWords = takesOnePage ? scale.pageWords : scale.minMinorHeapWords;
  const minorWords = clamp(control.minorHeapWords, leastWords, MAX_MINOR_HEAP_WORDS);
  return {
    ...control,
    minorHeapWords: roundUp(minorWords, scale.pageWords),
    spaceOverhead: control.spaceOverhead || 1,
    policy: control.policy in Policy ? control.policy : Policy.BestFit,
    window: clamp(control.window, 1, MAX_WINDOW),
    customMajorRatio: control.customMajorRatio || 1,
    customMinorRatio: control.customMinorRatio || 1,
  };
}

/** The real runtime keeps most parameters unsigned, so that a negative one is enormous. */
export const unsigned = (n: number): number => (n < 0 ? n + 2 ** 64 : n);
