import type { RunApi, Step } from '../../../../src/protocol';

/** The letters of the nodes that have a step of this kind after `from`. */
export async function lettersAt(run: RunApi, from: Step, kind: string): Promise<string[]> {
  const search = { direction: 'forward' as const, filters: [{ events: [kind] }] };
  const until = (await run.progress()).programEnd!;
  const ids: number[] = [];
  let step = await run.find({ ...search, from, until });
  for (; step !== null; step = await run.find({ ...search, from: step, until })) {
    ids.push((await run.snapshot(step)).event.block);
  }
  const letters: string[] = [];
  for (const id of ids) {
    const letter = (await run.inspect(from, id))!.block.label.match(
      /^Node {name='(.)'[^}]*}$/,
    )?.[1];
    if (letter) letters.push(letter);
  }
  return letters.sort();
}
