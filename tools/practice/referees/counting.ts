/**
 * Counts the arrows afresh from the program's text at every move, where the exercise keeps a list
 * of what is owed. The end is compared with the counts and leaks in the run's last heap.
 */
import assert from 'node:assert/strict';
import type { Move } from '../../../src/practice/core/board';
import type { Level, Refusal, Scene } from '../../../src/practice/core/exercise';
import { plainText, stateAt, type RunApi } from '../../../src/protocol';
import type { Referee } from '../referee';
import {
  boxesOf,
  cellsHolding,
  closure,
  follow,
  mentions,
  ownerOf,
  readScript,
  tableOf,
  trayOf,
  type Script,
  type Statement,
  type Table,
} from './script';

const nodeOf = ({ on }: Move): string => on?.split(':')[1] ?? '';

const only = (nodes: string[], table: Table): Table =>
  Object.fromEntries(
    Object.entries(table).filter(([cell]) => ownerOf(cell) === null || nodes.includes(cell[0])),
  );

/** Drops the nodes that nothing holds, until all are held. */
function survivors(nodes: string[], table: Table): string[] {
  const held = nodes.filter((node) => cellsHolding(node, only(nodes, table)).length > 0);
  return held.length === nodes.length ? nodes : survivors(held, table);
}

/** Where these moves have led. */
class Position {
  /** Absent once all are done. */
  readonly statement: Statement | undefined;
  readonly nodes: string[];
  readonly table: Table;
  readonly live: string[];
  readonly picked: string[];
  /** The node whose new pointer has not been counted. */
  readonly gaining: string | undefined;

  constructor(
    private readonly script: Script,
    private readonly made: Move[],
  ) {
    const { statements } = script;
    this.statement = statements[made.filter(({ act }) => act === 'done').length];
    this.nodes = script.nodes.filter((node) => this.times('free', node) === 0);
    this.table = only(this.nodes, (this.statement ?? statements.at(-1)!).after);
    this.live = closure([this.table.xs, this.table.ys], this.table, this.nodes);
    this.picked = this.nodes.filter((node) => this.times('leak', node) > 0);
    const latest = made.slice(made.findLastIndex(({ act }) => act === 'done') + 1);
    const isCounted = latest.some(({ act }) => act === 'gain');
    this.gaining = this.nodes.find((node) => !isCounted && node === this.statement?.value);
  }

  private times(act: string, node: string): number {
    return this.made.filter((move) => move.act === act && nodeOf(move) === node).length;
  }

  shown(node: string): number {
    const first = cellsHolding(node, this.script.start).length;
    return first + this.times('gain', node) - this.times('lose', node);
  }

  arrows(node: string): number {
    return cellsHolding(node, this.table).length;
  }

  /** By how much its count would be too high once any gain was counted. */
  excess(node: string): number {
    return this.shown(node) + Number(this.gaining === node) - this.arrows(node);
  }

  get leaked(): string[] {
    return this.nodes.filter((node) => !this.live.includes(node));
  }

  faultOf(move: Move): string | null {
    const node = nodeOf(move);
    const isRight = (each: string): boolean => this.excess(each) === 0 && this.arrows(each) > 0;
    switch (move.act) {
      case 'gain':
        return this.gaining === node ? null : 'too-high';
      case 'lose':
        return this.excess(node) > 0 ? null : 'too-low';
      case 'free':
        if (this.shown(node) > 0) return 'not-zero';
        return this.arrows(node) > 0 ? 'about-to-gain' : null;
      case 'done':
        return !this.gaining && this.nodes.every(isRight) ? null : 'unfinished';
      case 'leak':
        return this.live.includes(node) ? 'reachable' : null;
      default:
        return this.picked.length === this.leaked.length ? null : 'missed';
    }
  }
}

function checkLevel(level: Level, { nodes, statements }: Script): void {
  let left = nodes;
  let [mostFreed, isRisky] = [0, false];
  for (const { cell, value, after } of statements) {
    const without = survivors(left, { ...after, [cell]: 'nil' });
    isRisky ||= left.includes(value) && !without.includes(value);
    const kept = survivors(left, after);
    mostFreed = Math.max(mostFreed, left.length - kept.length);
    left = kept;
  }
  const table = only(left, statements.at(-1)!.after);
  const live = closure([table.xs, table.ys], table, left);
  const leaked = left.filter((node) => !live.includes(node));
  const isOnCycle = (node: string): boolean =>
    cellsHolding(node, table).some((cell) => closure([node], table, left).includes(ownerOf(cell)!));
  assert.ok(leaked.length >= 2 && live.length >= 2 && mostFreed >= 1, 'No leak, or nothing freed.');
  assert.equal(leaked.every(isOnCycle), level < 3, 'Only level 3 leaks more than cycles.');
  if (level === 1) assert.equal(mostFreed, 1);
  if (level === 2) assert.ok(mostFreed >= 2 && isRisky, 'No cascade, or no order is unsafe.');
  if (level === 3) assert.ok(closure(leaked, table, left).some((node) => live.includes(node)));
}

