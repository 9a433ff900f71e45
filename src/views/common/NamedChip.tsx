import type { ComponentProps, JSX } from 'react';
import { subjectsOf, useRun, type RunState } from '../../app';
import type { BlockId } from '../../protocol';
import { BlockChip } from './BlockChip';
import { variableNames } from './variable-names';

/** Local variables are left out: a chip whose name came and went would be hard to follow. */
function nameOf(state: RunState, id: BlockId): string | undefined {
  for (const subject of subjectsOf(state)) {
    if (subject.kind === 'block' && subject.id === id) return subject.name;
  }
  const globals = state.snapshot?.roots.find(({ kind }) => kind === 'globals');
  return variableNames(globals?.roots ?? []).get(id);
}

/** A `BlockChip` that reads as the caption does: by the block's name, if it has one. */
export function NamedChip({ block, ...rest }: ComponentProps<typeof BlockChip>): JSX.Element {
  const label = useRun((state) => nameOf(state, block.id)) ?? block.label;
  return <BlockChip block={{ ...block, label }} {...rest} />;
}
