/** Takes a reason apart, to hold what it says against the graph. */
import assert from 'node:assert/strict';
import type { Sentence } from '../../../../src/protocol';
import type { Edge, TextGraph } from './text';

/** With code in backquotes, and each pointer by its short name: `xs`, `a.left`. */
export const textOf = (sentence: Sentence): string =>
  sentence
    .map(({ kind, text }) => (kind === 'code' ? `\`${text}\`` : text))
    .join('')
    .replace(/the `(\w+)` field of `(\w)`/gi, '`$2.$1`')
    .replace(/the root (?=`)/gi, '');

export const namesIn = (text: string): string[] =>
  [...text.matchAll(/`(.+?)`/g)].map(([, name]) => name);

/** The groups of the pattern, which must match. */
export function parts(text: string, pattern: RegExp): string[] {
  const match = text.match(pattern);
  assert.ok(match, `“${text}” does not match ${pattern}.`);
  return match.slice(1);
}

export function edgeNamed({ edges }: TextGraph, name: string): Edge {
  const edge = edges.find((each) => each.name === name);
  assert.ok(edge, `There is no pointer ${name}.`);
  return edge;
}

/** The pointers that the text names lead, end to end, from a root to the node. */
export function checkPath(graph: TextGraph, text: string, node: string, lit?: string[]): Edge[] {
  const path = namesIn(text).map((name) => edgeNamed(graph, name));
  assert.deepEqual(
    [...path.map(({ from }) => from), node],
    [null, ...path.map(({ to }) => to)],
    `No path to ${node}: ${text}`,
  );
  for (const { spot } of path) assert.ok(lit?.includes(spot), `${spot} is not lit.`);
  return path;
}

export function checkSame(said: (string | null)[], truth: (string | null)[]): void {
  assert.deepEqual(said.toSorted(), [...new Set(truth)].sort());
}