function checkScene(at: Position, { board, task }: Scene): void {
  assert.deepEqual(tableOf(board), at.table);
  for (const { name, badge, state } of boxesOf(board)) {
    assert.equal(state === 'free', !at.nodes.includes(name));
    assert.equal(badge, state === 'free' ? undefined : String(at.shown(name)));
  }
  if (!at.statement) return;
  const { line, text, cell, was, value } = at.statement;
  assert.deepEqual(trayOf(board, /^Assignment/), [text]);
  assert.ok(
    plainText(task).startsWith(`Line ${line} has changed ${cell} from ${was} to ${value}.`),
  );
}

function checkUnfinished(at: Position, text: string, [name]: string[]): void {
  const { cell, was, after } = at.statement!;
  if (/new pointer/.test(text)) return assert.ok(at.gaining && name === cell, text);
  if (/count of 0/.test(text))
    return assert.ok(at.nodes.includes(name) && at.shown(name) === 0, text);
  assert.ok(name === cell || !at.nodes.includes(name[0]), text);
  assert.ok(at.excess(name === cell ? was : after[name]) > 0, text);
}

function checkReason(at: Position, move: Move, { fault, reason }: Refusal): void {
  assert.equal(fault, at.faultOf(move));
  const [text, names, node] = [plainText(reason), mentions(reason), nodeOf(move)];
  if (fault === 'unfinished') return checkUnfinished(at, text, names);
  if (fault === 'missed') {
    const left = at.leaked.filter((each) => !at.picked.includes(each));
    assert.match(text, new RegExp(` ${left.length} blocks? `));
    for (const cell of names) assert.ok(left.includes(at.table[cell]), text);
    return;
  }
  assert.equal(names[0], node);
  const cells = names.filter((name) => name.length > 1);
  if (fault === 'reachable') {
    assert.equal(ownerOf(cells[0]), null);
    assert.equal(follow(at.table[cells[0]], cells.slice(1), at.table), node);
  } else if (fault === 'too-high') {
    const { line, value } = at.statement!;
    assert.match(text, value === node ? /already counted/ : new RegExp(`^Line ${line} makes no`));
  } else {
    assert.deepEqual(cells.sort(), cellsHolding(node, at.table));
    if (fault === 'not-zero') assert.ok(text.includes(` is ${at.shown(node)},`), text);
    for (const zero of names.slice(1).filter((name) => name.length === 1)) {
      assert.equal(at.shown(zero), 0);
    }
  }
}

async function nodesLeftBy(run: RunApi): Promise<string[]> {
  const { programEnd } = await run.progress();
  const blocks = (await run.snapshot(programEnd!)).heap.areas.heap.blocks!;
  return blocks.labels!.flatMap((label, index) => {
    const [, name] = label.match(/^\{name='([a-z])'/) ?? [];
    const state = stateAt(blocks, index);
    return name && state !== 'free' ? `${name} ${blocks.notes![index]!.text} ${state}` : [];
  });
}

const referee: Referee = async ({ level, program, run }) => {
  const script = readScript(program.source);
  checkLevel(level, script);
  const left = (await nodesLeftBy(run)).sort();
  let checked: Scene | undefined;
  return {
    isLegal(made, move, scene) {
      const at = new Position(script, made);
      if (scene !== checked) checkScene(at, (checked = scene));
      return at.faultOf(move) === null;
    },
    checkReason: (made, move, refusal) => checkReason(new Position(script, made), move, refusal),
    checkEnd(made, { board, task }) {
      const drawn = boxesOf(board)
        .filter(({ state }) => state !== 'free')
        .map(({ name, badge, state }) => `${name} ${badge} ${state}`);
      assert.deepEqual(drawn.sort(), left);
      assert.deepEqual(mentions(task).sort(), new Position(script, made).leaked.sort());
    },
  };
};

export default referee;
