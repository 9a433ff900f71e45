import type { JSX } from 'react';
import { collectorOf, useRun, useStepQuery } from '../../app';
import type { BlockDetail, BlockId, Instant, Liveness, RunApi } from '../../protocol';
import { BlockChip, Fold, Sentence, formatCount, formatNumber, useStateWord } from '../common';
import { Rows } from '../call-stack/Rows';
import { LineLink } from '../editor';
import { Absent } from './Absent';
import { Arrival } from './Arrival';
import { Bits, BriefBits } from './Bits';
import { BYTES, ByteStrip } from './ByteStrip';
import { Fields } from './Fields';
import { LifeLine, useLife } from './LifeLine';
import { Failure, Head, Part } from './parts';
import { Referrers } from './Referrers';
import { useMustWait } from './use-must-wait';
import { WhyAlive } from './WhyAlive';

interface Findings {
  detail: BlockDetail;
  liveness: Liveness;
}

async function examine(api: RunApi, step: Instant, id: BlockId): Promise<Findings | null> {
  const [detail, liveness] = await Promise.all([api.inspect(step, id), api.whyAlive(step, id)]);
  return detail && liveness && { detail, liveness };
}

const BITS = 'Address and bits';
const REFERRERS = 'Pointed at by';
const WEIGHT = 'Size in words';

interface BlockReportProps {
  id: BlockId;
  /** The title that it came out under. That of one of its parts shows only that part. */
  docked: string | null;
}

export function BlockReport({ id, docked }: BlockReportProps): JSX.Element {
  const selected = useRun(({ snapshot }) =>
    snapshot?.selection?.id === id ? snapshot.selection : null,
  );
  const revision = useRun((state) => state.revision);
  const { promotionEvent } = useRun(collectorOf);
  const waits = useMustWait();
  const { data, error } = useStepQuery(waits ? null : (api, step) => examine(api, step, id));
  const life = useLife(id);
  const lifeLine = <LifeLine id={id} {...life} />;

  if (selected && selected.status !== 'present') {
    return (
      <Absent id={id} status={selected.status} life={life.life}>
        {lifeLine}
      </Absent>
    );
  }
  if (!data) {
    return (
      <>
        <Head>{selected?.block && <BlockChip inert block={selected.block} />}</Head>
        <div className="inspector-body">
          <Failure error={error} />
          {!error && <p className="muted">{waits ? 'Pause to look inside it.' : 'Looking…'}</p>}
        </div>
      </>
    );
  }
  const { detail, liveness } = data;
  if (docked === BYTES) return <ByteStrip detail={detail} />;
  const head = (
    <Head>
      <BlockChip inert block={detail.block} />
      {detail.type && (
        <code className="inspector-type" title={detail.type}>
          : {detail.type}
        </code>
      )}
    </Head>
  );
  const parts: Record<string, JSX.Element | undefined> = {
    [BITS]: <BriefBits detail={detail} />,
    [REFERRERS]: (
      <Part title={REFERRERS}>
        <Referrers referrers={detail.pointedAtBy} />
      </Part>
    ),
    Fields: <Fields detail={detail} />,
    [WEIGHT]: <Weight detail={detail} liveness={liveness} />,
  };
  if (docked !== null && parts[docked]) {
    return (
      <>
        {head}
        <section className="inspector-body" aria-label={docked}>
          {parts[docked]}
        </section>
      </>
    );
  }
  return (
    <>
      {head}
      <div className="inspector-body">
        <Identity detail={detail} isBrief={docked !== null} />
        <WhyAlive liveness={liveness} />
        {promotionEvent && detail.age !== null && detail.bornAt > 0 && (
          <Arrival key={revision} id={id} bornAt={detail.bornAt} event={promotionEvent} />
        )}
        {detail.suspended && (
          <Part title="Suspended calls">
            <div className="call-stack">
              <Rows rows={detail.suspended} isSuspended />
            </div>
          </Part>
        )}
        <Fields detail={detail} />
        {lifeLine}
        <Weight detail={detail} liveness={liveness} />
        {detail.notes.length > 0 && (
          <Part title="Worth knowing">
            {detail.notes.map((note, index) => (
              <p key={index}>
                <Sentence parts={note} />
              </p>
            ))}
          </Part>
        )}
      </div>
      {/* For a block outside the heap, its header and who points at it are the whole story. */}
      <Fold
        title={REFERRERS}
        summary={formatCount(detail.pointedAtBy.total, 'pointer')}
        open={detail.place.area === 'outside'}
      >
        <Referrers referrers={detail.pointedAtBy} />
      </Fold>
      <Fold title={BITS} open={detail.place.area === 'outside'}>
        <Bits detail={detail} />
      </Fold>
    </>
  );
}

function Identity({ detail, isBrief }: { detail: BlockDetail; isBrief: boolean }): JSX.Element {
  const { block, description, site, age, bornAt } = detail;
  const colour = useStateWord(block.state);
  const state = age === null ? colour : `${age} and ${colour}`;
  return (
    <p className="inspector-identity">
      {description[0].toUpperCase() + description.slice(1)}, {state}.{' '}
      {site?.span && isBrief && (
        <>
          Made on <LineLink span={site.span} />.
        </>
      )}
      {site && !(site.span && isBrief) && (
        <>
          Made {site.span && <>on {<LineLink span={site.span} />} </>}by{' '}
          {site.span ? <code>{site.code}</code> : site.code}
          {site.libraryFunction && !site.code.includes(site.libraryFunction) && (
            <>
              , inside <code>{site.libraryFunction}</code>
            </>
          )}
          .
        </>
      )}
      {!site && (bornAt === 0 ? 'Made before the first line.' : 'Made by the library or runtime.')}
    </p>
  );
}

function Weight({ detail, liveness }: Findings): JSX.Element {
  const rows: [JSX.Element | string, number][] = [
    ['Itself, with its header', detail.header.sizeWords + 1],
    [<code key="name">Obj.reachable_words</code>, detail.reachableWords],
  ];
  if (liveness.verdict === 'reachable') rows.push(['Would die with it', detail.retainedWords]);
  return (
    <Part title={WEIGHT}>
      <dl className="inspector-figures">
        {rows.map(([name, words], index) => (
          <div key={index}>
            <dt>{name}</dt>
            <dd>{formatNumber(words)}</dd>
          </div>
        ))}
      </dl>
    </Part>
  );
}
