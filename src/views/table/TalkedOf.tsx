import type { JSX } from 'react';
import { subjectKey, useActions, useStepQuery, type Subject } from '../../app';
import { spaceOf, type BlockDetail, type Snapshot } from '../../protocol';
import { BlockChip, Button, formatNumber } from '../common';

export type Listed = Subject & { kind: 'block' | 'root' | 'area' };

export const isListed = (subject: Subject): subject is Listed =>
  ['block', 'root', 'area'].includes(subject.kind);

function BlockFacts({
  detail,
  snapshot,
}: {
  detail: BlockDetail;
  snapshot: Snapshot;
}): JSX.Element {
  const { block, place } = detail;
  const { description } = snapshot;
  return (
    <>
      <BlockChip block={block} /> {description.states[block.state].names.at(-1)} ·{' '}
      {spaceOf(description, place.area).title}, word {formatNumber(place.word)}
    </>
  );
}

/** A caption's subjects may be pages apart, so they are gathered above the rest. */
export function TalkedOf({
  subjects,
  snapshot,
}: {
  subjects: Listed[];
  snapshot: Snapshot;
}): JSX.Element {
  const { select } = useActions();
  const ids = subjects.flatMap((each) => (each.kind === 'block' ? [each.id] : []));
  const { data, error, pending } = useStepQuery(
    (api, step) => Promise.all(ids.map((id) => api.inspect(step, id))),
    [ids],
  );

  function cells(subject: Listed): [name: JSX.Element, facts: JSX.Element | string] {
    const names = subjectKey(subject);
    if (subject.kind === 'area') {
      const { title, notes } = spaceOf(snapshot.description, subject.area);
      return [
        <span key="name" data-names={names}>
          {title}
        </span>,
        notes[0] ?? '',
      ];
    }
    const name = <code data-names={names}>{subject.name}</code>;
    if (subject.kind === 'root') {
      const root = snapshot.roots
        .flatMap(({ roots }) => roots)
        .findLast((each) => each.name === subject.name);
      return [name, root ? <code>{root.text}</code> : 'not a root at this step'];
    }
    const detail = pending ? undefined : data?.[ids.indexOf(subject.id)];
    const absent = error ?? (detail === null ? 'not in the heap at this step' : '…');
    return [
      <Button key="name" variant="link" onClick={() => select(subject.id)}>
        {name}
      </Button>,
      detail ? <BlockFacts detail={detail} snapshot={snapshot} /> : absent,
    ];
  }

  return (
    <table aria-label="What the caption talks about" className="heap-table-subjects">
      <tbody>
        {subjects.map((subject, index) => {
          const [name, facts] = cells(subject);
          return (
            <tr key={index} data-subject>
              <th scope="row">{name}</th>
              <td>{facts}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
