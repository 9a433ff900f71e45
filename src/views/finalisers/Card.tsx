import { useState, type JSX } from 'react';
import { useActions } from '../../app';
import type { FinaliserCard } from '../../worker/protocol';
import { BlockChip, Button, StepLink } from '../common';
import { LineLink } from '../editor';
import { badgesOf, statusOf, turnOf, type Surroundings } from './status';
import { WhyWatching } from './WhyWatching';

const BADGE_MEANINGS: Readonly<Record<string, string>> = {
  revived: 'Found dead, then marked after all so that the function can be given it',
  resurrected: 'The function stored its value where the program can reach it',
  released: 'The function called Gc.finalise_release',
  raised: 'The function raised an exception',
};

interface CardProps {
  card: FinaliserCard;
  turn: number;
  around: Surroundings;
  isNow: boolean;
  /** Asking why takes a pass over the heap, so only a card or two ask unbidden. */
  explains: boolean;
}

function Value({ card: { value, valueId, kind, state } }: { card: FinaliserCard }): JSX.Element {
  const { select } = useActions();
  if (value) return <BlockChip block={value} finaliser={state === 'watching'} />;
  return (
    <Button variant="link" title="Select it, to see its life" onClick={() => select(valueId)}>
      {kind === 'finalise_last' ? 'a dead value' : 'its value'}
    </Button>
  );
}

export function Card({ card, turn, around, isNow, explains }: CardProps): JSX.Element {
  const [asked, setAsked] = useState(false);
  const status = statusOf(card, turn, around);
  const since = card.doneAt ?? card.ranAt ?? card.queuedAt ?? card.registeredAt;
  return (
    <li className="finaliser-card" data-travel={card.id} data-now={isNow || undefined}>
      <div className="finaliser-head">
        <Value card={card} />
        {badgesOf(card).map((badge) => (
          <span
            key={badge}
            className="finaliser-badge"
            data-badge={badge}
            title={BADGE_MEANINGS[badge]}
          >
            {badge}
          </span>
        ))}
        <span className="finaliser-turn">{turnOf(card, turn)}</span>
      </div>
      <p className="muted">
        <code>{card.kind}</code>
        {card.span && (
          <>
            {' on '}
            <LineLink span={card.span} />
          </>
        )}
        {card.state === 'done' ? ', at ' : ', since '}
        <StepLink step={since} />
      </p>
      {status && <p>{status}</p>}
      {card.state === 'watching' &&
        (explains || asked ? (
          <WhyWatching card={card} />
        ) : (
          <Button variant="link" onClick={() => setAsked(true)}>
            Why has it not been called?
          </Button>
        ))}
    </li>
  );
}
