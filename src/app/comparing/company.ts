import type { RunSettings } from '../../protocol';
import { focusOn, useCompare, type Rival, type Side } from '../compare';
import { reportFailure } from '../failures';
import { subjectsOf, type RunState } from '../state';
import { createRunStore, type RunStore } from '../store';
import { coalesce, nextFrame } from '../timing';
import { looksDiffer, shareLooks, shareSubjects } from './looks';
import { catchUp, whereaboutsFor, whereaboutsOf } from './position';
import { isSameProgram, isSameRun, rivalAfterChange } from './rivals';
import { SharedSelection } from './selection';

interface Member extends Side {
  /** Null for the page's own run. */
  rival: Rival | null;
  /** It is to go to the position's first step, even if it is at a later one of the same position. */
  mustMove: boolean;
  follow(): Promise<void>;
  unsubscribe(): void;
}

/** Stopping and going on are for all the runs. One that has used up its time stops alone. */
function shareStop({ progress }: RunState, before: RunState, others: readonly Side[]): void {
  const [was, is] = [before.progress?.state, progress?.state];
  const hasStopped = was === 'running' && is === 'paused' && progress!.pauseReason === undefined;
  if (!hasStopped && !(was === 'paused' && is === 'running')) return;
  for (const { store } of others) {
    const { status, progress } = store.getState();
    if (status !== 'idle' || progress?.state !== was) continue;
    void (hasStopped ? store.actions.stop() : store.actions.resume());
  }
}

let nextKey = 0;

/**
 * The runs of a comparison, while it is on the stage. Each rival has a store and a worker of its
 * own. The side in focus leads, and the others follow its position: so they wait while it collects.
 */
export class Company {
  private members: Member[];
  private readonly selection = new SharedSelection();
  private readonly unsubscribe: () => void;
  private isSharingLooks = false;

  constructor(
    private readonly first: RunStore,
    private readonly createStore: () => RunStore = createRunStore,
  ) {
    this.members = [this.enrol(first, null)];
    this.selection.takeFrom(this.members[0]);
    this.unsubscribe = useCompare.subscribe(({ rivals, focus, opening }, before) => {
      if (focus !== before.focus) this.members[before.focus]?.store.actions.pause();
      if (rivals !== before.rivals) this.muster();
      if (opening !== before.opening) this.reopen();
    });
    this.muster();
  }

  disband(): void {
    this.unsubscribe();
    useCompare.setState({ sides: [], unmatched: [] });
    for (const member of this.members.splice(0)) this.dismiss(member);
  }

  private get leader(): Member | undefined {
    return this.members[useCompare.getState().focus];
  }

  /** Starts the rivals that are new, and ends those that are no longer wanted. */
  private muster(): void {
    const [own, ...spare] = this.members;
    const recruits: Member[] = [];
    const rivals = useCompare.getState().rivals.map((rival) => {
      const index = spare.findIndex((each) => isSameRun(each.rival!.settings, rival.settings));
      if (index >= 0) return spare.splice(index, 1)[0];
      recruits.push(this.enrol(this.createStore(), rival));
      return recruits.at(-1)!;
    });
    this.members = [own, ...rivals];
    useCompare.setState({ sides: this.members });
    for (const member of spare) this.dismiss(member);
    for (const member of recruits) void this.start(member, member.rival!);
  }

  private enrol(store: RunStore, rival: Rival | null): Member {
    const member: Member = {
      key: nextKey++,
      store,
      rival,
      mustMove: false,
      follow: coalesce(() => this.bringAlong(member), nextFrame),
      unsubscribe: store.subscribe((state, before) => this.onChange(member, state, before)),
    };
    return member;
  }

  private dismiss({ store, unsubscribe }: Member): void {
    unsubscribe();
    if (store !== this.first) store.dispose();
  }

  private async start(member: Member, { settings, interventions }: Rival): Promise<void> {
    const { first } = this;
    const { store } = member;
    const { loaded } = first.getState();
    const isWanted = (): boolean => this.members.includes(member);
    if (!loaded) return;
    const { program } = loaded;
    try {
      const compilation = await first.api.compilation();
      if (!isWanted()) return;
      await store.api.join(compilation, this.members.length - 1);
      if (!isWanted()) return;
      const { opening } = useCompare.getState();
      const step = member === this.leader ? opening.step : null;
      const started = await store.actions.open({
        ...(program.kind === 'source' ? { source: program.text } : { executable: program.bytes }),
        fileName: program.fileName,
        settings: { ...settings, toplevel: loaded.settings.toplevel },
        interventions,
        step: step ?? 0,
      });
      if (!started || !isWanted()) return;
      this.shareLooksOf(first.getState(), [member]);
      void this.selection.giveTo(member);
      if (member !== this.leader) return await member.follow();
      if (step === null) await catchUp(store, first, isWanted);
      opening.step = null;
      this.followLeader();
    } catch (error) {
      if (isWanted()) reportFailure('start a run to compare with', error);
    }
  }

