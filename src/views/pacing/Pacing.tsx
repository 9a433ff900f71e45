import type { JSX } from 'react';
import { notify, useActions, useRun } from '../../app';
import { useDetails } from '../../app/details';
import {
  PACING_PANEL,
  type BucketsAccount,
  type Direction,
  type LedgerLine,
  type Pacing as Pace,
  type PacingAccount,
  type Step,
} from '../../protocol';
import { Button, Fold, InSight, Sentence, Term, useDocked } from '../common';
import { Headline } from './Headline';
import './pacing.css';

function Ledger({ lines }: { lines: LedgerLine[] }): JSX.Element {
  return (
    <table className="pacing-ledger" aria-label="The size of the slice">
      <tbody>
        {lines.map(({ sign, label, working, value }) => (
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

function Buckets({ bars, about }: BucketsAccount): JSX.Element {
  return (
    <div className="pacing-window" data-single={bars.length === 1 || undefined}>
      <ol className="pacing-buckets" aria-label="Buckets">
        {bars.map(({ name, fullness }, index) => (
          <li key={index} title={name} aria-label={name}>
            <span style={{ height: `${fullness * 100}%` }} />
          </li>
        ))}
      </ol>
      <p className="muted">
        <Sentence parts={about} />
      </p>
    </div>
  );
}

function Standing({ account: { standing, buckets } }: { account: PacingAccount }): JSX.Element {
  return (
    <>
      <h3>Towards the next slice</h3>
      <dl className="pacing-standing">
        {Object.entries(standing).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd className="numeric">{value}</dd>
          </div>
        ))}
      </dl>
      {buckets && <Buckets {...buckets} />}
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

function Body(props: { pacing: Pace; account: PacingAccount; step: Step }): JSX.Element {
  const { pacing, account, step } = props;
  const { slice } = account;
  const isDocked = useDocked();
  return (
    <div className="pacing stack">
      {slice ? (
        <>
          <Headline slice={slice} step={pacing.lastSlice!.step} />
          <p className="muted">{slice.cause}</p>
        </>
      ) : (
        <p>
          The major collector works in <Term term="slice">slices</Term>, sized by how many words
          have entered the major heap. There has been none so far.
        </p>
      )}
      {!isDocked && (
        <>
          {slice && <Ledger lines={slice.ledger} />}
          <SliceButtons pacing={pacing} step={step} />
          <Standing account={account} />
          <p className="muted">
            <Sentence parts={account.exceptions} />
          </p>
        </>
      )}
    </div>
  );
}

/** Why the collector does this much work. */
export default function Pacing(): JSX.Element | null {
  const snapshot = useRun((state) => state.snapshot);
  const { pacing: accountOf } = useDetails();
  if (!snapshot?.pacing || !accountOf) return null;
  const { pacing, work, step } = snapshot;
  const account = accountOf(pacing);
  const isNow = work.ofStep === PACING_PANEL;
  return (
    <Fold title={PACING_PANEL} summary={account.summary} open={isNow}>
      <Body pacing={pacing} account={account} step={step} />
      <InSight cue={isNow ? step : null} />
    </Fold>
  );
}
