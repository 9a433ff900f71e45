import type { JSX } from 'react';
import { notify, useActions, useRun } from '../../app';
import {
  PACING_PANEL,
  type Direction,
  type Pacing as Pace,
  type SliceArithmetic,
  type Step,
} from '../../protocol';
import {
  Button,
  Fold,
  formatCompact,
  formatNumber,
  formatPercent,
  InSight,
  Term,
  useDocked,
} from '../common';
import { layOutBuckets } from './buckets';
import { Headline } from './Headline';
import { causeOf, ledgerOf } from './ledger';
import './pacing.css';

function Ledger({
  slice,
  windowSize,
}: {
  slice: SliceArithmetic;
  windowSize: number;
}): JSX.Element {
  return (
    <table className="pacing-ledger" aria-label="The size of the slice">
      <tbody>
        {ledgerOf(slice, windowSize).map(({ sign, label, working, value }) => (
          <tr key={label} data-total={sign === '=' || undefined}>
            <td>{sign}</td>
            <th scope="row">
              {label}
              {working && <small>{working}</small>}
            </th>
            <td className="numeric">{value}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Buckets({ pacing }: { pacing: Pace }): JSX.Element {
  const bars = layOutBuckets(pacing);
  const fullest = Math.max(...pacing.buckets);
  return (
    <div className="pacing-window" data-single={bars.length === 1 || undefined}>
      <ol className="pacing-buckets" aria-label="Buckets">
        {bars.map(({ ahead, share, fullness }) => {
          const name = `${ahead === 0 ? 'Current bucket' : `${ahead} ahead`}: ${formatPercent(share)}`;
          return (
            <li key={ahead} title={name} aria-label={name}>
              <span style={{ height: `${fullness * 100}%` }} />
            </li>
          );
        })}
      </ol>
      <p className="muted">
        {bars.length === 1 ? (
          <>
            With <code>window_size</code> 1 there is one bucket, so each debt falls on one slice.
          </>
        ) : (
          `Each debt is spread over ${bars.length} buckets, and each minor heap’s worth of allocation moves on by one. The current one is first; the fullest holds ${formatPercent(fullest)}.`
        )}
      </p>
    </div>
  );
}

function Standing({ pacing }: { pacing: Pace }): JSX.Element {
  const { allocatedWords, outsideShare, backlog, credit, buckets } = pacing;
  const rows = {
    'New major words': formatNumber(allocatedWords),
    ...(outsideShare > 0 && { 'Owed for outside memory': formatPercent(outsideShare) }),
    Backlog: formatPercent(backlog),
    'Credit from Gc.major_slice': formatPercent(credit),
    'In the buckets': formatPercent(buckets.reduce((sum, share) => sum + share, 0)),
  };
  return (
    <>
      <h3>Towards the next slice</h3>
      <dl className="pacing-standing">
        {Object.entries(rows).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd className="numeric">{value}</dd>
          </div>
        ))}
      </dl>
      <Buckets pacing={pacing} />
    </>
  );
}

function SliceButtons({ pacing, step }: { pacing: Pace; step: Step }): JSX.Element {
  const { goTo } = useActions();
  async function go(direction: Direction): Promise<void> {
    const from = direction === 'backward' ? (pacing.lastSlice?.step ?? step) : step;
    if ((await goTo([{ events: [pacing.sliceEvent] }], { direction, from })) !== null) return;
    notify(`There is no ${direction === 'forward' ? 'later' : 'earlier'} slice.`, { key: 'slice' });
  }
  return (
    <div className="row">
      <Button small icon="left" onClick={() => void go('backward')}>
        Earlier slice
      </Button>
      <Button small icon="right" onClick={() => void go('forward')}>
        Later slice
      </Button>
    </div>
  );
}

function Body({ pacing, step }: { pacing: Pace; step: Step }): JSX.Element {
  const { lastSlice: slice, buckets } = pacing;
  const isDocked = useDocked();
  return (
    <div className="pacing stack">
      {slice ? (
        <>
          <Headline slice={slice} pacing={pacing} />
          <p className="muted">{causeOf(slice, buckets.length)}</p>
        </>
      ) : (
        <p>
          The major collector works in <Term term="slice">slices</Term>, sized by how many words
          have entered the major heap. There has been none so far.
        </p>
      )}
      {!isDocked && (
        <>
          {slice && <Ledger slice={slice} windowSize={buckets.length} />}
          <SliceButtons pacing={pacing} step={step} />
          <Standing pacing={pacing} />
          <p className="muted">
            <code>Gc.major</code>, <code>full_major</code> and <code>compact</code> are not paced:
            they do whole cycles at once.
          </p>
        </>
      )}
    </div>
  );
}

function summarise(slice: SliceArithmetic | null): string {
  if (!slice) return 'no slice yet';
  if (slice.phase === 'idle') return 'last slice began a cycle';
  return `last slice ${formatCompact(slice.workWords)} ${slice.workWords === 1 ? 'word' : 'words'}`;
}

/** Why the collector does this much work. */
export default function Pacing(): JSX.Element | null {
  const snapshot = useRun((state) => state.snapshot);
  if (!snapshot?.pacing) return null;
  const { pacing, work, step } = snapshot;
  const isNow = work.ofStep === PACING_PANEL;
  return (
    <Fold title={PACING_PANEL} summary={summarise(pacing.lastSlice)} open={isNow}>
      <Body pacing={pacing} step={step} />
      <InSight cue={isNow ? step : null} />
    </Fold>
  );
}
