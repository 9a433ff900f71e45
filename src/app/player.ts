import type { StoreApi } from 'zustand';
import {
  stepOf,
  type Direction,
  type Instant,
  type PlayheadGrain,
  type RunApi,
  type Search,
  type Step,
  type StepFilter,
} from '../protocol';
import { reportFailure } from './failures';
import { notify } from './page';
import type { Playhead } from './playhead';
import { breakpointFilters, grainOf, instantOf, isAtEnd, lastStepOf, type RunState } from './state';
import { nextFrame, sleep } from './timing';

/** Play naps no longer than this, so that a change of speed is felt at once. */
const NAP_MS = 50;
/** Time lost to a slow step or a hidden tab is not made up beyond this. */
const LONGEST_TICK_MS = 250;

/** Decides where the playhead goes: stepping, searching and playing. The latest order wins. */
export class Player {
  private order = 0;
  /** The user asked for the end of a run that was still going. */
  private awaitsEnd = false;

  constructor(
    private readonly store: StoreApi<RunState>,
    private readonly api: RunApi,
    private readonly playhead: Playhead,
  ) {}

  private get state(): RunState {
    return this.store.getState();
  }

  /** Abandons whatever is under way. The function tells whether this is still the latest order. */
  pause(): () => boolean {
    const order = ++this.order;
    this.awaitsEnd = false;
    if (this.state.searching) this.api.cancelSearches().catch(() => {});
    if (this.state.playing || this.state.searching) {
      this.store.setState({ playing: false, searching: false });
    }
    return () => order === this.order;
  }

  seek(step: Instant): Promise<void> {
    this.pause();
    if (typeof step !== 'number') return this.arrive(step);
    this.playhead.unfoldFor(step);
    this.awaitsEnd = step > 0 && step >= lastStepOf(this.state) && this.isGrowing();
    return this.playhead.moveTo(step);
  }

  setExitOpen(isOpen: boolean): Promise<void> {
    this.playhead.setExitOpen(isOpen);
    return this.state.step > lastStepOf(this.state) ? this.seek(Infinity) : Promise.resolve();
  }

  /** To be called when the first pass has made progress. */
  runChanged(): void {
    if (!this.awaitsEnd || this.isGrowing()) return;
    this.awaitsEnd = false;
    void this.playhead.moveTo(Infinity);
  }

  private isGrowing(): boolean {
    return this.state.status !== 'idle' || this.state.progress?.state === 'running';
  }

  async stepBy(direction: Direction, grain: PlayheadGrain = grainOf(this.state)): Promise<void> {
    const { searching } = this.state;
    if (grain === 'block') {
      this.pause();
      return this.playhead.moveTo(this.nextStep(direction));
    }
    // A key held down would otherwise cancel each search before it could finish.
    if (!searching) await this.search(() => this.boundary(grain, direction));
  }

  async goToOverflow(): Promise<void> {
    await this.search(() => this.api.findWaypoint(instantOf(this.state), 'overflow', 'backward'));
  }

  /** A waypoint comes after its step, except that the program's last step is shown after them all. */
  private nextStep(direction: Direction): Step {
    const { step, progress } = this.state;
    const isBetween = instantOf(this.state) !== step;
    const side = step === progress?.programEnd ? 'forward' : 'backward';
    return isBetween && direction === side ? step : step + (direction === 'forward' ? 1 : -1);
  }

  /** Stepping stops at the fold. */
  private async boundary(grain: PlayheadGrain, direction: Direction): Promise<Instant> {
    if (grain === 'line' || grain === 'call') {
      const waypoint = await this.api.findWaypoint(instantOf(this.state), grain, direction);
      return waypoint ?? (direction === 'forward' ? lastStepOf(this.state) : 0);
    }
    const found = await this.api.stepBy(this.state.step, grain, direction);
    return this.state.progress?.state === 'ended' ? Math.min(found, lastStepOf(this.state)) : found;
  }

  async goTo(filters: StepFilter[], options?: Partial<Search>): Promise<Step | null> {
    return (await this.find(filters, options)) ?? null;
  }

  async goToBreakpoint(direction: Direction): Promise<void> {
    const filters = breakpointFilters(this.state);
    if (filters.length === 0) {
      return notify('No breakpoint is set. Click a line number, or open Breakpoints.');
    }
    if ((await this.find(filters, { direction })) === null) {
      notify(`No breakpoint is reached ${direction === 'forward' ? 'after' : 'before'} this step.`);
    }
  }

  private find(filters: StepFilter[], options?: Partial<Search>): Promise<Step | null | undefined> {
    const from = this.state.step;
    return this.search(() => this.api.find({ from, direction: 'forward', ...options, filters }));
  }

  /** Undefined if the search failed or was abandoned. */
  private async search<At extends Instant>(
    ask: () => Promise<At | null>,
  ): Promise<At | null | undefined> {
    if (!this.state.loaded) return undefined;
    const isLatest = this.pause();
    this.store.setState({ searching: true });
    const found = await ask().catch((error) => void reportFailure('find that step', error));
    if (!isLatest()) return undefined;
    this.store.setState({ searching: false });
    if (found != null) await this.arrive(found);
    return found;
  }

  /** For a step that the worker gave, which may be beyond the last progress that it reported. */
  private arrive(at: Instant): Promise<void> {
    const step = stepOf(at);
    this.playhead.unfoldFor(step);
    this.store.setState({ step, between: typeof at === 'number' ? null : at });
    return this.playhead.refresh();
  }

  async play(): Promise<void> {
    if (!this.state.loaded || this.state.playing) return;
    const isLatest = this.pause();
    const goesOn = (): boolean => isLatest() && this.state.playing;
    this.store.setState({ playing: true });
    try {
      if (this.atEnd()) await this.playhead.moveTo(0);
      let grainsDue = 1;
      let tickedAt = performance.now();
      while (goesOn() && !this.atEnd()) {
        const now = performance.now();
        grainsDue += (Math.min(now - tickedAt, LONGEST_TICK_MS) * this.state.speed) / 1000;
        tickedAt = now;
        if (grainsDue < 1) {
          await sleep(Math.min(NAP_MS, ((1 - grainsDue) * 1000) / this.state.speed));
          continue;
        }
        if ((await this.advance(Math.floor(grainsDue), goesOn)) === 'breakpoint') break;
        grainsDue %= 1;
      }
    } catch (error) {
      reportFailure('play', error);
    }
    if (isLatest()) this.pause();
  }

  private atEnd(): boolean {
    return isAtEnd(this.state) && !this.isGrowing();
  }

  /** Coarser grains go one at a time, since each takes a search. */
  private async advance(steps: number, goesOn: () => boolean): Promise<'breakpoint' | undefined> {
    const [from, grain] = [this.state.step, grainOf(this.state)];
    const target =
      grain === 'block'
        ? Math.min(from + steps, lastStepOf(this.state))
        : await this.boundary(grain, 'forward');
    const until = stepOf(target);
    if (
      typeof target === 'number' &&
      until <= from &&
      (instantOf(this.state) === from || this.isGrowing())
    )
      return void (await nextFrame());
    const filters = breakpointFilters(this.state);
    const hit =
      filters.length > 0 && until > from
        ? await this.api.find({ from, until, filters, direction: 'forward' })
        : null;
    if (goesOn()) await this.arrive(hit ?? target);
    return hit === null ? undefined : 'breakpoint';
  }
}
