import {
  MARK_KINDS,
  SERIES_NAMES,
  type Activity,
  type Band,
  type Pause,
  type Series,
  type Step,
  type Timeline,
  type TimelineMark,
} from '../../protocol';
import type { RawEvent } from '../../explain/moment';
import type { Player, Watcher } from '../recording/player';
import { measure } from './measure';

const MAX_ROWS = 4096;

// A row holds the series, then running totals, so that dropping rows loses only detail.
const STEP = SERIES_NAMES.indexOf('step');
const MARKS = SERIES_NAMES.length;
const LAST_MARKS = MARKS + MARK_KINDS.length;
const STEPS_DOING = LAST_MARKS + MARK_KINDS.length;

type Row = number[];

/** A long run makes tens of thousands, so one that has been dropped can be given to fill again. */
function rowOf({ recorder }: Player, row: Row = []): Row {
  const { marks, lastMarks, stepsDoing, doing, doingSince, step } = recorder.tally;
  const values = measure(recorder);
  for (let i = 0; i < SERIES_NAMES.length; i++) row[i] = values[SERIES_NAMES[i]];
  for (let i = 0; i < marks.length; i++) row[MARKS + i] = marks[i];
  for (let i = 0; i < lastMarks.length; i++) row[LAST_MARKS + i] = lastMarks[i];
  for (let i = 0; i < stepsDoing.length; i++) row[STEPS_DOING + i] = stepsDoing[i];
  row[STEPS_DOING + doing] += step + 1 - doingSince;
  return row;
}

/** Keeps the largest pause of each `stride` steps. */
function addPause(pauses: Pause[], pause: Pause, stride: number): void {
  const last = pauses.at(-1);
  if (last === undefined || Math.floor(last.step / stride) < Math.floor(pause.step / stride)) {
    pauses.push(pause);
  } else if (pause.workWords > last.workWords) {
    pauses[pauses.length - 1] = pause;
  }
}

function thinPauses(pauses: Pause[], stride: number): Pause[] {
  const kept: Pause[] = [];
  for (const pause of pauses) addPause(kept, pause, stride);
  return kept;
}

/**
 * A summary of a run in bounded space: one row every `stride` steps. When it is full the stride
 * doubles and every other row goes.
 */
export class TimelineIndex implements Watcher {
  private rows: Row[] = [];
  private readonly dropped: Row[] = [];
  private pauses: Pause[] = [];
  /** The latest step, which need not fall on the stride. */
  private tip: Row | null = null;

  constructor(
    readonly activities: readonly Activity[],
    public due: Step,
    public stride = 1,
  ) {}

  visit(_event: RawEvent | null, player: Player): boolean {
    this.rows.push(rowOf(player, this.dropped.pop()));
    if (this.rows.length > MAX_ROWS) this.thin();
    this.due = this.dueAfter(player.step);
    return false;
  }

  /** A row of its own, so that the charts can end exactly there. */
  onProgramEnd(player: Player): boolean {
    if (player.step > (this.rows.at(-1)?.[STEP] ?? Infinity)) this.rows.push(rowOf(player));
    return false;
  }

  onPause(step: Step, activity: Activity, workWords: number): void {
    addPause(this.pauses, { step, activity, workWords }, this.stride);
  }

  noteTip(player: Player): void {
    if (this.tip?.[STEP] !== player.step) this.tip = rowOf(player);
  }

  /** Goes back to where a player has been restored. */
  rewind(player: Player): void {
    const { step, doingSince } = player.recorder.tally;
    this.rows = this.rows.filter((row) => row[STEP] <= step);
    this.pauses = this.pauses.filter((pause) => pause.step < doingSince);
    this.due = this.dueAfter(step);
    this.tip = rowOf(player);
  }

  read(from: Step, to: Step, resolution: number): Timeline {
    let stride = this.stride;
    while ((to - from + 1) / stride > resolution) stride *= 2;
    const rows = this.rowsAround(from - 1, to, stride);
    const series = Object.fromEntries(
      SERIES_NAMES.map((name, column) => [name, Float64Array.from(rows, (row) => row[column])]),
    ) as Series;
    const isInside = ({ step }: { step: Step }): boolean => step >= from && step <= to;
    return {
      from,
      to,
      stepsPerSample: stride,
      bands: bandsOf(rows, this.activities, from, to),
      marks: marksOf(rows).filter(isInside),
      pauses: thinPauses(this.pauses.filter(isInside), stride),
      series,
    };
  }

  private thin(): void {
    this.stride *= 2;
    const kept = this.rows.slice(0, 1);
    for (const row of this.rows.slice(1)) {
      (row[STEP] % this.stride === 0 ? kept : this.dropped).push(row);
    }
    this.rows = kept;
    this.pauses = thinPauses(this.pauses, this.stride);
  }

  private dueAfter(step: Step): Step {
    return step - (step % this.stride) + this.stride;
  }

  /** From the last row at or before `from` to the first at or after `to`. */
  private rowsAround(from: Step, to: Step, stride: number): Row[] {
    const { tip } = this;
    const hasTip = tip !== null && tip[STEP] > this.rows.at(-1)![STEP];
    const all = hasTip ? [...this.rows, tip] : this.rows;
    const first = Math.max(
      all.findLastIndex((row) => row[STEP] <= from),
      0,
    );
    const reaching = all.findIndex((row) => row[STEP] >= to);
    const last = reaching < 0 ? all.length - 1 : reaching;
    return all
      .slice(first, last + 1)
      .filter((row, index) => index === 0 || index === last - first || row[STEP] % stride === 0);
  }
}

function bandsOf(rows: Row[], activities: readonly Activity[], from: Step, to: Step): Band[] {
  const bands: Band[] = from === 0 ? [{ from: 0, to: 1, activity: 'program' }] : [];
  for (let index = 1; index < rows.length; index++) {
    const [before, row] = [rows[index - 1], rows[index]];
    const steps = activities.map((_, i) => row[STEPS_DOING + i] - before[STEPS_DOING + i]);
    const activity = activities[steps.indexOf(Math.max(...steps))];
    const end = Math.min(row[STEP], to) + 1;
    const last = bands.at(-1);
    if (last?.activity === activity) last.to = end;
    else bands.push({ from: Math.max(before[STEP] + 1, from), to: end, activity });
  }
  return bands;
}

function marksOf(rows: Row[]): TimelineMark[] {
  const marks = rows.slice(1).flatMap((row, index) =>
    MARK_KINDS.map((kind, i) => ({
      kind,
      step: row[LAST_MARKS + i],
      count: row[MARKS + i] - rows[index][MARKS + i],
    })),
  );
  return marks.filter(({ count }) => count > 0).sort((a, b) => a.step - b.step);
}
