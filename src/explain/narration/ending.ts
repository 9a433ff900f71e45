/** The program's last moment, before the library's work at exit. */
import type { Finaliser } from '../../collectors/common/finalisers';
import type { Outcome } from '../../machine/options';
import type { Sentence } from '../../protocol';
import type { Scene } from '../scene';
import { code, say } from '../../protocol/sentence';

/** What is known of the rest of the run. */
export interface Aftermath {
  outcome: Outcome;
  /** The ids of the finalisers that never run, alarms aside. */
  unrun: ReadonlySet<number>;
}

function howItEnded({ rt }: Scene, { kind, exitCode, message = '' }: Outcome): Sentence {
  if (kind === 'exception') {
    return say`The program has ended, because nothing caught the exception ${code(message)}.`;
  }
  return rt.exit.cause === 'exit'
    ? say`The program has ended, with a call of ${code(`exit ${exitCode}`)}.`
    : say`The program has ended.`;
}

function whyUnrun(scene: Scene, waiting: Finaliser[]): Sentence {
  const isOne = waiting.length === 1;
  const subject = isOne
    ? say`Its [[finaliser]] never runs`
    : say`Its ${waiting.length} waiting [[finalisers|finaliser]] never run`;
  const values = isOne ? 'its value' : 'their values';
  const reached = waiting.filter(({ value }) => scene.isReachable(value)).length;
  if (reached === waiting.length) {
    return say`${subject}: the program kept ${values} [[reachable]] to the last, and OCaml calls no finaliser at exit.`;
  }
  const dead = reached === 0 ? values : `${waiting.length - reached} of their values`;
  return say`${subject}: no collection has found ${dead} dead yet, and OCaml does not run a last one at exit.`;
}

export function ending(scene: Scene, { outcome, unrun }: Aftermath): Sentence {
  const { first, last } = scene.rt.finalisers;
  const waiting = [...first.entries, ...last.entries].filter(({ id }) => unrun.has(id));
  const how = howItEnded(scene, outcome);
  return waiting.length === 0 ? how : say`${how} ${whyUnrun(scene, waiting)}`;
}
