import type { JSX } from 'react';
import type { Liveness, PathLink } from '../../protocol';
import { BlockChip, formatCount, Sentence } from '../common';
import { Part, RootPill, Via } from './parts';

const TITLES: Readonly<Record<Liveness['verdict'], string>> = {
  reachable: 'Why it is alive',
  garbage: 'It is garbage',
  permanent: 'Why it is never freed',
};

export function WhyAlive({ liveness }: { liveness: Liveness }): JSX.Element {
  const { verdict, explanation, root, path } = liveness;
  return (
    <Part title={TITLES[verdict]}>
      {path.length > 0 && (
        <ol className="inspector-path" aria-label="Path from the root">
          {root && (
            <li>
              <RootPill root={root} />
            </li>
          )}
          {path.map((link, index) => (
            <Hop key={index} link={link} />
          ))}
        </ol>
      )}
      <p>
        <Sentence parts={explanation} />
      </p>
    </Part>
  );
}

function Hop({ link }: { link: PathLink }): JSX.Element {
  const { block, via, count, ephemeronKeys = [] } = link;
  return (
    <li>
      <Via name={via} />
      {count > 1 && (
        <span className="inspector-skipped">{formatCount(count - 1, 'more', 'more')}</span>
      )}
      {count > 1 && <Via />}
      <BlockChip block={block} />
      {ephemeronKeys.length > 0 && <span className="muted">as long as</span>}
      {ephemeronKeys.map((key, index) => (
        <BlockChip key={index} block={key} />
      ))}
      {ephemeronKeys.length > 0 && (
        <span className="muted">{ephemeronKeys.length > 1 ? 'live' : 'lives'}</span>
      )}
    </li>
  );
}
