import type { JSX } from 'react';
import { useActions, useRun } from '../../app';
import { NO_BLOCK, type BlockRef } from '../../protocol';
import { describeNote, formatCount } from './format';
import { useStateWord } from './state-words';

interface BlockChipProps {
  block: BlockRef;
  /** Adds the finaliser badge. */
  finaliser?: boolean;
  /** Not a button: for a legend, or inside another control. */
  inert?: boolean;
}

/** A block in its state's colours: its size, then its label. A click selects it. */
export function BlockChip({ block, finaliser, inert }: BlockChipProps): JSX.Element {
  const { id, label, state, sizeWords, note } = block;
  const selected = useRun(({ selection }) => selection === id);
  const { select } = useActions();
  const facts = [label, useStateWord(state), formatCount(sizeWords, 'word')];
  if (note) facts.push(describeNote(note));
  const description = [...facts, ...(finaliser ? ['has a finaliser'] : [])].join(', ');
  const shared = {
    className: 'chip',
    title: description,
    'aria-label': description,
    'data-block': id,
    'data-state': state,
    'data-selected': selected || undefined,
    children: (
      <>
        <span className="chip-size">{sizeWords}</span>
        {note && <span className="chip-note">{note.text}</span>}
        <span className="chip-label">{label}</span>
        {finaliser && <span className="chip-badge">F</span>}
      </>
    ),
  };
  if (inert || id === NO_BLOCK) return <span role="img" {...shared} />;
  return <button type="button" aria-pressed={selected} onClick={() => select(id)} {...shared} />;
}
