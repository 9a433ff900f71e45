/** A lesson's stops, read against one run. The page and the tests both go through here. */
import type { BlockId, RunApi, Step } from '../../worker/protocol';
import { inlinesOf, leavesOf, LessonError } from '../format';
import type { BlockName, Fact, Inline, Lesson, Stop } from '../format';
import { objection } from './facts';
import { labelledBlocks, Locator, type Standpoint } from './locator';

/** What a stop comes to in the run. */
export interface Scene {
  step: Step;
  /** By the `text` of each name that the stop uses. */
  blocks: ReadonlyMap<string, BlockId>;
  /** The indexes of the prediction's choices that the run bears out. */
  rightChoices: number[];
  /** Where the run and the lesson disagree. */
  faults: string[];
}

const MAX_CANDIDATES = 300;

/** All the words of a stop. */
export function wordsOf({ text, prediction, result }: Stop): Inline[] {
  const choices = prediction?.kind === 'choice' ? prediction.choices : [];
  return [
    ...inlinesOf(text),
    ...(prediction?.question ?? []),
    ...choices.flatMap(({ content }) => content),
    ...(result ?? []),
  ];
}

function blocksOf(stop: Stop): BlockName[] {
  const mentioned = leavesOf(wordsOf(stop)).flatMap((part) => ('block' in part ? part.block : []));
  return [...(stop.select ? [stop.select] : []), ...stop.spotlight, ...mentioned];
}

/** `api` must hold the run of the stops that it is asked about. */
export class LessonReader {
  private readonly locator: Locator;
  private readonly standpoints = new Map<number, Standpoint>();

  constructor(
    private readonly lesson: Lesson,
    api: RunApi,
  ) {
    this.locator = new Locator(api);
  }

  /** Throws a `LessonError` if the run never comes to the stop. */
  async scene(index: number): Promise<Scene> {
    const stop = this.lesson.stops[index];
    const at = await this.standpoint(index);
    const faults = new Set<string>();
    const blocks = new Map<string, BlockId>();
    for (const name of blocksOf(stop)) {
      try {
        blocks.set(name.text, await this.locator.block(name, at));
      } catch (error) {
        if (!(error instanceof LessonError)) throw error;
        faults.add(error.message);
      }
    }

    const check = async (fact: Fact, step: Step): Promise<void> => {
      const problem = await objection(fact, { ...at, step }, this.locator);
      if (problem) faults.add(`“${fact.text}” does not hold. ${problem}`);
    };
    for (const fact of stop.checks) await check(fact, at.step);
    for (const fact of stop.realChecks) await check(fact, await this.locator.lastStep());

    const rightChoices: number[] = [];
    if (stop.prediction?.kind === 'choice') {
      for (const [choice, { fact }] of stop.prediction.choices.entries()) {
        if (!(await objection(fact, at, this.locator))) rightChoices.push(choice);
      }
      if (rightChoices.length === 0) faults.add('None of the choices is right.');
    }
    return { step: at.step, blocks, rightChoices, faults: [...faults] };
  }

  async isRightBlock(index: number, it: BlockId): Promise<boolean> {
    const { prediction } = this.lesson.stops[index];
    if (prediction?.kind !== 'click') return false;
    const at = await this.standpoint(index);
    for (const fact of prediction.facts) {
      if (await objection(fact, { ...at, it }, this.locator)) return false;
    }
    return true;
  }

  /** The blocks on the map at a stop, sorted by whether a click on each would be right. */
  async candidates(index: number): Promise<{ right: BlockId[]; wrong: BlockId[] }> {
    const snapshot = await this.locator.snapshot((await this.standpoint(index)).step);
    const ids = new Set(labelledBlocks(snapshot).map(({ id }) => id));
    const sorted = { right: [] as BlockId[], wrong: [] as BlockId[] };
    for (const id of [...ids].slice(0, MAX_CANDIDATES)) {
      sorted[(await this.isRightBlock(index, id)) ? 'right' : 'wrong'].push(id);
    }
    return sorted;
  }

  private async standpoint(index: number): Promise<Standpoint> {
    const known = this.standpoints.get(index);
    if (known) return known;
    const { stops } = this.lesson;
    const continues = stops[index - 1]?.setup === stops[index].setup;
    const { step: previous, earlier } = continues
      ? await this.standpoint(index - 1)
      : { step: 0, earlier: [] };
    const step = await this.locator.step(stops[index].at, { step: previous, earlier, previous });
    const found = { step, previous, earlier: [step, ...earlier] };
    this.standpoints.set(index, found);
    return found;
  }
}
