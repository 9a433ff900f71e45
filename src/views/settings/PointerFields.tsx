import { useId, type JSX } from 'react';
import type { ReleaseName } from '../../protocol';
import { Choice } from './Choice';

interface PointerFieldsProps {
  release: ReleaseName;
  nakedPointers: boolean;
  onChange(nakedPointers: boolean): void;
}

/** Whether the runtime has a page table. Only 4.14 leaves a choice, which 5.3 keeps for it. */
export function PointerFields(props: PointerFieldsProps): JSX.Element {
  const { release, nakedPointers, onChange } = props;
  const group = useId();
  return (
    <fieldset>
      <legend>Pointers outside the heap</legend>
      {release === '4.14' ? (
        <>
          <Choice
            group={group}
            title="Page table"
            checked={nakedPointers}
            onChoose={() => onChange(true)}
          >
            4.14’s default: the collector checks that a pointer leads into the heap.
          </Choice>
          <Choice
            group={group}
            title="No naked pointers"
            checked={!nakedPointers}
            onChoose={() => onChange(false)}
          >
            It trusts every pointer to lead to a block with a header.
          </Choice>
        </>
      ) : (
        <p className="muted">
          {release} has no page table. Every pointer must lead to a block with a header, and outside
          the heap that header says that the block is never marked.
        </p>
      )}
    </fieldset>
  );
}
