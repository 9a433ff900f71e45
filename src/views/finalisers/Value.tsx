import type { JSX } from 'react';
import { useRunQuery } from '../../app';
import type { FinaliserCard } from '../../protocol';
import { BlockChip, NamedChip } from '../common';
import { recall } from '../inspector/history';

/** A value that has been freed goes by what it was when its finaliser was registered. */
function FormerValue({ card: { valueId, registeredAt } }: { card: FinaliserCard }): JSX.Element {
  const { data } = useRunQuery(
    (api) => recall(api, registeredAt, valueId),
    [registeredAt, valueId],
  );
  if (data?.block?.id !== valueId) return <span className="muted">its value</span>;
  return <BlockChip block={{ ...data.block, state: 'unused' }} />;
}

export function Value({ card }: { card: FinaliserCard }): JSX.Element {
  if (card.value === null) return <FormerValue card={card} />;
  return <NamedChip block={card.value} finaliser={card.state === 'watching'} />;
}
