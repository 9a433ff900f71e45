import type { JSX } from 'react';
import { subjectKey, useActions } from '../../app';
import { NO_BLOCK, type Snapshot } from '../../protocol';
import { Button, formatCount } from '../common';

export function RootsTable({
  snapshot,
  subjects,
}: {
  snapshot: Snapshot;
  subjects: ReadonlySet<string>;
}): JSX.Element {
  const { select, selectRoot } = useActions();
  return (
    <table aria-label="Roots">
      <thead>
        <tr>
          <th scope="col">Name</th>
          <th scope="col">Where</th>
          <th scope="col">Value</th>
        </tr>
      </thead>
      {snapshot.roots.map(({ key, title, roots, hidden }) => (
        <tbody key={key}>
          {roots.map((root) => (
            <tr
              key={root.key}
              aria-current={root.key === snapshot.event.root || undefined}
              data-subject={
                subjects.has(subjectKey({ kind: 'root', name: root.name })) || undefined
              }
            >
              <th scope="row">
                <Button variant="link" onClick={() => selectRoot(root.key)}>
                  <code>{root.name}</code>
                </Button>
              </th>
              <td>{root.dead ? `${title}, not used again` : title}</td>
              <td>
                {root.target === NO_BLOCK ? (
                  <code>{root.text}</code>
                ) : (
                  <Button variant="link" onClick={() => select(root.target)}>
                    {'→ '}
                    <code>{root.text}</code>
                  </Button>
                )}
              </td>
            </tr>
          ))}
          {hidden > 0 && (
            <tr>
              <td className="muted">{formatCount(hidden, 'unlisted root')}</td>
              <td colSpan={2}>{title}</td>
            </tr>
          )}
        </tbody>
      ))}
    </table>
  );
}
