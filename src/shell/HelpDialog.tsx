import type { JSX } from 'react';
import { closeDialog, collectorOf, useRun } from '../app';
import { Dialog } from '../views/common';
import { VIEW_SHORTCUTS } from './registry';
import { shortcutsUnder } from './shortcuts';

export default function HelpDialog(): JSX.Element {
  const all = [...shortcutsUnder(useRun(collectorOf)), ...VIEW_SHORTCUTS];
  const groups = [...new Set(all.map(({ group }) => group))];
  const about = (
    <p className="muted about">
      Camlscope runs the compilers and standard libraries of OCaml 4.14 and 5.3 in your browser:{' '}
      <a href="toolchain/README.txt" target="_blank" rel="noreferrer">
        their licence and source
      </a>
      . It also uses{' '}
      <a href="licences.txt" target="_blank" rel="noreferrer">
        these libraries
      </a>
      . Your program is sent nowhere.
    </p>
  );
  return (
    <Dialog title="Keyboard shortcuts" wide onClose={closeDialog} footer={about}>
      <div className="shortcut-sheet">
        {groups.map((name) => (
          <section key={name}>
            <h3>{name}</h3>
            <dl>
              {all
                .filter(({ group }) => group === name)
                .map(({ keys, title }) => (
                  <div key={title}>
                    <dt>{title}</dt>
                    <dd>
                      {keys.map((key) => (
                        <kbd key={key}>{key}</kbd>
                      ))}
                    </dd>
                  </div>
                ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
