import type { JSX } from 'react';
import type { Measured } from '../../hunts/measure';
import { formatNumber } from '../common';

interface MeterProps {
  goalWords: number;
  originalWords: number | null;
  /** Null unless the user's own text has been measured. */
  yours: Measured | null;
  isMet: boolean;
}

/** The peaks of the original and of the user's text, as bars on one scale, and the goal across them. */
export function Meter({ goalWords, originalWords, yours, isMet }: MeterProps): JSX.Element {
  const yourWords = yours?.peakWords ?? null;
  const mostWords = Math.max(goalWords, originalWords ?? 0, yourWords ?? 0);
  const share = (words: number): string => `${(100 * words) / mostWords}%`;
  const row = (name: string, words: number | null, tone: string, prefix = ''): JSX.Element => (
    <>
      <span>{name} </span>
      <span className="hunt-track">
        {words !== null && (
          <span className="hunt-bar" data-tone={tone} style={{ width: share(words) }} />
        )}
        <span className="hunt-goal" style={{ left: share(goalWords) }} />
      </span>
      <b>{words === null ? '–' : prefix + formatNumber(words)} </b>
    </>
  );
  return (
    <div className="hunt-meter numeric" role="group" aria-label="Reachable words at the peak">
      {row('Original', originalWords, 'original')}
      {row('Yours', yourWords, isMet ? 'met' : 'missed', yours?.isSampled ? '≈' : '')}
      <span className="hunt-unit">
        words at the peak <br />
        goal: <b>{formatNumber(goalWords)}</b> or fewer
      </span>
    </div>
  );
}