  private reopen(): void {
    const { opening } = useCompare.getState();
    const { leader } = this;
    for (const member of this.members) member.mustMove = opening.step === null;
    if (opening.step !== null && leader?.store.getState().loaded) {
      void leader.store.actions.seek(opening.step);
      opening.step = null;
    }
    this.followLeader();
  }

  private followLeader(): void {
    for (const member of this.members) if (member !== this.leader) void member.follow();
  }

  private async bringAlong(member: Member): Promise<void> {
    const isWanted = (): boolean => this.members.includes(member) && member !== this.leader;
    const [{ store }, lead] = [member, this.leader?.store];
    const state = store.getState();
    if (!isWanted() || !lead || !isSameProgram(state, lead.getState())) return;
    if (state.status !== 'idle') return;
    try {
      const { mustMove } = member;
      member.mustMove = false;
      if (!mustMove && whereaboutsOf(state) === (await whereaboutsFor(store, lead))) return;
      await catchUp(store, lead, isWanted);
    } catch (error) {
      if (isWanted()) reportFailure('keep the runs together', error);
    }
  }

  private shareLooksOf(state: RunState, members: Member[]): void {
    this.isSharingLooks = true;
    for (const { store } of members) shareLooks(state, store);
    this.isSharingLooks = false;
  }

  private onChange(member: Member, state: RunState, before: RunState): void {
    const { first, members, selection } = this;
    const others = members.filter((each) => each !== member);
    const isFirst = member.store === first;
    if (isFirst && state.runId !== before.runId) this.onNewRun(state, before);
    else if (state.runId !== before.runId) this.noteSettings(member, state.loaded!.settings);
    const isSettled = isFirst || state.status === 'idle';
    if (member === this.leader && isSettled && state.snapshot !== before.snapshot) {
      if (whereaboutsOf(state) !== whereaboutsOf(before)) this.followLeader();
    }
    if (member === this.leader && state.progress?.programEnd !== before.progress?.programEnd) {
      if (isSettled) this.followLeader();
    }
    if (
      member !== this.leader &&
      before.progress?.state === 'paused' &&
      state.progress?.state === 'running'
    ) {
      void member.follow();
    }
    if (state.status === 'idle' && state.revision === before.revision)
      shareStop(state, before, others);
    if (isSettled && selection.isChanged(state, before)) {
      selection.takeFrom(member);
      for (const other of others) void selection.giveTo(other);
    }
    // A rival's looks go back to their defaults as it opens.
    const mayShare = (isFirst || (isSettled && before.loaded !== null)) && !this.isSharingLooks;
    if (mayShare && state.source === before.source && looksDiffer(state, before)) {
      this.shareLooksOf(state, others);
    }
    if (isFirst && subjectsOf(state) !== subjectsOf(before)) {
      for (const { store } of others) shareSubjects(state, store);
    } else if (!isFirst && state.snapshot !== before.snapshot) {
      shareSubjects(first.getState(), member.store);
    }
  }

  /** A rival in focus can be run again under other settings, from its Output. */
  private noteSettings(member: Member, settings: RunSettings): void {
    if (isSameRun(member.rival!.settings, settings)) return;
    member.rival = { settings };
    const index = this.members.indexOf(member) - 1;
    useCompare.setState(({ rivals }) => ({ rivals: rivals.with(index, { settings }) }));
  }

  /**
   * The page's own run has started again, and takes the lead. A rival that must start again too gets
   * a new worker: an old one would hold its last run's memory for as long as it pleased.
   */
  private onNewRun(state: RunState, before: RunState): void {
    const [own, ...others] = this.members;
    const [was, is] = [before.loaded?.settings, state.loaded!.settings];
    const isCurrent = ({ store }: Member): boolean =>
      isSameProgram(store.getState(), state) && store.getState().interventions.length === 0;
    const kept = others.filter(isCurrent);
    const rivals = useCompare.getState().rivals.map((rival) => {
      const plain = rival.interventions ? { settings: rival.settings, title: rival.title } : rival;
      return was ? rivalAfterChange(plain, was, is) : plain;
    });
    focusOn(0);
    this.selection.takeFrom(own);
    this.members = [own, ...kept];
    for (const member of others) if (!kept.includes(member)) this.dismiss(member);
    // The list is new, so this calls for a muster.
    useCompare.setState({ rivals });
    for (const member of kept)
      if (this.members.includes(member)) void this.selection.giveTo(member);
  }
}
