/** A lesson's stops, read against one run. The page and the tests both go through here. */
import type { Subject } from '../../app/subjects';
import type { BlockId, RunApi, Sentence, Step } from '../../protocol';
import { leavesOf, LessonError, parseMoment, wordsOf } from '../format';
import type { BlockName, Condition, Fact, Lesson, Stop, SubjectName } from '../format';
import { vocabularyOf } from '../format/vocabulary';
import { figurePhrase, reasonAgainst } from '../reasons';
import { failureOf, objection } from './facts';
import { ifThere, labelledBlocks, Locator, type RivalRun, type Standpoint } from './locator';
import { blockSubjects, fewOf, findSubject, givesAway, inferSubjects, panelOf } from './subjects';
import type { Candidates, Setting } from './subjects';

/** What the page shows for a stop. */
export interface Staging {
  step: Step;
  /** By the `text` of each name that the stop uses. */
  blocks: ReadonlyMap<string, BlockId>;
  /** By the `text` of each figure in the stop's words. */
  figures: ReadonlyMap<string, Sentence>;
  /** At least one. */
  subjects: Subject[];
  panel: string | null;
  /** Where the run and the lesson disagree. */
  faults: string[];
}

/** What a stop comes to in the run. */
export interface Scene extends Staging {
  /** The indexes of the prediction's choices that the run bears out. */
  rightChoices: number[];
  /** For each choice, why it is wrong; null if it is right. */
  reasons: (Sentence | null)[];
}

const MAX_CANDIDATES = 300;
const LAST_RESORTS = ['last request', 'allocate'].map((text) =>
  parseMoment(text, vocabularyOf({})),
);

function blocksOf(stop: Stop): BlockName[] {
  const named = [...leavesOf(wordsOf(stop)), ...stop.subjects];
  const mentioned = named.flatMap((part) => ('block' in part ? part.block : []));
  return [...(stop.select ? [stop.select] : []), ...stop.spotlight, ...mentioned];
}

function absence(subject: SubjectName): string {
  if (subject.kind === 'block') return `There is no block {${subject.block.text}} here.`;
  return `There is no variable “${'name' in subject ? subject.name : ''}” here.`;
}

/** What `read` finds wrong with the lesson goes among the `faults`, and stops nothing else. */
async function noting(
  faults: Set<string> | undefined,
  read: () => Promise<unknown>,
): Promise<void> {
  try {
    await read();
  } catch (error) {
    if (!(error instanceof LessonError)) throw error;
    faults?.add(error.message);
  }
}

/** `api` must hold the run of the stops that it is asked about. */
export class LessonReader {
  private readonly locator: Locator;
  private readonly standpoints = new Map<number, Standpoint>();

  constructor(
    private readonly lesson: Lesson,
    api: RunApi,
    rivalRun?: RivalRun,
  ) {
    this.locator = new Locator(api, rivalRun);
  }

  /** Throws a `LessonError` if the run never comes to the stop. */
  async scene(index: number): Promise<Scene> {
    const stop = this.lesson.stops[index];
    const at = await this.standpoint(index);
    const staging = await this.staging(stop, at);
    const faults = new Set(staging.faults);

    const check = async (fact: Fact, step: Step): Promise<void> => {
      const problem = await objection(fact, { ...at, step }, this.locator);
      if (problem) faults.add(`“${fact.text}” does not hold. ${problem}`);
    };
    for (const fact of stop.checks) await check(fact, at.step);
    for (const fact of stop.realChecks) await check(fact, await this.locator.lastStep());

    const choices = stop.prediction?.kind === 'choice' ? stop.prediction.choices : [];
    const setting = { ...staging, stop, locator: this.locator };
    const reasons: (Sentence | null)[] = [];
    for (const choice of choices) {
      const isDiscreet = choices.length > 2;
      reasons.push(await reasonAgainst(choice, { ...setting, at, isDiscreet, faults }));
    }
    const rightChoices = reasons.flatMap((reason, choice) => (reason ? [] : choice));
    if (choices.length > 0 && rightChoices.length === 0) {
      faults.add('None of the choices is right.');
    }
    return { ...staging, rightChoices, reasons, faults: [...faults] };
  }

  /**
   * An experiment before it is tried: `api` must hold the `unchanged` run. It waits at its own
   * moment if that run has it, and otherwise where the lesson last left that run.
   */
  async untried(index: number): Promise<Staging> {
    const { stops } = this.lesson;
    const stop = stops[index];
    const unchanged = JSON.stringify(stop.unchanged);
    const last = stops.findLastIndex(
      ({ setup }, at) => at < index && JSON.stringify(setup) === unchanged,
    );
    const left = last < 0 ? null : await ifThere(this.standpoint(last));
    const { settings } = stop.unchanged;
    const start: Standpoint = { settings, step: 0, earlier: left?.earlier ?? [], previous: 0 };
    let step = (await ifThere(this.locator.step(stop.untried ?? stop.at, start))) || left?.step;
    for (const moment of LAST_RESORTS)
      step ||= (await ifThere(this.locator.step(moment, start))) ?? 0;
    return this.staging(
      { ...stop, setup: stop.unchanged, result: null },
      { ...start, step: step ?? 0 },
    );
  }

