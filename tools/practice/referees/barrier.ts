/**
 * Ages and stores come from the program's text. What would be lost comes from a second run, of the
 * program without its stores into old blocks, whose remembered set is therefore empty.
 */
import assert from 'node:assert/strict';
import type { Move } from '../../../src/practice/core/board';
import type { Level, Refusal, Scene } from '../../../src/practice/core/exercise';
import { plainText, type RunApi, type Snapshot } from '../../../src/protocol';
import type { Referee } from '../referee';
import {
  cellsHolding,
  closure,
  follow,
  mentions,
  readScript,
  tableOf,
  trayOf,
  type Script,
  type Statement,
} from './script';

interface Facts extends Script {
  young: string[];
  /** Old and young. */
  rooted: string[];
  /** Promoted by the run, and by the run that remembers nothing. */
  promoted: string[];
  safe: string[];
  lost: string[];
}

const letterIn = (label: string): string[] => label.match(/^\{name='([a-z])'/)?.slice(1) ?? [];

/** The start and the end of the minor collection on the program's last line. */
async function lastMinor(run: RunApi, source: string): Promise<Snapshot[]> {
  const line = source.trimEnd().split('\n').length;
  const snapshots: Snapshot[] = [];
  for (const kind of ['minorStart', 'minorEnd']) {
    const step = await run.find({
      from: 0,
      direction: 'forward',
      filters: [{ events: [kind], line }],
    });
    snapshots.push(await run.snapshot(step!));
  }
  return snapshots;
}

const oldIn = ({ heap }: Snapshot): string[] => heap.areas.major.blocks!.labels!.flatMap(letterIn);

const setIn = ({ work }: Snapshot): string[] =>
  work.panels
    .flatMap(({ lists }) => lists)
    .flatMap((list) => (list.kind === 'fields' ? list.entries.items : []))
    .map(({ holder }) => `${letterIn(holder!.label)[0]}.next`);

/** As OCaml 4.14's `caml_modify` behaves. */
function groundOf({ young }: Facts, { cell, was, value }: Statement): string {
  const [inYoung, wasYoung, isYoung] = [cell[0], was, value].map((node) => young.includes(node));
  if (!inYoung && isYoung) return wasYoung ? 'in-the-set' : 'old-to-young';
  if (inYoung) return 'young-holder';
  return /^\d+$/.test(value) ? 'integer' : 'old-value';
}

const setAfter = (facts: Facts, done: number): string[] =>
  facts.statements
    .slice(0, done)
    .filter((statement) => groundOf(facts, statement) === 'old-to-young')
    .map(({ cell }) => cell);

function checkLevel(level: Level, facts: Facts): void {
  const { statements, young, rooted, promoted, safe, lost } = facts;
  const end = statements.at(-1)!.after;
  const grounds = statements.map((statement) => groundOf(facts, statement));
  const isInOld = (node: string): boolean =>
    cellsHolding(node, end).some((cell) => !young.includes(cell[0]));
  assert.ok(lost.length > 0 && promoted.length < young.length, 'Nothing is lost, or nothing dies.');
  assert.equal(lost.every(isInOld), level === 1, 'Chains begin at level 2.');
  assert.equal(grounds.includes('integer'), level === 2);
  assert.equal(grounds.includes('in-the-set'), level === 3);
  if (level === 1) {
    const ways = statements.map(({ cell, value }) =>
      [cell[0], value].map((n) => young.includes(n)),
    );
    assert.equal(new Set(ways.map(String)).size, 4);
  } else if (level === 2) {
    assert.ok(safe.some((node) => isInOld(node) && !rooted.includes(node)));
  } else {
    assert.ok(statements.some(({ was }) => young.includes(was) && !promoted.includes(was)));
    assert.ok(setAfter(facts, statements.length).length > 0 && safe.length > 1);
  }
}

const pickedIn = (made: Move[]): string[] =>
  made.filter(({ act }) => act === 'lost').map(({ on }) => on!.split(':')[1]);

function faultOf(facts: Facts, made: Move[], move: Move): string | null {
  const statement = facts.statements[made.length];
  if (statement) {
    const ground = groundOf(facts, statement);
    return (ground === 'old-to-young') === (move.act === 'remember') ? null : ground;
  }
  if (move.act === 'all') return pickedIn(made).length === facts.lost.length ? null : 'missed';
  const [node] = pickedIn([move]);
  if (facts.safe.includes(node)) return 'rooted';
  return facts.promoted.includes(node) ? null : 'garbage';
}

function checkScene(facts: Facts, made: Move[], { board }: Scene): void {
  const done = facts.statements.slice(0, made.length);
  const roots = Object.fromEntries(facts.rooted.map((node) => [node, node]));
  assert.deepEqual(tableOf(board), { ...(done.at(-1)?.after ?? facts.start), ...roots });
  assert.deepEqual(trayOf(board, /^Remembered/), setAfter(facts, made.length));
  const next = facts.statements[made.length];
  assert.deepEqual(trayOf(board, /^Assignment/), next ? [next.text] : []);
  const zones = board.panes.flatMap((pane) => (pane.kind === 'graph' ? pane.zones : []));
  const minor = zones.find(({ title }) => title!.startsWith('Minor'))!;
  assert.deepEqual(minor.boxes.map(({ name }) => name).sort(), facts.young);
}

function checkStoreReason(facts: Facts, index: number, { fault, reason }: Refusal): void {
  const { cell, was, value } = facts.statements[index];
  const expected: Record<string, string[]> = {
    'young-holder': [cell[0], cell],
    integer: [value, cell],
    'in-the-set': [cell, was, value],
  };
  assert.deepEqual(mentions(reason), expected[fault] ?? [cell[0], value, cell]);
  const saysListed = /in the set|earlier entry/.test(plainText(reason));
  assert.equal(saysListed, setAfter(facts, index).includes(cell));
}

function checkLossReason(facts: Facts, made: Move[], move: Move, refusal: Refusal): void {
  const { young, rooted, promoted, lost, statements } = facts;
  const end = statements.at(-1)!.after;
  const [first, ...rest] = mentions(refusal.reason);
  if (refusal.fault === 'missed') {
    const left = lost.filter((node) => !pickedIn(made).includes(node));
    assert.match(plainText(refusal.reason), new RegExp(` ${left.length} blocks? `));
    assert.ok(setAfter(facts, statements.length).includes(first));
    assert.ok(closure([end[first]], end, young).some((node) => left.includes(node)));
    return;
  }
  assert.deepEqual([first], pickedIn([move]));
  if (refusal.fault === 'garbage') {
    assert.deepEqual(rest.toSorted(), cellsHolding(first, end));
    assert.ok(rest.every((cell) => young.includes(cell[0]) && !promoted.includes(cell[0])));
  } else {
    assert.ok(rooted.includes(rest[0]) && rest.every((cell) => young.includes(cell[0])));
    assert.equal(follow(rest[0], rest.slice(1), end), first);
  }
}

const referee: Referee = async ({ level, program: { source }, run, runOther }) => {
  const script = readScript(source);
  const isYoung = (node: string): boolean =>
    source.indexOf(`'${node}'`) > source.indexOf('Gc.minor');
  const young = script.nodes.filter(isYoung).sort();
  const rooted = script.nodes.filter((node) => source.includes(`\nlet ${node} =`));
  const forgetful = source.replace(
    /(\w)\.next <- (\w+)/g,
    (store, holder: string, value: string) => (isYoung(holder) ? store : `ignore ${value}`),
  );
  const [start, end] = await lastMinor(run, source);
  const [otherStart, otherEnd] = await lastMinor(await runOther(forgetful), forgetful);
  assert.deepEqual(setIn(otherStart), []);
  const [promoted, safe] = [end, otherEnd].map((each) => oldIn(each).filter(isYoung));
  const lost = promoted.filter((node) => !safe.includes(node)).sort();
  const facts: Facts = { ...script, young, rooted, promoted, safe, lost };
  checkLevel(level, facts);
  return {
    isLegal(made, move, scene) {
      checkScene(facts, made, scene);
      return faultOf(facts, made, move) === null;
    },
    checkReason(made, move, refusal) {
      assert.equal(refusal.fault, faultOf(facts, made, move));
      if (made.length < facts.statements.length) checkStoreReason(facts, made.length, refusal);
      else checkLossReason(facts, made, move, refusal);
    },
    checkEnd(made, { board, task }) {
      assert.deepEqual(trayOf(board, /^Remembered/), setIn(start));
      assert.deepEqual(pickedIn(made).sort(), lost);
      assert.deepEqual(mentions(task).sort(), lost);
    },
  };
};

export default referee;
