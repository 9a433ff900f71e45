import { useState, type JSX } from 'react';
import { subjectsOf, useRun } from '../../app';
import { Button, formatNumber, Term, useDocked, useTravel } from '../common';
import { Card } from './Card';
import { cardThatMatters, LANES, layOutLanes, valueTalkedOf, type Lane, type Stage } from './lanes';
import type { Surroundings } from './status';
import { Track } from './Track';

function Rest({
  lane,
  isOpen,
  toggle,
}: {
  lane: Lane;
  isOpen: boolean;
  toggle(): void;
}): JSX.Element {
  const { folded, unlisted } = lane;
  return (
    <p className="muted">
      {folded === 0 && unlisted > 0 && `and ${formatNumber(unlisted)} more `}
      {(folded > 0 || isOpen) && (
        <Button variant="link" aria-expanded={isOpen} onClick={toggle}>
          {isOpen ? 'Show fewer' : `Show ${formatNumber(folded)} more`}
        </Button>
      )}
    </p>
  );
}

/** Four lanes, one below the other, down which each finaliser's card travels. */
export function Board({ around }: { around: Surroundings }): JSX.Element {
  const nowId = useRun(({ snapshot }) => snapshot?.event.finaliser);
  const beforeId = useRun(({ previous }) => previous?.event.finaliser);
  const chosen = useRun((state) => state.selection);
  const subjects = useRun(subjectsOf);
  const selection = chosen ?? valueTalkedOf(around.board, subjects);
  const [opened, setOpened] = useState<Stage[]>([]);
  const travel = useTravel();
  const isDocked = useDocked();
  const lanes = layOutLanes(around.board, { ids: [nowId, beforeId], selection, opened });
  const isCollecting = around.activity !== 'program' && around.activity !== 'finaliser';
  const open = cardThatMatters(around.board, nowId, selection, isCollecting);
  const toggle = (stage: Stage): void =>
    setOpened(
      opened.includes(stage) ? opened.filter((each) => each !== stage) : [...opened, stage],
    );

  if (lanes.every(({ total }) => total === 0)) {
    return (
      <p className="muted">
        <code>Gc.finalise f v</code> registers a <Term term="finaliser">finaliser</Term>: once the
        collector finds <code>v</code> dead, it has <code>f v</code> called. There is none so far.
      </p>
    );
  }
  if (isDocked) return <Track lanes={lanes} explained={open} nowId={nowId} around={around} />;
  return (
    <div ref={travel} className="finaliser-board">
      {lanes.map((lane) => {
        const { stage, total, cards } = lane;
        return (
          <div
            key={stage}
            className="finaliser-lane"
            data-lane={stage}
            data-empty={total === 0 || undefined}
          >
            <h3>
              {LANES[stage].title}{' '}
              <span className="muted">{total > 0 ? LANES[stage].hint : 'none'}</span>
            </h3>
            <ol aria-label={LANES[stage].title}>
              {cards.map(({ card, turn }) => (
                <Card
                  key={card.id}
                  card={card}
                  turn={turn}
                  around={around}
                  isNow={card.id === nowId}
                  matters={card === open}
                />
              ))}
            </ol>
            <Rest lane={lane} isOpen={opened.includes(stage)} toggle={() => toggle(stage)} />
          </div>
        );
      })}
    </div>
  );
}
