import type { JSX } from 'react';
import type { BlockState } from '../../worker/protocol';
import { BADGES } from './shapes';

const STATES: readonly [BlockState, string][] = [
  ['young', 'young'],
  ['white', 'white: not seen'],
  ['grey', 'grey: found'],
  ['black', 'black: scanned'],
  ['free', 'freed'],
  ['outside', 'outside'],
];

export function Legend(): JSX.Element {
  return (
    <ul className="graph-legend" aria-label="Legend">
      {STATES.map(([state, text]) => (
        <li key={state}>
          <span className="graph-swatch" data-state={state} />
          {text}
        </li>
      ))}
      <li>
        <span className="graph-swatch graph-size" data-state="white">
          2
        </span>
        size
      </li>
      <li>
        <span className="graph-weak" />
        weak
      </li>
      <li>
        <span className="graph-dead" />
        root not used again
      </li>
      {BADGES.map(({ letter, text, fill, ink }) => (
        <li key={letter}>
          <span
            className="graph-badge"
            style={{ background: `var(--${fill})`, color: `var(--${ink})` }}
          >
            {letter}
          </span>
          {text}
        </li>
      ))}
    </ul>
  );
}
