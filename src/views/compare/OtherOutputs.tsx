import type { JSX } from 'react';
import { isAtEnd, useRunStore, type RunState } from '../../app';
import { useCompare } from '../../app/compare';
import { letterOf, useEachSide } from './each-side';

const SHOWN_CHARACTERS = 60;

/** Null before the run is shown at its end: until then, one may only be ahead of another. */
const finalOutputOf = (state: RunState): string | null =>
  state.progress?.state === 'ended' && isAtEnd(state) && state.snapshot?.step === state.step
    ? state.snapshot.output.pieces.map(({ text }) => text).join('')
    : null;

/** The first line of `text` that is not the same line of `other`. */
function firstDifference(text: string, other: string): string {
  const otherLines = other.split('\n');
  const line = text.split('\n').find((each, index) => each !== otherLines[index]) ?? '';
  return line.length > SHOWN_CHARACTERS ? `${line.slice(0, SHOWN_CHARACTERS)}…` : line;
}

/** Under the output of the run in focus: where each other run has printed something else. */
export default function OtherOutputs(): JSX.Element[] {
  const store = useRunStore();
  const sides = useCompare((comparison) => comparison.sides);
  const outputs = useEachSide(sides, finalOutputOf);
  const own = outputs[sides.findIndex((side) => side.store === store)] ?? null;
  return outputs.flatMap((text, index) => {
    if (own === null || text === null || text === own) return [];
    const line = firstDifference(text, own);
    return (
      <p key={sides[index].key} className="run-status muted">
        {letterOf(index)} prints something else{line && ': '}
        {line ? <code>{line}</code> : '.'}
      </p>
    );
  });
}
