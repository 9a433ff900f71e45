/** Decides whether a lesson's facts hold in a run. */
import type { RunApi } from '../../protocol';
import { LessonError, type ComparedRun, type Fact, type Operand, type Quantity } from '../format';
import { COSTS } from '../format/costs';
import type { Locator, Standpoint } from './locator';
import { measure, partProperty, property, type Reading } from './quantities';

export function compare(left: Reading, operator: Fact['operator'], right: Reading): boolean {
  if (left === undefined || right === undefined) return false;
  if (operator === '=' || operator === '<>') {
    return (String(left) === String(right)) === (operator === '=');
  }
  if (operator === 'has' || operator === 'lacks') {
    return String(left).includes(String(right)) === (operator === 'has');
  }
  const order = Number(left) - Number(right);
  return { '<': order < 0, '<=': order <= 0, '>': order > 0, '>=': order >= 0 }[operator];
}

async function runOf({ title, settings }: ComparedRun, locator: Locator): Promise<RunApi> {
  const run = await locator.rivalRun(settings);
  if (!run) throw new LessonError(`The run “${title}” is not on the stage.`);
  return run;
}

async function measureAtEnd(name: string, under: ComparedRun, locator: Locator): Promise<Reading> {
  const run = await runOf(under, locator);
  const { programEnd, lastStep } = await run.waitFor('end');
  return measure(name, await run.snapshot(programEnd ?? lastStep), run, under.settings);
}

async function readQuantity(what: Quantity, at: Standpoint, locator: Locator): Promise<Reading> {
  switch (what.kind) {
    case 'literal':
      return what.value;
    case 'measure':
      if (what.under) return measureAtEnd(what.measure, what.under, locator);
      return measure(what.measure, await locator.snapshot(at.step), locator.api, at.settings);
    case 'part':
      return partProperty(what.property, what.title, await locator.snapshot(at.step));
    case 'cost': {
      const run = what.under ? await runOf(what.under, locator) : locator.api;
      const total = (await run.costs())?.totals[COSTS[what.cost].total];
      return total == null ? undefined : Math.round(total);
    }
    case 'count':
      return locator.count(what.pattern, at);
    case 'block':
      return `block ${await locator.block(what.block, at)}`;
    case 'property':
      return property(what, await locator.block(what.block, at), at.step, locator.api);
  }
}

export async function read(operand: Operand, from: Standpoint, locator: Locator): Promise<Reading> {
  const step = operand.at ? await locator.step(operand.at, from) : from.step;
  const value = await readQuantity(operand.quantity, { ...from, step }, locator);
  if (!operand.minus) return value;
  const difference = Number(value) - Number(await read(operand.minus, from, locator));
  return Number.isNaN(difference) ? undefined : difference;
}

/** A fact that does not hold: what its two sides read, or why they could not be read. */
export type Failure = { left: Reading; right: Reading } | { unreadable: string };

/** Null if the fact holds. */
export async function failureOf(
  fact: Fact,
  at: Standpoint,
  locator: Locator,
): Promise<Failure | null> {
  try {
    const left = await read(fact.left, at, locator);
    const right = await read(fact.right, at, locator);
    return compare(left, fact.operator, right) ? null : { left, right };
  } catch (error) {
    if (error instanceof LessonError) return { unreadable: error.message };
    throw error;
  }
}

const shown = (reading: Reading): string => JSON.stringify(reading)?.slice(0, 200) ?? 'nothing';

/** Null if the fact holds, and otherwise what the run has instead. */
export async function objection(
  fact: Fact,
  at: Standpoint,
  locator: Locator,
): Promise<string | null> {
  const failure = await failureOf(fact, at, locator);
  if (!failure) return null;
  if ('unreadable' in failure) return failure.unreadable;
  return `It compares ${shown(failure.left)} with ${shown(failure.right)}.`;
}
