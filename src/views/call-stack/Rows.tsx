import type { JSX } from 'react';
import type {
  CallStackView,
  FrameRow,
  HandlerRow,
  LibraryRow,
  RepeatRow,
  StackRow,
  WaypointKind,
} from '../../protocol';
import { Button, formatCount, formatNumber } from '../common';
import { LineLink } from '../editor/LineLink';
import { Variable } from './Variable';
import './call-stack.css';

/** What the innermost frame's tag says. */
const TAGS: Readonly<Record<WaypointKind, string | null>> = {
  line: null,
  call: 'new frame',
  tailCall: 'same frame',
  handOver: 'tail call',
  return: 'returns',
  raise: 'raises',
  catch: 'handler',
  overflow: 'no room',
};

const MAX_REPEATED_NAMES = 4;

function Replaces({ name }: { name: string | null }): JSX.Element | null {
  if (name === null) return null;
  return (
    <span className="muted">
      by tail call from <code>{name}</code>
    </span>
  );
}

interface FrameProps {
  row: FrameRow;
  waypoint: WaypointKind | null;
  isPast: boolean;
  isSuspended: boolean;
}

function Frame({ row, waypoint, ...manner }: FrameProps): JSX.Element {
  const { name, isTopLevel, span, variables, hidden, replaces, isCallback } = row;
  const own = variables.filter(({ captured }) => !captured);
  const captured = variables.filter(({ captured }) => captured);
  const tag = waypoint && TAGS[waypoint];
  return (
    <>
      <div className="stack-call">
        {isTopLevel ? <b>{name}</b> : <code className="stack-name">{name}</code>}
        {own.map((root) => (
          <Variable key={root.key} root={root} {...manner} />
        ))}
        {captured.length > 0 && <span className="muted">closure:</span>}
        {captured.map((root) => (
          <Variable key={root.key} root={root} {...manner} />
        ))}
        {hidden > 0 && <span className="muted">and {formatNumber(hidden)} more</span>}
        {isCallback && <span className="muted">called by the runtime</span>}
        {replaces !== name ? (
          <Replaces name={replaces} />
        ) : (
          !tag && <span className="muted">frame reused</span>
        )}
        {tag && <span className="stack-tag">{tag}</span>}
      </div>
      {span && <LineLink span={span} />}
    </>
  );
}

function Library({ row }: { row: LibraryRow }): JSX.Element {
  return (
    <div className="stack-call">
      <code>{row.name}</code>
      <span className="muted">library, {formatCount(row.frames, 'frame')}</span>
      <Replaces name={row.replaces} />
    </div>
  );
}

function Repeat({ row, onOpen }: { row: RepeatRow; onOpen?(key: number): void }): JSX.Element {
  const { calls, frames, key } = row;
  return (
    <>
      <div className="stack-call">
        {calls.slice(0, MAX_REPEATED_NAMES).map(({ name, count }, index) => (
          <span key={index}>
            <code className="stack-name">{name}</code> × <b>{formatNumber(count)}</b>
          </span>
        ))}
        {calls.length > MAX_REPEATED_NAMES && (
          <span className="muted">and others: {formatCount(frames, 'frame')} in all</span>
        )}
      </div>
      {onOpen && (
        <Button variant="link" title="Show more of these frames" onClick={() => onOpen(key)}>
          more
        </Button>
      )}
    </>
  );
}

const FIBER_TAGS = { started: 'new stack', resumed: 'put back', ended: 'ends' } as const;

function Handler({ row, tag }: { row: HandlerRow; tag: string | undefined }): JSX.Element {
  return (
    <>
      <div
        className="stack-call"
        title={`${formatCount(row.words, 'word')} in use on this fiber’s stack`}
      >
        <b>fiber {row.fiber}</b>
        <span>under {row.name === null ? 'a handler' : <code>{row.name}</code>}</span>
        {tag && <span className="stack-tag">{tag}</span>}
      </div>
      {row.span && <LineLink span={row.span} />}
    </>
  );
}

interface RowsProps extends Pick<CallStackView, 'fiberChange'> {
  rows: StackRow[];
  waypoint?: WaypointKind | null;
  /** The rows are of an earlier moment, so nothing in them can be selected. */
  isPast?: boolean;
  isSuspended?: boolean;
  onOpen?(key: number): void;
}

export function Rows({
  rows,
  waypoint = null,
  isPast = false,
  isSuspended = false,
  fiberChange,
  onOpen,
}: RowsProps): JSX.Element {
  const isHandler = ({ kind }: StackRow): boolean => kind === 'handler';
  const [topFloor, lowestFloor] = [rows.findIndex(isHandler), rows.findLastIndex(isHandler)];
  const marks = { repeat: '⋮', handler: '' } as Partial<Record<StackRow['kind'], string>>;
  return (
    <ol
      className="stack-rows"
      aria-label={isSuspended ? 'Suspended frames, innermost first' : 'Frames, innermost first'}
    >
      {rows.map((row, index) => (
        <li
          key={row.kind === 'handler' ? `fiber ${row.fiber}` : `${row.kind} ${row.depth}`}
          data-kind={row.kind}
          data-waypoint={(index === 0 && waypoint) || undefined}
          data-on-fiber={index <= lowestFloor || undefined}
          data-change={index <= topFloor ? fiberChange : undefined}
          aria-current={(index === 0 && !isSuspended && row.kind !== 'handler') || undefined}
        >
          <span className="stack-depth numeric" title="Depth">
            {marks[row.kind] ?? formatNumber(row.depth)}
          </span>
          {row.kind === 'frame' && (
            <Frame
              row={row}
              waypoint={index === 0 ? waypoint : null}
              isPast={isPast}
              isSuspended={isSuspended}
            />
          )}
          {row.kind === 'library' && <Library row={row} />}
          {row.kind === 'repeat' && <Repeat row={row} onOpen={onOpen} />}
          {row.kind === 'handler' && (
            <Handler
              row={row}
              tag={index === topFloor ? fiberChange && FIBER_TAGS[fiberChange] : undefined}
            />
          )}
        </li>
      ))}
    </ol>
  );
}
