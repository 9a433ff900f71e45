import type { JSX } from 'react';
import type { FinaliserCard } from '../../protocol';
import { formatNumber, useTravel } from '../common';
import { Badges } from './Card';
import { LANES, type Lane } from './lanes';
import { statusOf, turnOf, type Surroundings } from './status';
import { Value } from './Value';
import { WhyWatching } from './WhyWatching';

interface TrackProps {
  lanes: Lane[];
  /** The one card that there is room to explain. */
  explained: FinaliserCard | undefined;
  nowId: number | null | undefined;
  around: Surroundings;
}

/** The board for the dock: the lanes that have cards run on from one another, like words. */
export function Track({ lanes, explained, nowId, around }: TrackProps): JSX.Element {
  const told = lanes.flatMap(({ cards }) => cards).find(({ card }) => card === explained);
  return (
    <div ref={useTravel()} className="finaliser-board stack">
      <div className="finaliser-track">
        {lanes
          .filter(({ total }) => total > 0)
          .map(({ stage, total, cards }) => (
            <div key={stage} data-lane={stage}>
              <h3 title={LANES[stage].hint}>{LANES[stage].title}</h3>
              <ol aria-label={LANES[stage].title}>
                {cards.map(({ card, turn }) => (
                  <li key={card.id} data-travel={card.id} data-now={card.id === nowId || undefined}>
                    {stage === 'queued' && total > 1 && (
                      <span className="finaliser-turn">{turnOf(card, turn)}</span>
                    )}
                    <Value card={card} />
                  </li>
                ))}
                {total > cards.length && (
                  <li className="muted">+{formatNumber(total - cards.length)}</li>
                )}
              </ol>
            </div>
          ))}
      </div>
      {told && (
        <div className="finaliser-card finaliser-told">
          <span className="finaliser-about">
            <Value card={told.card} />
            <Badges card={told.card} />
          </span>
          {told.card.state === 'watching' ? (
            <WhyWatching key={told.card.id} card={told.card} />
          ) : (
            <p>{statusOf(told.card, told.turn, around)}</p>
          )}
        </div>
      )}
    </div>
  );
}
