import { mustRun } from '../process';

export interface Timed {
  /** User and system time, over all threads: compiling by the JIT counts. */
  seconds: number;
  output: string;
}

/** The shell's `times` prints two lines, and the second is for its children. */
const TIMES = /\d+m[\d.]+s \d+m[\d.]+s\n(\d+)m([\d.]+)s (\d+)m([\d.]+)s\n$/;

/** CPU time, unlike the clock, changes little when the machine is busy with something else. */
export async function timed(command: string[], cwd: string, repeats = 1): Promise<Timed> {
  const script = `${'"$@" && '.repeat(repeats)}times`;
  const env = { PATH: process.env.PATH };
  const printed = await mustRun(['sh', '-c', script, 'sh', ...command], { cwd, env });
  const times = TIMES.exec(printed)!;
  const [userMinutes, user, systemMinutes, system] = times.slice(1).map(Number);
  const seconds = (60 * (userMinutes + systemMinutes) + user + system) / repeats;
  return { seconds, output: printed.slice(0, times.index) };
}

/** The fastest of `runs` for each command. They take turns, so that a busy spell hits them alike. */
export async function fastest(commands: string[][], cwd: string, runs: number): Promise<Timed[]> {
  const best: Timed[] = [];
  for (let run = 0; run < runs; run++) {
    for (const [index, command] of commands.entries()) {
      const result = await timed(command, cwd);
      if (run === 0 || result.seconds < best[index].seconds) best[index] = result;
    }
  }
  return best;
}
