import type { JSX } from 'react';
import { closeDialog, FIRST_EXAMPLE, useRunStore } from '../../app';
import { releaseOf, withRelease } from '../../protocol';
import { Dialog } from '../common';
import '../guide/picker.css';
import { makeWay } from '../share/way';
import { EXAMPLES, type Example } from './catalogue';

const FIRST: Example = {
  title: 'Three tables of tea',
  summary: 'The first example: promotion, marking, sweeping and a finaliser.',
  source: FIRST_EXAMPLE,
};

/** Short programs to start from, with no guide. */
export default function Examples(): JSX.Element {
  const store = useRunStore();
  function open({ source, release = releaseOf(store.getState().settings) }: Example): void {
    closeDialog();
    makeWay(store);
    void store.actions.open({ source, settings: withRelease({}, release) });
  }
  return (
    <Dialog title="Examples" wide onClose={closeDialog}>
      <section className="picker-part">
        <ol>
          {[FIRST, ...EXAMPLES].map((example, index) => (
            <li key={example.title}>
              <button type="button" className="picker-entry" onClick={() => open(example)}>
                <span className="picker-number" aria-hidden>
                  {index + 1}
                </span>
                <strong>{example.title}</strong>
                <span className="muted">
                  {example.summary}{' '}
                  <em>{example.release ? `OCaml ${example.release}` : 'Either release'}</em>
                </span>
              </button>
            </li>
          ))}
        </ol>
      </section>
    </Dialog>
  );
}
