/**
 * An open sandbox. Each action runs the text if it has been edited, reads the heap, adds a line and
 * runs it again. Actions wait their turn, so that a quick one sees what the one before it did.
 */
import { createStore, type StoreApi } from 'zustand';
import { messageOf, runIsCurrent, type RunState, type RunStore } from '../app';
import { Unfit } from '../practice/core/exercise';
import type { Sentence } from '../protocol';
import { code, say } from '../protocol/sentence';
import { planOf, Refusal, whyUnchangeable, type Action } from './actions';
import { blockSpot, holderSpot, spotsTo, type Question } from './board';
import { lastLineOf, PRELUDE, withLine } from './program';
import { blockNamed, holdersOf, readScene, type Scene } from './scene';
import { aboutBlock, outcomeOf } from './words';

export interface Reply {
  text: Sentence;
  lit?: string[];
  isRefusal?: boolean;
  /** It tells what the last line did. */
  isOutcome?: boolean;
}

export interface SandboxState {
  /** The last that could be read. It stays on the stage while the next is made. */
  scene: Scene | null;
  /** Why the text as it stands gives no scene. */
  trouble: string | null;
  reply: Reply | null;
  /** Actions that are under way or waiting. */
  pending: number;
  /** The real views have the stage. */
  isWatching: boolean;
}

const isUpToDate = (state: RunState): boolean =>
  runIsCurrent(state) &&
  state.loaded!.settings === state.settings &&
  state.interventions.length === 0;

function whyNotStarted({ diagnostics }: RunState): string {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (!error) return 'The program was stopped before it started. Press Run.';
  return error.span
    ? `Line ${error.span.line} does not compile, and Output says why. Mend it, and press Run.`
    : `${error.message} Press Run to try again.`;
}

export function whenIdle(store: RunStore): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (store.getState().status !== 'idle') return;
      unsubscribe();
      resolve();
    };
    const unsubscribe = store.subscribe(check);
    check();
  });
}

export class Sandbox {
  readonly state: StoreApi<SandboxState>;
  private queue: Promise<void> = Promise.resolve();
  private isClosed = false;
  /** The run that is starting is the sandbox's own. */
  private isStarting = false;
  /** The run that was last read, and what came of it. */
  private reading: { revision: number; scene: Scene | null; trouble: string | null } | null = null;
  /** Where the playing of a line is to pause. */
  private pauseAt = Infinity;
  private readonly unsubscribe: () => void;

  constructor(
    private readonly store: RunStore,
    isWatching = false,
  ) {
    this.state = createStore<SandboxState>(() => ({
      scene: null,
      trouble: null,
      reply: null,
      pending: 0,
      isWatching,
    }));
    this.unsubscribe = store.subscribe((state, before) => this.follow(state, before));
    void this.enqueue(() => this.look());
  }

  close(): void {
    this.isClosed = true;
    this.unsubscribe();
  }

  /** Settles when all that has been asked for so far is done. */
  settled(): Promise<void> {
    return this.queue;
  }

  act(action: Action): Promise<void> {
    return this.enqueue(async () => {
      const before = await this.catchUp();
      if (!before) return;
      const { source } = this.store.getState();
      const plan = planOf(action, before, source);
      const text = withLine(source, plan.line);
      const after = await this.runText(text);
      if (!after) return this.withdrawIfWrong(text, source, plan.line);
      const lit = plan.holder ? [holderSpot(plan.holder)] : [];
      if (plan.block) lit.push(blockSpot(plan.block));
      this.reply({ text: outcomeOf(plan, before, after), lit, isOutcome: true });
      // Someone who has already gone on building is not taken away from it.
      if (action.kind === 'collect' && this.state.getState().pending === 1) await this.play();
    });
  }

  undo(): Promise<void> {
    return this.enqueue(async () => {
      const { source } = this.store.getState();
      const { text, number, isAction, before } = lastLineOf(source);
      if (source.trim() === PRELUDE.trim()) throw new Refusal(say`There is nothing to undo.`);
      if (!isAction) {
        throw new Refusal(say`No action wrote line ${number}, so Undo leaves it. You can remove it
          in the editor.`);
      }
      await this.runText(before);
      this.reply({ text: say`Took back ${code(text)}.` });
    });
  }

  ask(question: Question): void {
    const scene = this.state.getState().scene!;
    if ('block' in question) {
      const text = aboutBlock(blockNamed(scene, question.block)!);
      return this.reply({ text, lit: spotsTo(scene, question.block) });
    }
    const holder = holdersOf(scene).find(({ name }) => name === question.holder)!;
    this.reply({ text: whyUnchangeable(scene, holder), isRefusal: true });
  }

  /** Plays the last line in the real views. */
  watch(): Promise<void> {
    return this.enqueue(async () => {
      await this.catchUp();
      if (runIsCurrent(this.store.getState())) await this.play();
    });
  }

