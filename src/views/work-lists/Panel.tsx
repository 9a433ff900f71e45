/** The body of one of the collector's panels. */
import type { JSX } from 'react';
import type { FreeRow, FreeSizes, Snapshot, WorkList, WorkPanel } from '../../protocol';
import { formatCount, Sentence, useDocked, useTravel } from '../common';
import { About } from './About';
import { Blocks, Fields } from './BlockLists';
import { listedWords } from './free-layout';
import { BySize, OneRow } from './FreeLists';
import { GaugeList, RotaTable } from './StateLists';

const isFree = (list: WorkList): list is FreeRow | FreeSizes => list.kind.startsWith('free-');

function List({ list, snapshot }: { list: WorkList; snapshot: Snapshot }): JSX.Element {
  const { event, work } = snapshot;
  const step = { role: work.freeRole, focus: event.focus };
  switch (list.kind) {
    case 'blocks':
      return <Blocks list={list} />;
    case 'fields':
      return <Fields list={list} event={event} />;
    case 'free-row':
      return <OneRow list={list} step={step} />;
    case 'free-sizes':
      return <BySize list={list} step={step} />;
    case 'gauges':
      return <GaugeList list={list} />;
    case 'rota':
      return <RotaTable list={list} />;
  }
}

function FreeTotal({ lists }: { lists: (FreeRow | FreeSizes)[] }): JSX.Element {
  const each = lists.map(listedWords);
  const words = each.every((count) => count !== null) ? each.reduce((a, b) => a + b) : null;
  return (
    <p className="work-totals muted">
      {words === null ? 'Words are counted' : `In all, ${formatCount(words, 'word')}`} with headers,
      as on the map.
    </p>
  );
}

export function Panel({ panel, snapshot }: { panel: WorkPanel; snapshot: Snapshot }): JSX.Element {
  const { lists, total, whenEmpty, about } = panel;
  const free = lists.filter(isFree);
  // Outside the dock, the heading of a list of blocks says that it is empty.
  const saysEmpty = (useDocked() || free.length > 0) && total === 0;
  return (
    <div ref={useTravel()} className="work-list stack">
      {lists.map((list, index) => (
        <List key={index} list={list} snapshot={snapshot} />
      ))}
      {saysEmpty && <p>{whenEmpty}</p>}
      {free.length > 0 && total > 0 && <FreeTotal lists={free} />}
      <About>
        <Sentence parts={about} />
        {free.length > 0 &&
          ' The figure before a block is its size as OCaml counts it, without the header. A place is counted in words from the start of the heap.'}
      </About>
    </div>
  );
}
