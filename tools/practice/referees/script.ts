/**
 * For the referees of `counting` and `barrier`: reads a program's text, and carries out its
 * assignments on a table from cells (`xs`, `a.left`) to what they hold.
 */
import assert from 'node:assert/strict';
import type { Board, Box } from '../../../src/practice/core/board';
import type { Sentence } from '../../../src/protocol';

export type Table = Record<string, string>;

export interface Statement {
  line: number;
  text: string;
  cell: string;
  was: string;
  value: string;
  after: Table;
}

export interface Script {
  nodes: string[];
  start: Table;
  statements: Statement[];
}

const ASSIGNMENT = /([!\w.]+) (?::=|<-) ([!\w.]+)/g;

function evaluate(expression: string, table: Table): string {
  const [head, ...fields] = expression.split('.');
  const first = head.startsWith('!') ? table[head.slice(1)] : head;
  return fields.reduce((node, field) => table[`${node}.${field}`], first);
}

function cellOf(expression: string, table: Table): string {
  const dot = expression.lastIndexOf('.');
  return dot < 0 ? expression : evaluate(expression.slice(0, dot), table) + expression.slice(dot);
}

export function readScript(source: string): Script {
  const fields = [...source.matchAll(/mutable (\w+) : node/g)].map((match) => match[1]);
  const script: Script = { nodes: [], start: {}, statements: [] };
  let table: Table = {};
  let hasStarted = false;
  source.split('\n').forEach((row, index) => {
    for (const [, node, rest] of row.matchAll(/node '([a-z])'((?: (?:nil|[a-z])\b)*)/g)) {
      script.nodes.push(node);
      const values = rest.split(' ').slice(1);
      fields.forEach((field, at) => (table[`${node}.${field}`] = values[at] ?? 'nil'));
      if (source.includes('size : int')) table[`${node}.size`] = '0';
    }
    for (const [text, left, right] of row.matchAll(ASSIGNMENT)) {
      const [cell, value] = [cellOf(left, table), evaluate(right, table)];
      const was = table[cell];
      table = { ...table, [cell]: value };
      if (hasStarted)
        script.statements.push({ line: index + 1, text, cell, was, value, after: table });
    }
    if (row.includes('(* The exercise')) [hasStarted, script.start] = [true, table];
  });
  return script;
}

/** The node that has the cell, or null for a variable. */
export const ownerOf = (cell: string): string | null => (cell.includes('.') ? cell[0] : null);

export const cellsHolding = (node: string, table: Table): string[] =>
  Object.keys(table)
    .filter((cell) => table[cell] === node)
    .sort();

/** Adds what they point to, over and over, as far as `among` goes. */
export function closure(starts: string[], table: Table, among: string[]): string[] {
  const found = among.filter((node) => starts.includes(node));
  const more = among.filter(
    (node) =>
      found.includes(node) ||
      cellsHolding(node, table).some((cell) => found.includes(ownerOf(cell)!)),
  );
  return more.length === found.length ? found : closure(more, table, among);
}

/** What a sentence sets as code, with "the `left` field of `a`" as `a.left`. */
export function mentions(sentence: Sentence): string[] {
  const marked = sentence.map(({ kind, text }) => (kind === 'code' ? `«${text}»` : text)).join('');
  const dotted = marked.replace(/«(\w+)» field of «(\w+)»/g, '«$2.$1»');
  return [...dotted.matchAll(/«(.*?)»/g)].map((match) => match[1]);
}

/** Each cell belongs to the node that the one before it holds. Gives the node at the end. */
export function follow(first: string, cells: string[], table: Table): string {
  return cells.reduce((node, cell) => {
    assert.equal(ownerOf(cell), node, `${cell} is not the next on the path.`);
    return table[cell];
  }, first);
}

export const boxesOf = ({ panes }: Board): Box[] =>
  panes.flatMap((pane) => (pane.kind === 'graph' ? pane.zones.flatMap(({ boxes }) => boxes) : []));

export const trayOf = ({ panes }: Board, title: RegExp): string[] =>
  panes.flatMap((pane) =>
    pane.kind === 'tray' && title.test(pane.title) ? pane.items.map(({ text }) => text) : [],
  );

/** What the board shows in its roots, and in the fields of the boxes that are not free. */
export function tableOf(board: Board): Table {
  const boxes = boxesOf(board);
  const slots = [
    ...board.roots,
    ...boxes
      .filter(({ state }) => state !== 'free')
      .flatMap((box) => box.slots.map((slot) => ({ ...slot, name: `${box.name}.${slot.name}` }))),
  ];
  return Object.fromEntries(
    slots.map(({ name, to, text }) => [name, boxes.find(({ id }) => id === to)?.name ?? text!]),
  );
}
