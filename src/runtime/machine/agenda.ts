import type { Runtime } from '../runtime';

/** Must be a top-level function and `data` plain data, so that a checkpoint can copy the task. */
export type Step<Data> = (rt: Runtime, data: Data) => void;

interface Task {
  step: Step<never>;
  data: unknown;
  isCleanup: boolean;
}

/**
 * What the runtime is in the middle of while OCaml code runs on its behalf.
 *
 * The real runtime calls a finaliser from C, and the C stack remembers what to do afterwards. Ours
 * cannot: a run must be able to stop, and be copied, inside a finaliser. So before it calls OCaml
 * code it writes down the rest of its job here. The task pushed last is done first.
 */
export class Agenda {
  /** Whether an exception, held in the accumulator, is passing through the tasks. */
  raised = false;
  private readonly tasks: Task[] = [];

  /** The task is dropped if an exception reaches it. */
  push(step: Step<undefined>): void;
  push<Data>(step: Step<Data>, data: Data): void;
  push(step: Step<never>, data?: unknown): void {
    this.tasks.push({ step, data, isCleanup: false });
  }

  /** The task is done either way, and can look at `raised`. */
  pushCleanup(step: Step<undefined>): void;
  pushCleanup<Data>(step: Step<Data>, data: Data): void;
  pushCleanup(step: Step<never>, data?: unknown): void {
    this.tasks.push({ step, data, isCleanup: true });
  }

  runNext(rt: Runtime): void {
    const { step, data, isCleanup } = this.tasks.pop()!;
    if (isCleanup || !this.raised) step(rt, data as never);
  }
}
