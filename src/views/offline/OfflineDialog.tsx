import { useEffect, type JSX } from 'react';
import { closeDialog } from '../../app';
import { COLLECTORS } from '../../collectors/choice';
import { COMMON, type Progress } from '../../offline/protocol';
import { Button, Callout, Dialog, Icon } from '../common';
import { DONE, FAILED, startDownload, useDownload } from './download';
import './offline.css';

const formatSize = (bytes: number): string =>
  bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

function titleOf(part: string): string {
  if (part === COMMON) return 'The page, lessons and practice';
  return COLLECTORS.find(({ name, release }) => (release ?? name) === part)?.title ?? part;
}

function Part({ part }: { part: Progress['parts'][number] }): JSX.Element {
  const { name, sizeBytes, keptBytes, failure } = part;
  const isKept = !failure && keptBytes === sizeBytes;
  return (
    <li>
      <span>{(isKept || failure) && <Icon name={isKept ? 'check' : 'close'} />}</span>
      <span>
        {titleOf(name)}
        {isKept && <span className="visually-hidden">, kept</span>}
        {failure && <span className="muted offline-failure"> {failure}</span>}
      </span>
      <span className="muted">{formatSize(sizeBytes)}</span>
    </li>
  );
}

/** Opening it starts the download. */
export default function OfflineDialog(): JSX.Element {
  const { state, progress, fault } = useDownload();
  useEffect(() => void startDownload(), []);
  const amount =
    progress && `${formatSize(progress.keptBytes)} of ${formatSize(progress.sizeBytes)}`;
  const footer = (
    <div className="offline-foot">
      <progress
        aria-label="Downloaded"
        value={progress?.keptBytes ?? (fault ? 0 : undefined)}
        max={progress?.sizeBytes}
      />
      <span>{amount}</span>
      {state === 'failed' && <Button onClick={startDownload}>Try again</Button>}
    </div>
  );
  return (
    <Dialog title="Download for offline use" onClose={closeDialog} footer={footer}>
      <div className="offline">
        <div role="status">
          {state === 'done' ? (
            <Callout tone="success">{DONE} Updates will be kept whole too.</Callout>
          ) : state === 'failed' ? (
            <Callout tone="error">
              {FAILED} {fault}
            </Callout>
          ) : (
            <Callout>Downloading. You can close this and carry on meanwhile.</Callout>
          )}
        </div>
        <ul>
          {progress?.parts.map((part) => (
            <Part key={part.name} part={part} />
          ))}
        </ul>
      </div>
    </Dialog>
  );
}
