/**
 * The last step of the user's program. The viewer shows it at the moment when the library's exit
 * takes over, which lies between that step and the next. Its snapshot also looks ahead: it has the
 * output that the exit goes on to flush, and says how the run ends.
 */
import type { FrozenRuntime } from '../explain/frozen-runtime';
import { MARK_KINDS, type Output, type RootGroup, type Snapshot, type Step } from '../protocol';
import type { Explainer, ProgramGuide } from '../explain';
import type { Queries } from './queries';
import type { FrozenMoment } from './snapshot/frozen-moment';
import { describeOutcome } from './snapshot/snapshot';
import { describeEvent } from './snapshot/step-event';
import { workLists } from './snapshot/work-lists';
import type { FirstPass } from './time/first-pass';

/** The step's own event, or null if it only hands the finished module to the runtime. */
type OwnStep = Pick<Snapshot, 'event' | 'narration'> | null;

const STREAMS = { 1: 'stdout', 2: 'stderr' } as const;

function ownStep(moment: FrozenMoment, explainer: Explainer): OwnStep {
  if (moment.event === null || explainer.isModuleStored()) return null;
  return { event: describeEvent(moment, explainer), narration: explainer.narration() };
}

function unrunFinalisers({ finalisers }: FrozenRuntime): Set<number> {
  const waiting = [...finalisers.first.entries, ...finalisers.last.entries, ...finalisers.queued()];
  return new Set(waiting.filter(({ isAlarm }) => !isAlarm).map(({ id }) => id));
}

function withBuffered({ channels }: FrozenRuntime, { pieces, droppedBytes }: Output): Output {
  const buffered = [...channels.outputs()].flatMap(({ descriptor, buffer, cursor }) =>
    (descriptor === 1 || descriptor === 2) && cursor > 0
      ? [{ stream: STREAMS[descriptor], text: new TextDecoder().decode(buffer.slice(0, cursor)) }]
      : [],
  );
  return { pieces: [...pieces, ...buffered], droppedBytes };
}

/** The innermost calls are the library's way out, unless they hold something of the program's. */
function withoutExitFrames(groups: RootGroup[]): RootGroup[] {
  const innermost = groups.findLast(({ kind }) => kind === 'frame' || kind === 'folded');
  const isEmpty = innermost?.kind === 'folded' && innermost.roots.length === 0;
  return isEmpty ? groups.filter((group) => group !== innermost) : groups;
}

export class Ending {
  private own: { step: Step; answer: Promise<OwnStep> } | null = null;

  constructor(
    private readonly pass: FirstPass,
    private readonly queries: Queries,
    private readonly guide: ProgramGuide,
  ) {}

  /** The run has changed. */
  forget(): void {
    this.own = null;
  }

  /** Any step's snapshot, with what the ending adds to it. */
  async snapshot(
    wanted: Step,
    take: (moment: FrozenMoment, explainer: Explainer) => Snapshot,
  ): Promise<Snapshot> {
    const { pass, queries } = this;
    const own = wanted === pass.programEnd ? await this.ownStepAt(wanted) : null;
    return queries.at(wanted, (moment, explainer) => {
      const snapshot = take(moment, explainer);
      if (moment.step === pass.programEnd) return this.ended(snapshot, moment, explainer, own);
      if (!this.isAfterthought(moment)) return snapshot;
      return { ...snapshot, output: withBuffered(moment.rt, snapshot.output) };
    });
  }

  private ownStepAt(step: Step): Promise<OwnStep> {
    if (this.own?.step !== step) this.own = { step, answer: this.queries.atEvent(step, ownStep) };
    return this.own.answer;
  }

  private ended(
    snapshot: Snapshot,
    moment: FrozenMoment,
    explainer: Explainer,
    own: OwnStep,
  ): Snapshot {
    const { guide, pass } = this;
    const { rt, output } = pass.player;
    const outcome = describeOutcome(pass.outcome, guide);
    const last = explainer.ending({ outcome: pass.outcome!, unrun: unrunFinalisers(rt) });
    return {
      ...snapshot,
      roots: withoutExitFrames(snapshot.roots),
      event: own?.event ?? snapshot.event,
      work: own
        ? workLists(moment, explainer, { kind: own.event.kind, activity: snapshot.activity })
        : snapshot.work,
      narration: own ? [...own.narration, { kind: 'text', text: ' ' }, ...last] : last,
      span: outcome?.span ?? snapshot.span ?? guide.lastLine(),
      output: output.read(),
      outcome,
    };
  }

  /** A step of a collection asked for at the end: the output shown there must not go away again. */
  private isAfterthought({ recorder: { tally }, step }: FrozenMoment): boolean {
    const { programEnd, tally: final } = this.pass;
    return (
      programEnd !== null &&
      step < programEnd &&
      tally.position === final.programEndPosition &&
      tally.marks[MARK_KINDS.indexOf('intervention')] > 0
    );
  }
}
