/** For tests of collectors that move blocks: what the page says of a value must not move with it. */
import { readFileSync } from 'node:fs';
import { callStack } from '../../explain/queries/asked';
import { Stop, stopsAt } from '../../explain/testing';
import { plainText, type BlockId } from '../../protocol';
import type { Replay } from '../../replay/replay';
import { replayOf } from '../../replay/testing';

const MENAGERIE = readFileSync(new URL('menagerie.ml', import.meta.url), 'utf8');

/** A heap that is large enough for the one collection to be the program's own. */
export const replayOfMenagerie = (collector: string): Promise<Replay> =>
  replayOf(MENAGERIE, { collector, runParameters: 'h=1024' });

/** Every step of the run's first collection. */
export async function stepsOfCollection(replay: Replay): Promise<Stop[]> {
  const [start, end] = await stopsAt(replay, 'collectionStart', 'collectionEnd');
  const length = end.step - start.step + 1;
  return Array.from({ length }, (_, index) => new Stop(replay, start.step + index));
}

/** Every sixth step, and the first and last of each run of one activity. */
export function sampleOf(steps: Stop[]): Stop[] {
  const activities = steps.map(({ replay, step }) => replay.momentAt(step).recorder.activity);
  const isEdge = (index: number): boolean =>
    activities[index] !== activities[index - 1] || activities[index] !== activities[index + 1];
  return steps.filter((_, index) => index % 6 === 0 || isEdge(index));
}

async function accountOf({ replay, step }: Stop, id: BlockId): Promise<unknown> {
  const { block, type, fields, reachableWords } = (await replay.inspect(step, id))!;
  const { explanation } = (await replay.whyAlive(step, id))!;
  // A weak cell may be emptied on the way.
  const strong = fields.items.filter(({ name }) => name !== 'cell 1');
  return {
    label: block.label.replace(/^weak.*/, 'weak'),
    type,
    reachableWords,
    fields: strong.map(({ name, kind, text, target }) => [name, kind, text, target?.id]),
    why: plainText(explanation),
  };
}

/** Of the program's variables: all that is said of them which depends on no address or colour. */
export async function accountOfVariables(stop: Stop): Promise<unknown> {
  const variables = stop.roots.filter(({ kind }) => kind === 'global' || kind === 'local');
  const blocks = [];
  for (const { name, target } of variables) {
    if (target > 0) blocks.push([name, target, await accountOf(stop, target)]);
  }
  const calls = JSON.stringify(callStack(stop.explainer), (key, value: unknown) =>
    key === 'state' || key === 'note' ? undefined : value,
  );
  return { blocks, calls };
}
