import type { JSX } from 'react';
import { useRunQuery } from '../../app';
import { Sentence, Term } from '../common';
import { LineLink } from '../editor';

/** Who waits for whom at the end of a run that is stuck. `message` stands in until that is known. */
export default function Deadlock({ message }: { message: string }): JSX.Element {
  const { data } = useRunQuery(async (api) => (await api.snapshot(Infinity)).threads ?? null);
  if (!data) return <pre>{message}</pre>;
  const waiting = data.threads.items.filter(({ state }) => state === 'waiting');
  const unlisted = data.threads.total - data.threads.items.length;
  return (
    <>
      {waiting.map(({ id, title, span, note, callback }) => (
        <p key={id}>
          {title[0].toUpperCase() + title.slice(1)}
          {span && (
            <>
              , on <LineLink span={span} />
              {callback && ` in ${callback === 'alarm' ? 'an' : 'a'} ${callback}`},
            </>
          )}{' '}
          <Sentence parts={note} />.
        </p>
      ))}
      {unlisted > 0 && <p>{unlisted} more are not listed.</p>}
      <p>
        In such a <Term term="deadlock">deadlock</Term>, real OCaml waits for ever.
      </p>
    </>
  );
}
