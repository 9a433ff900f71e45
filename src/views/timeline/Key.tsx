import { memo, type JSX, type ReactNode } from 'react';
import { ACTIVITIES, type Timeline } from '../../protocol';
import { formatCompact, Popover } from '../common';
import { largestHeap } from './layout';
import { MarkGlyph } from './MarkGlyph';
import { ACTIVITY_KEY, MARK_KEY, MARKS_BY_RANK, type Named } from './names';

interface Entry extends Named {
  sample: ReactNode;
}

const swatch = (kind: string): ReactNode => <span className="timeline-swatch" data-band={kind} />;

const HEAP: Entry = {
  name: 'major heap',
  meaning: 'The curve is its size. The lower part is in use, garbage included.',
  sample: swatch('heap'),
};

/** Those that the run has, or all of them. */
function entriesOf(timeline: Timeline | null): Entry[] {
  const activities = ACTIVITIES.filter(
    (activity) => timeline?.bands.some((band) => band.activity === activity) ?? true,
  );
  const marks = MARKS_BY_RANK.filter(
    (kind) => timeline?.marks.some((mark) => mark.kind === kind) ?? true,
  );
  return [
    ...activities.map((activity) => ({ ...ACTIVITY_KEY[activity], sample: swatch(activity) })),
    timeline
      ? { ...HEAP, name: `heap, up to ${formatCompact(largestHeap(timeline))} words` }
      : HEAP,
    ...marks.map((kind) => ({
      ...MARK_KEY[kind],
      sample: (
        <svg viewBox="0 0 12 12" aria-hidden="true">
          <MarkGlyph kind={kind} />
        </svg>
      ),
    })),
  ];
}

function FullKey(): JSX.Element {
  return (
    <div className="stack">
      <p>
        The timeline counts steps, not seconds: a band is as wide as the number of things that
        happen in it. Where many steps share a pixel, it takes the colour of most of them. Marks
        that fall together stand side by side, or wait for you to zoom in.
      </p>
      <dl className="timeline-full-key">
        {entriesOf(null).map(({ name, meaning, sample }) => (
          <div key={name}>
            <dt>
              {sample}
              {name}
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
      <p className="muted">Drag to move, click a mark to go to it, and scroll to zoom.</p>
    </div>
  );
}

/** As much of the key as fits on a line, and a button for all of it. */
export const Key = memo(function Key({ timeline }: { timeline: Timeline | null }): JSX.Element {
  return (
    <>
      <Popover small variant="quiet" text="Key">
        <FullKey />
      </Popover>
      <ul className="timeline-key" aria-label="Key to the timeline">
        {timeline &&
          entriesOf(timeline).map(({ name, meaning, sample }) => (
            <li key={name} title={meaning}>
              {sample}
              {name}
            </li>
          ))}
      </ul>
    </>
  );
});
