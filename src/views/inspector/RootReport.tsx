import { useEffect, type JSX } from 'react';
import { useActions, useStepQuery } from '../../app';
import { NO_BLOCK, type Root } from '../../protocol';
import { BlockChip, Button, formatNumber, Sentence, Term } from '../common';
import { Failure, Head, Part } from './parts';
import { useMustWait } from './use-must-wait';

const BLOCKS_LISTED = 12;

const KINDS: Readonly<Record<Root['kind'], string>> = {
  global: 'A top-level variable',
  local: 'A local variable',
  temporary: 'A value that the program is working on',
  finaliser: 'An entry in the table of finalisers',
  runtime: 'A pointer kept by the runtime',
  library: 'A pointer kept by the standard library',
};

/** What would die without a root. Those blocks are lit in the other views while this is shown. */
export function RootReport({ rootKey }: { rootKey: string }): JSX.Element {
  const { select, setSpotlight } = useActions();
  const waits = useMustWait();
  const { data, error } = useStepQuery(waits ? null : (api, step) => api.retainedBy(step, rootKey));
  useEffect(() => {
    if (!data) return;
    setSpotlight(data.ids);
    return () => setSpotlight(null);
  }, [data, setSpotlight]);

  if (!data) {
    const waiting = waits ? 'Pause to see what it holds.' : 'Looking…';
    return (
      <>
        <Head>A root</Head>
        <div className="inspector-body">
          <Failure error={error} />
          {!error && (
            <p className="muted">{data === null ? 'It is not there at this step.' : waiting}</p>
          )}
        </div>
      </>
    );
  }
  const { root, blocks, explanation } = data;
  const listed = blocks.items.slice(0, BLOCKS_LISTED);
  return (
    <>
      <Head>
        <span className="inspector-root" data-selected>
          {root.name}
        </span>
        ={' '}
        {root.target === NO_BLOCK ? (
          <code>{root.text}</code>
        ) : (
          <Button variant="link" title="Select this block" onClick={() => select(root.target)}>
            <code>{root.text}</code>
          </Button>
        )}
      </Head>
      <div className="inspector-body">
        <p className="inspector-identity">
          {KINDS[root.kind]}, and so a <Term term="root">root</Term>.
          {root.dead && ' The program will not use it again, but it is still on the stack.'}
        </p>
        <Part title="What would die without it">
          <p>
            <Sentence parts={explanation} />
            {blocks.total > 0 && ' They are outlined in the map and the graph.'}
          </p>
          <div className="inspector-chips">
            {listed.map((block) => (
              <BlockChip key={block.id} block={block} />
            ))}
            {blocks.total > listed.length && (
              <span className="muted">and {formatNumber(blocks.total - listed.length)} more</span>
            )}
          </div>
        </Part>
      </div>
    </>
  );
}
