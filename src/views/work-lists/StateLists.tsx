/** The work lists that are pictures of block states, and hold no block. */
import type { JSX } from 'react';
import { useRun } from '../../app';
import type { Gauges, Rota } from '../../protocol';
import { formatNumber, useDocked } from '../common';
import { More } from './More';
import './state-lists.css';

const MOST_GAUGES_DOCKED = 4;

export function GaugeList({ list: { rows } }: { list: Gauges }): JSX.Element {
  const states = useRun((state) => state.snapshot?.description.states);
  // One more row takes no more room than the line that would count it.
  const most =
    useDocked() && rows.length > MOST_GAUGES_DOCKED + 1 ? MOST_GAUGES_DOCKED : rows.length;
  const first = Math.max(0, rows.findIndex(({ isNow }) => isNow) + 1 - most);
  const items = rows.slice(first, first + most);
  return (
    <ol className="work-gauges">
      {items.map(({ label, parts, text, isNow }) => {
        const shown = parts.filter(({ amount }) => amount > 0);
        const name = shown
          .map(({ state, amount }) => `${formatNumber(amount)} ${states?.[state].word}`)
          .join(', ');
        return (
          <li key={label} data-now={isNow || undefined}>
            <b>{label}</b>
            <span className="work-gauge" role="img" aria-label={name} title={name}>
              {shown.map(({ state, amount }) => (
                <span key={state} data-state={state} style={{ flexGrow: amount }} />
              ))}
            </span>
            <span className="muted numeric">{text}</span>
          </li>
        );
      })}
      <More of={{ items, total: rows.length }} noun="rows" />
    </ol>
  );
}

export function RotaTable({ list }: { list: Rota }): JSX.Element {
  const { headings, turns, now, hasTurned, rows } = list;
  const current = (turn: number): true | undefined => turn === now || undefined;
  return (
    <table className="work-rota" data-turned={hasTurned || undefined}>
      <thead>
        <tr>
          <th scope="col">{headings[0]}</th>
          {turns.map((title, turn) => (
            <th key={title} scope="col" aria-current={current(turn)}>
              {title}
            </th>
          ))}
          <th scope="col">{headings[1]}</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ label, cells, count }) => (
          <tr key={label}>
            <th scope="row">
              <span className="chip-note">{label}</span>
            </th>
            {cells.map(({ state, text }, turn) => (
              <td key={turns[turn]} aria-current={current(turn)} data-turn={turn}>
                <span className="chip" data-state={state}>
                  {text}
                </span>
              </td>
            ))}
            <td className="numeric">{formatNumber(count)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