  /** Why a click on the block is wrong; null if it is right. */
  async reasonAgainst(index: number, it: BlockId): Promise<Sentence | null> {
    const stop = this.lesson.stops[index];
    const at = { ...(await this.standpoint(index)), it };
    const failed = await this.failedCondition(stop, at);
    if (!failed) return null;
    const setting = await this.setting(stop, at);
    return reasonAgainst(failed, { ...setting, at, isDiscreet: false, faults: new Set() });
  }

  async isRightBlock(index: number, it: BlockId): Promise<boolean> {
    const stop = this.lesson.stops[index];
    if (stop.prediction?.kind !== 'click') return false;
    return !(await this.failedCondition(stop, { ...(await this.standpoint(index)), it }));
  }

  async candidates(index: number): Promise<Candidates> {
    return this.candidatesAt(this.lesson.stops[index], await this.standpoint(index));
  }

  /** The right blocks, and the stop's subjects with those blocks first. */
  async revealed(index: number): Promise<{ right: BlockId[]; step: Step; subjects: Subject[] }> {
    const stop = this.lesson.stops[index];
    const at = await this.standpoint(index);
    const { right } = await this.candidatesAt(stop, at);
    const answers = await blockSubjects(right, await this.setting(stop, at));
    const { subjects } = await this.staging(stop, at);
    return { right, step: at.step, subjects: fewOf([...answers, ...subjects]) };
  }

  private async failedCondition(stop: Stop, at: Standpoint): Promise<Condition | undefined> {
    for (const condition of stop.prediction?.kind === 'click' ? stop.prediction.conditions : []) {
      if (await failureOf(condition.fact, at, this.locator)) return condition;
    }
    return undefined;
  }

  private async candidatesAt(stop: Stop, at: Standpoint): Promise<Candidates> {
    const ids = new Set(labelledBlocks(await this.locator.snapshot(at.step)).map(({ id }) => id));
    const sorted: Candidates = { right: [], wrong: [] };
    const asksClick = stop.prediction?.kind === 'click';
    for (const it of [...ids].slice(0, MAX_CANDIDATES)) {
      const isRight = asksClick && !(await this.failedCondition(stop, { ...at, it }));
      sorted[isRight ? 'right' : 'wrong'].push(it);
    }
    return sorted;
  }

  private async setting(stop: Stop, at: Standpoint, faults?: Set<string>): Promise<Setting> {
    const blocks = new Map<string, BlockId>();
    for (const name of blocksOf(stop)) {
      await noting(faults, async () => blocks.set(name.text, await this.locator.block(name, at)));
    }
    return { stop, step: at.step, blocks, locator: this.locator };
  }

  private async staging(stop: Stop, at: Standpoint): Promise<Staging> {
    const faults = new Set<string>();
    const setting = await this.setting(stop, at, faults);
    let subjects: Subject[] = [];
    for (const wanted of stop.subjects) {
      await noting(faults, async () => {
        const found = await findSubject(wanted, setting);
        if (found) subjects.push(found);
        else faults.add(absence(wanted));
      });
    }
    const figures = new Map<string, Sentence>();
    const hearing = { ...setting, at, isDiscreet: false };
    for (const part of leavesOf(wordsOf(stop))) {
      if (part.kind !== 'figure') continue;
      await noting(faults, async () => figures.set(part.text, await figurePhrase(part, hearing)));
    }

    const asksClick = stop.prediction?.kind === 'click';
    if (asksClick) {
      // Trying every block on the map is slow, and these few settle the matter.
      const right: BlockId[] = [];
      for (const subject of subjects) {
        if (subject.kind !== 'block') continue;
        if (!(await this.failedCondition(stop, { ...at, it: subject.id }))) right.push(subject.id);
      }
      if (givesAway(subjects, right)) {
        faults.add('The subject gives the answer away. Name a wrong block too, or an area.');
        subjects = [];
      }
    }
    if (subjects.length === 0) {
      subjects = await inferSubjects(setting, asksClick ? await this.candidatesAt(stop, at) : null);
    }
    const { step, blocks } = setting;
    return {
      step,
      blocks,
      figures,
      subjects: fewOf(subjects),
      panel: panelOf(stop),
      faults: [...faults],
    };
  }

  private async standpoint(index: number): Promise<Standpoint> {
    const known = this.standpoints.get(index);
    if (known) return known;
    const { stops } = this.lesson;
    const continues = stops[index - 1]?.setup === stops[index].setup;
    const { step: previous, earlier } = continues
      ? await this.standpoint(index - 1)
      : { step: 0, earlier: [] };
    const { settings } = stops[index].setup;
    const step = await this.locator.step(stops[index].at, {
      settings,
      step: previous,
      earlier,
      previous,
    });
    const found = { settings, step, previous, earlier: [step, ...earlier] };
    this.standpoints.set(index, found);
    return found;
  }
}
