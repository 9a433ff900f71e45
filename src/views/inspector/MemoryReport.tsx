import type { JSX } from 'react';
import { create } from 'zustand';
import { WORD_WIDTHS, type WordBits } from '../../protocol';
import { Button } from '../common';
import { Holders } from './Holders';
import { Lines } from './Lines';

/** Outlasts a look at a block, and a new run. */
const useChoices = create<{ byLine: boolean; bits: WordBits }>(() => ({ byLine: false, bits: 64 }));

/** With nothing selected: what holds the memory, or which lines allocate it. */
export function MemoryReport(): JSX.Element {
  const { byLine, bits } = useChoices();
  const choose = useChoices.setState;
  return (
    <div className="inspector-body inspector-idle">
      <h2>{byLine ? 'Which lines allocate?' : 'What holds my memory?'}</h2>
      <div className="inspector-choices">
        <div className="button-group" role="group" aria-label="Rank">
          <Button small aria-pressed={!byLine} onClick={() => choose({ byLine: false })}>
            Holders
          </Button>
          <Button small aria-pressed={byLine} onClick={() => choose({ byLine: true })}>
            By line
          </Button>
        </div>
        <div className="button-group" role="group" aria-label="Size of a word">
          {WORD_WIDTHS.map((each) => (
            <Button
              key={each}
              small
              aria-pressed={each === bits}
              onClick={() => choose({ bits: each })}
            >
              {each}-bit
            </Button>
          ))}
        </div>
      </div>
      {bits === 32 && (
        <p className="muted">
          Sizes only: the run is still 64-bit. Strings, floats and some custom blocks take more
          words.
        </p>
      )}
      {byLine ? <Lines bits={bits} /> : <Holders bits={bits} />}
    </div>
  );
}
