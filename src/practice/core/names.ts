/** How an exercise is named: in links, in progress and in files of moves. */
import type { Level } from './exercise';

/** In the order in which they are suggested. */
export const KIND_NAMES = [
  'reachability',
  'layout',
  'promotion',
  'marking',
  'barrier',
  'allocation',
  'compaction',
  'copying',
  'counting',
  'finalisers',
] as const;
export type KindName = (typeof KIND_NAMES)[number];

/** Of what the seeds mean. A link that names none means 1. */
export const EDITION = 1;
export const MAX_SEED = 999_999_999;

export interface ExerciseId {
  kind: KindName;
  level: Level;
  seed: number;
}

export const isKindName = (text: string): text is KindName =>
  KIND_NAMES.some((name) => name === text);

/** Such as `marking.1.7`. */
export const keyOf = ({ kind, level, seed }: ExerciseId): string => `${kind}.${level}.${seed}`;

/** Throws an error that names the part that is wrong. */
export function exerciseId(kind: string, level: string, seed: string): ExerciseId {
  if (!isKindName(kind)) {
    throw new Error(`There is no exercise called “${kind}”. There are ${KIND_NAMES.join(', ')}.`);
  }
  if (!/^[123]$/.test(level)) throw new Error(`The level must be 1, 2 or 3, and not “${level}”.`);
  if (!/^\d{1,9}$/.test(seed)) {
    throw new Error(`The seed must be a whole number from 0 to ${MAX_SEED}, and not “${seed}”.`);
  }
  return { kind, level: Number(level) as Level, seed: Number(seed) };
}
