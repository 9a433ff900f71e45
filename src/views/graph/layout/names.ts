/** What the boxes and roots are called. */
import type { Subject } from '../../../app/subjects';
import type { BlockId, Root } from '../../../protocol';
import { variableNames } from '../../common/variable-names';

export interface Naming {
  /** Written in the box, and never cut short. */
  name?: string;
  /** Written above it. */
  tag?: string;
}

export function namingOf(
  roots: readonly Root[],
  subjects: readonly Subject[],
): ReadonlyMap<BlockId, Naming> {
  const lasting = variableNames(roots.filter(({ kind }) => kind === 'global'));
  const names = new Map<BlockId, Naming>();
  for (const [id, name] of variableNames(roots)) {
    names.set(id, lasting.has(id) ? { name } : { tag: name });
  }
  for (const subject of subjects.toReversed()) {
    if (subject.kind !== 'block') continue;
    const { id, name } = subject;
    const variable = names.get(id)?.tag ?? names.get(id)?.name;
    names.set(id, { name, tag: variable === name ? undefined : variable });
  }
  return names;
}