  /** Gives the real views the stage, at the step that is on show. */
  showRun(): void {
    this.state.setState({ isWatching: true });
  }

  build(): Promise<void> {
    this.pauseAt = Infinity;
    this.store.actions.pause();
    this.store.actions.select(null);
    this.state.setState({ isWatching: false });
    const isAltered = this.store.getState().interventions.length > 0;
    return this.enqueue(() => (isAltered ? this.catchUp() : this.look()));
  }

  private reply(reply: Reply | null): void {
    this.state.setState({ reply });
  }

  private enqueue(job: () => Promise<unknown>): Promise<void> {
    this.state.setState(({ pending }) => ({ pending: pending + 1 }));
    return (this.queue = this.queue.then(async () => {
      try {
        if (!this.isClosed) await job();
      } catch (error) {
        const text = error instanceof Refusal ? error.reason : say`${messageOf(error)}`;
        this.reply({ text, isRefusal: true });
      }
      this.state.setState(({ pending }) => ({ pending: pending - 1 }));
    }));
  }

  private follow(state: RunState, before: RunState): void {
    if (state.playing && state.step >= this.pauseAt) {
      this.pauseAt = Infinity;
      this.store.actions.pause();
    }
    // Run was pressed, or another collector was chosen.
    if (state.status === 'idle' || before.status !== 'idle' || this.isStarting) return;
    this.pauseAt = Infinity;
    void this.enqueue(() => {
      this.reply(null);
      return this.look();
    });
  }

  private run(): Promise<boolean> {
    this.isStarting = true;
    const started = this.store.actions.run();
    this.isStarting = false;
    return started;
  }

  private async runText(text: string): Promise<Scene | null> {
    this.store.actions.setSource(text);
    await this.run();
    return this.look();
  }

  /** The user's own lines can make one of ours wrong, by giving `nil` or `block` another meaning. */
  private async withdrawIfWrong(text: string, before: string, line: string): Promise<void> {
    const { source, diagnostics } = this.store.getState();
    const error = diagnostics.find(({ severity }) => severity === 'error');
    if (this.isClosed || source !== text || !error?.span) return;
    await this.runText(before);
    throw new Refusal(say`${code(line)} does not compile after your own lines, so it was taken out
      again. OCaml says: ${error.message}`);
  }

  /** The scene of the text as it stands, which is run first if need be. */
  private async catchUp(): Promise<Scene | null> {
    for (;;) {
      await whenIdle(this.store);
      if (this.isClosed) return null;
      const state = this.store.getState();
      if (!isUpToDate(state)) await this.run();
      const scene = await this.look();
      if (this.store.getState().source === state.source) return this.isClosed ? null : scene;
    }
  }

  /** Reads the latest run, and puts it on the stage. */
  private async look(): Promise<Scene | null> {
    await whenIdle(this.store);
    if (this.isClosed) return null;
    const state = this.store.getState();
    const { loaded, revision, failedAt, diagnosedSource } = state;
    const hasRun = loaded?.program.kind === 'source' && loaded.program.text === diagnosedSource;
    if (!hasRun || failedAt !== null) {
      this.state.setState({ trouble: whyNotStarted(state) });
      return null;
    }
    if (this.reading?.revision !== revision) {
      const reading = { revision, ...(await this.read(diagnosedSource, state)) };
      const now = this.store.getState();
      if (this.isClosed || now.revision !== revision || now.status !== 'idle') return this.look();
      this.reading = reading;
    }
    const { scene, trouble } = this.reading;
    this.state.setState(scene ? { scene, trouble } : { trouble });
    // The editor then keeps the last line in sight, and a link opens on the finished heap.
    if (!this.state.getState().isWatching) void this.store.actions.seek(Infinity);
    return scene;
  }

  private async read(
    source: string,
    { loaded }: RunState,
  ): Promise<Pick<SandboxState, 'scene' | 'trouble'>> {
    try {
      if (loaded!.settings.toplevel) {
        throw new Unfit('This program is a file, and not phrases. Turn Toplevel off to go on.');
      }
      return { scene: await readScene(this.store.api, source), trouble: null };
    } catch (error) {
      return { scene: null, trouble: messageOf(error) };
    }
  }

  private async play(): Promise<void> {
    const { api, actions, getState } = this.store;
    const filters = [{ reachesLine: lastLineOf(getState().source).number }];
    const first = await api.find({ from: 0, direction: 'forward', filters });
    if (this.isClosed) return;
    await actions.seek(first ?? 0);
    this.showRun();
    this.pauseAt = this.reading?.scene?.lastStep ?? Infinity;
    const isStill = globalThis.matchMedia?.('(prefers-reduced-motion: reduce)').matches;
    if (!isStill && getState().step < this.pauseAt) actions.play();
  }
}
