/** What a block can be called on the stage: by a variable that holds it, or by its label. */
import { shortNameOf } from '../../views/common/short-name';
import { variableNames } from '../../views/common/variable-names';
import type { BlockId, Step } from '../../protocol';
import type { Locator } from './locator';

/**
 * The first of `wanted` that is a name of the block at this step, or else the one that the views
 * would choose. Null if the block is not there.
 */
export async function nameOf(
  id: BlockId,
  step: Step,
  locator: Locator,
  wanted: readonly string[] = [],
): Promise<string | null> {
  const detail = await locator.api.inspect(step, id);
  if (!detail) return null;
  const { label } = detail.block;
  const roots = (await locator.snapshot(step)).roots.flatMap((group) => group.roots);
  const variables = roots.filter(
    ({ kind, target }) => target === id && (kind === 'global' || kind === 'local'),
  );
  const isName = (text: string): boolean =>
    text === label || variables.some(({ name }) => name === text);
  return wanted.find(isName) ?? variableNames(roots).get(id) ?? shortNameOf(label);
}
