/** Must be a top-level function and `data` plain data, so that a checkpoint can copy the task. */
export type Step<Data, Context> = (rt: Context, data: Data) => void;

interface Task<Context> {
  step: Step<never, Context>;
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
export interface Agenda<Context> {
  /** Whether an exception, held in the accumulator, is passing through the tasks. */
  raised: boolean;
  /** The task is dropped if an exception reaches it. */
  push(step: Step<undefined, Context>): void;
  push<Data>(step: Step<Data, Context>, data: Data): void;
  /** The task is done either way, and can look at `raised`. */
  pushCleanup(step: Step<undefined, Context>): void;
  pushCleanup<Data>(step: Step<Data, Context>, data: Data): void;
  runNext(): void;
  /** Sets the tasks aside as those of thread `from`, and takes up those of `to`, if it has any. */
  exchange(from: number, to: number): void;
  clear(): void;
}

export class TaskStack<Context> implements Agenda<Context> {
  raised = false;
  private tasks: Task<Context>[] = [];
  private readonly setAside = new Map<number, Task<Context>[]>();

  constructor(private readonly context: Context) {}

  push(step: Step<never, Context>, data?: unknown): void {
    this.tasks.push({ step, data, isCleanup: false });
  }

  pushCleanup(step: Step<never, Context>, data?: unknown): void {
    this.tasks.push({ step, data, isCleanup: true });
  }

  runNext(): void {
    const { step, data, isCleanup } = this.tasks.pop()!;
    if (isCleanup || !this.raised) step(this.context, data as never);
  }

  exchange(from: number, to: number): void {
    if (this.tasks.length > 0) this.setAside.set(from, this.tasks);
    this.tasks = this.setAside.get(to) ?? [];
    this.setAside.delete(to);
  }

  clear(): void {
    this.tasks = [];
  }
}
