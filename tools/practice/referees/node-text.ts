/** For the referees of compaction and copying: the heap that a program's text describes. */
import assert from 'node:assert/strict';
import type { Scene } from '../../../src/practice/core/exercise';
import type { StripPane } from '../../../src/practice/core/board';
import type { RunApi, Sentence } from '../../../src/protocol';

export interface TextNode {
  name: string;
  at: number;
  size: number;
  /** After `name`. `to` is a node's letter, or null. */
  fields: { name: string; to: string | null }[];
}

export interface TextHeap {
  /** As they are made, which is by address. */
  nodes: Map<string, TextNode>;
  roots: Map<string, string>;
  live: Set<string>;
}

export function readNodes(source: string): TextHeap {
  const roots = new Map<string, string>();
  for (const [, name, to] of source.matchAll(/^let (.s) =$[\s\S]*?^ {2}([a-h])$/gm)) {
    roots.set(name, to);
  }
  const nodes = new Map<string, TextNode>();
  let at = 0;
  for (const [, name, rest] of source.matchAll(/\{name='(.)'([^}]*)\}/g)) {
    const fields = [...rest.matchAll(/(\w+)=(\w+)/g)].map(([, field, value]) => ({
      name: field,
      to: value === 'Nil' ? null : (roots.get(value) ?? value),
    }));
    nodes.set(name, { name, at, size: fields.length + 2, fields });
    at += fields.length + 2;
  }
  for (const [, name, field, to] of source.matchAll(/match (.) with[^.]*\.(\w+) <- (.)/g)) {
    nodes.get(name)!.fields.find((each) => each.name === field)!.to = to;
  }
  const live = new Set<string>();
  const visit = (name: string | null): void => {
    if (name === null || live.has(name)) return;
    live.add(name);
    for (const { to } of nodes.get(name)!.fields) visit(to);
  };
  for (const to of roots.values()) visit(to);
  assert.equal(roots.size, 2);
  assert.ok(live.size < nodes.size, 'There is no garbage.');
  return { nodes, roots, live };
}

/** Where each node is when the collection ends, from the run's raw words; and where pointers lead. */
export async function realPlaces(run: RunApi): Promise<Record<string, number>> {
  const filters = [{ events: ['collectionEnd'] }];
  const step = await run.find({ from: 0, direction: 'forward', filters });
  const { heap, roots, description } = await run.snapshot(step!);
  const { blocks, cells } = description.spaces
    .filter(({ role }) => role === 'heap')
    .map(({ area }) => heap.areas[area])
    .find(({ usedWords }) => usedWords > 0)!;
  const wordOf = (id: number): number => blocks!.startWord[blocks!.id.indexOf(id)];
  const places: Record<string, number> = {};
  for (const [index, at] of blocks!.startWord.entries()) {
    if (blocks!.id[index] === 0) continue;
    const name = cells!.text[at + 1].match(/^'(.)'$/)![1];
    places[`block:${name}`] = at;
    for (let field = 1; field < blocks!.words[index] - 1; field++) {
      const target = cells!.target[at + 1 + field];
      if (target !== 0) places[`field:${name}.${field}`] = wordOf(target);
    }
  }
  for (const { name, target } of roots.flatMap((group) => group.roots)) {
    if (/^.s$/.test(name)) places[`root:${name}`] = wordOf(target);
  }
  return places;
}

/** The same, from the second strip. A pointer that leads out of it is at -1. */
export function shownPlaces({ board }: Scene): Record<string, number> {
  const { boxes } = board.panes[1] as StripPane;
  const places: Record<string, number> = {};
  let at = 0;
  for (const { id, words, state } of boxes) {
    if (state !== 'unused') places[id] = at;
    at += words;
  }
  for (const { id, to, text } of [...board.roots, ...boxes.flatMap(({ slots }) => slots)]) {
    places[id] = to ? (places[to] ?? -1) : Number(text!.slice(1));
  }
  return places;
}

export const namesIn = (sentence: Sentence): string[] =>
  sentence.filter(({ kind }) => kind === 'code').map(({ text }) => text);

/** What a root's or field's spot stands for. `names` are those that a sentence calls it by. */
export function pointerAt({ nodes, roots }: TextHeap, spot: string, mark = '') {
  const [, holder, index] = spot.match(/^(?:root|field):(\w+)(?:\.(\d))?$/)!;
  if (!index) return { holder: null, to: roots.get(holder)!, names: [holder] };
  const { name, to } = nodes.get(holder)!.fields[Number(index) - 1];
  return { holder, to: to!, names: [name, holder + mark] };
}

export const fieldSpotsOf = ({ name, fields }: TextNode): string[] =>
  fields.flatMap(({ to }, index) => (to ? [`field:${name}.${index + 1}`] : []));
