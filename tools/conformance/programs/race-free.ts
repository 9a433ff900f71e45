/** Seeded random programs over `workers.ml`, whose output no schedule and no collector can change. */
import type { ReleaseName } from '../../../src/machine/release';
import { Random } from '../../random';
import { preludeOf } from './prelude';

export interface Features {
  release: ReleaseName;
  /** On 5.3, a program with threads may have domains too. */
  threads: boolean;
  /** About how many times a worker goes round its loop. */
  turns: number;
}

/** Either side of the largest size class and of the largest young block, at both scales. */
const SIZES = [3, 3, 10, 20, 40, 160, 300];

class Writer {
  private readonly random: Random;
  private readonly isFive: boolean;
  private readonly spawns: string[];

  constructor(
    seed: number,
    private readonly features: Features,
  ) {
    this.random = new Random(seed);
    this.isFive = features.release === '5.3';
    const hasDomains = this.isFive && (!features.threads || seed % 2 === 0);
    this.spawns = [
      ...(features.threads ? ['in_thread'] : []),
      ...(hasDomains ? ['in_domain'] : []),
    ];
  }

  program(): string {
    const prelude = preludeOf(
      'workers',
      ...(this.isFive ? ['workers-5'] : []),
      ...(this.features.threads ? ['workers-threads'] : []),
    );
    const phases = Array.from(
      { length: this.random.between(2, 3) },
      (_, index) => `let () = report ${index + 1}\n${this.team(2)}\n`,
    );
    return [prelude, ...phases].join('\n');
  }

  /** A value that no one else can reach. */
  private fresh(): string {
    return `(fresh w ${this.random.pick(SIZES)})`;
  }

  private value(): string {
    const { random } = this;
    const inner = random.pick([this.fresh(), '(any w)']);
    return random.pick([
      inner,
      `(Pair (${inner}, Leaf 2))`,
      `(Cell { inside = ${inner} })`,
      `(delayed ${inner})`,
      `(let held = ${inner} in Closure (fun () -> held))`,
      ...(this.isFive ? [`(parked 0 ${inner})`, `(parked ${random.pick([3, 30])} ${inner})`] : []),
    ]);
  }

  private action(): string {
    const { random, features } = this;
    const sharers = ['trade', 'push_and_pop', 'tally', 'watch', 'hold_weakly', 'key_to'];
    const collection = random.pick(['minor ()', 'major_slice 0', 'major ()', 'compact ()']);
    return random.pick([
      `keep w ${this.value()}`,
      `keep w ${this.value()}`,
      `mutate w ${this.value()}`,
      `mutate w ${this.value()}`,
      ...sharers.map((name) => `${name} w ${this.fresh()}`),
      'count w',
      `sit w ${random.pick(SIZES)}`,
      `if below w ${Math.ceil(features.turns / 2)} = 0 then ignore (Gc.${collection})`,
      ...(this.isFive ? [`swap_local w ${this.fresh()}`, 'Domain.cpu_relax ()'] : []),
      ...(features.threads ? ['Thread.yield ()'] : []),
    ]);
  }

  private turns(): number {
    return this.random.between(1, 2 * this.features.turns);
  }

  private loop(): string {
    const actions = this.random.several(3, 7, () => `(${this.action()})`);
    return `repeat ${this.turns()} (fun () ->\n    ${actions.join(';\n    ')})`;
  }

  private conversation(): string {
    const { random } = this;
    const [spawn, size, turns] = [random.pick(this.spawns), random.pick(SIZES), this.turns()];
    return random.pick([
      `pipeline ${spawn} w ~items:${turns} ~capacity:${random.between(1, 4)} ${size}`,
      `rally ${spawn} w ~turns:${turns} ${size}`,
      ...(this.features.threads ? [`gather w ~items:${Math.ceil(turns / 4)} ${size}`] : []),
    ]);
  }

  /** A function of a worker. */
  private task(depth: number): string {
    const { random } = this;
    if (depth > 0 && random.chance(0.25)) return this.team(depth);
    const steps = [this.loop(), ...(random.chance(0.3) ? [this.conversation()] : [])];
    const task = `(fun w ->\n  ${steps.join(';\n  ')})`;
    return this.isFive && random.chance(0.25) ? `(in_fiber ${task})` : task;
  }

  /** The last loop meets what the children have left behind. */
  private team(depth: number): string {
    const { random } = this;
    const children = random.several(
      1,
      3,
      () => `(${random.pick(this.spawns)}, ${this.task(depth - 1)})`,
    );
    return `(fun w -> together w [\n${children.join(';\n')} ]\n${this.task(0)};\n  ${this.loop()})`;
  }
}

export const raceFreeProgram = (seed: number, features: Features): string =>
  new Writer(seed, features).program();
