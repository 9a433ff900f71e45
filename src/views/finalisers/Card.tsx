import { useState, type JSX } from 'react';
import type { FinaliserCard } from '../../protocol';
import { Button, StepLink } from '../common';
import { LineLink } from '../editor';
import { badgesOf, statusOf, turnOf, type Surroundings } from './status';
import { Value } from './Value';
import { WhyWatching } from './WhyWatching';

interface CardProps {
  card: FinaliserCard;
  turn: number;
  around: Surroundings;
  isNow: boolean;
  /** The card is open or folded as this says, until the user chooses. */
  matters: boolean;
}

function Details({ card, turn, around }: Omit<CardProps, 'isNow' | 'matters'>): JSX.Element {
  const since = card.doneAt ?? card.ranAt ?? card.queuedAt ?? card.registeredAt;
  return (
    <div className="finaliser-details">
      {card.state === 'watching' ? (
        <WhyWatching card={card} />
      ) : (
        <p>{statusOf(card, turn, around)}</p>
      )}
      <p className="muted">
        <code>{card.kind}</code>
        {card.span && (
          <>
            {' on '}
            <LineLink span={card.span} />
          </>
        )}
        {card.state === 'done' ? ', done at ' : ', here since '}
        <StepLink step={since} />
        {card.runner && `, in ${card.runner}`}
      </p>
    </div>
  );
}

export function Badges({ card }: { card: FinaliserCard }): JSX.Element | null {
  const badges = badgesOf(card);
  if (badges.length === 0) return null;
  return (
    <span className="finaliser-badges">
      {badges.map((badge) => (
        <span key={badge} data-badge={badge}>
          {badge}
        </span>
      ))}
    </span>
  );
}

export function Card({ isNow, matters, ...props }: CardProps): JSX.Element {
  const { card, turn } = props;
  const [chosen, setChosen] = useState<boolean>();
  const isOpen = chosen ?? matters;
  const place = turnOf(card, turn);
  const offer = card.state === 'watching' || card.state === 'queued' ? 'why?' : 'more';
  return (
    <li className="finaliser-card" data-travel={card.id} data-now={isNow || undefined}>
      <div className="finaliser-head">
        {place && <span className="finaliser-turn">{place}</span>}
        <Value card={card} />
        <Button variant="link" aria-expanded={isOpen} onClick={() => setChosen(!isOpen)}>
          {isOpen ? 'less' : offer}
        </Button>
      </div>
      <Badges card={card} />
      {isOpen && <Details {...props} />}
    </li>
  );
}
