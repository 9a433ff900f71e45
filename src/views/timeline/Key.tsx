import { memo, type CSSProperties, type JSX, type ReactNode } from 'react';
import { collectorOf, heapNameOf, useRun } from '../../app';
import type { CollectorAbout, Named, Timeline } from '../../protocol';
import { formatCompact, Popover } from '../common';
import { activitiesOf, type ActivityLook } from './activities';
import { largestHeap } from './heap-layout';
import { MarkGlyph } from './MarkGlyph';
import { markNamesOf, MARKS_BY_RANK } from './names';

interface Entry extends Named {
  sample: ReactNode;
}

const swatch = ({ key, token }: ActivityLook): ReactNode => (
  <span
    className="timeline-swatch"
    data-band={key}
    style={{ '--band': `var(--${token})` } as CSSProperties}
  />
);

/** Those that the run has, or all that the collector may have. */
function entriesOf(about: CollectorAbout, timeline: Timeline | null): Entry[] {
  const activities = activitiesOf(about).filter(
    ({ key }) => timeline?.bands.some((band) => band.activity === key) ?? true,
  );
  const names = markNamesOf(about);
  const marks = MARKS_BY_RANK.filter(
    (kind) => names[kind] && (timeline?.marks.some((mark) => mark.kind === kind) ?? true),
  );
  return [
    ...activities.map((activity) => ({ ...activity, sample: swatch(activity) })),
    {
      name: timeline
        ? `heap, up to ${formatCompact(largestHeap(timeline))} words`
        : heapNameOf(about),
      meaning: 'The curve is its size. The lower part is in use, garbage included.',
      sample: <span className="timeline-swatch" data-band="heap" />,
    },
    ...marks.map((kind) => ({
      ...names[kind]!,
      sample: (
        <svg viewBox="0 0 12 12" aria-hidden="true">
          <MarkGlyph kind={kind} />
        </svg>
      ),
    })),
  ];
}

function FullKey({ about }: { about: CollectorAbout }): JSX.Element {
  return (
    <div className="stack">
      <p>
        The timeline counts steps, not seconds: a band is as wide as the number of things that
        happen in it. Where many steps share a pixel, it takes the colour of most of them. Marks
        that fall together stand side by side, or wait for you to zoom in.
      </p>
      <dl className="timeline-full-key">
        {entriesOf(about, null).map(({ name, meaning, sample }) => (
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
export default memo(function Key({ timeline }: { timeline: Timeline | null }): JSX.Element {
  const about = useRun(collectorOf);
  return (
    <>
      <Popover small variant="quiet" text="Key">
        <FullKey about={about} />
      </Popover>
      <ul className="timeline-key" aria-label="Key to the timeline">
        {timeline &&
          entriesOf(about, timeline).map(({ name, meaning, sample }) => (
            <li key={name} title={meaning}>
              {sample}
              {name}
            </li>
          ))}
      </ul>
    </>
  );
});
