import type { JSX } from 'react';
import { useRun } from '../../app';

const MOST_LINES = 8;
const MOST_CHARACTERS = 400;

/** The last lines of output, side by side: at a stop the Output panel is put away. */
export function Printed(): JSX.Element {
  const pieces = useRun(({ snapshot }) => snapshot?.output.pieces);
  const text = (pieces ?? []).map((piece) => piece.text.slice(-MOST_CHARACTERS)).join('');
  const lines = text.slice(-MOST_CHARACTERS).split('\n').filter(Boolean).slice(-MOST_LINES);
  return (
    <p className="guide-printed">
      <span className="muted">{lines.length > 0 ? 'Printed' : 'Nothing is printed yet.'}</span>
      {lines.map((line, index) => (
        <samp key={index}>{line}</samp>
      ))}
    </p>
  );
}
