import type { JSX } from 'react';
import { closeDialog, messageOf, notify, useRunStore } from '../../app';
import { HUNT_NAMES, HUNTS, type HuntName } from '../../hunts/list';
import { readHunt } from '../../hunts/saved';
import { Icon } from '../common';

/** A part of the list of things to practise. */
export function HuntList(): JSX.Element {
  const store = useRunStore();
  async function open(name: HuntName): Promise<void> {
    closeDialog();
    try {
      await (await import('./open')).openHunt(store, name);
    } catch (error) {
      notify(`Could not open the leak hunt: ${messageOf(error)}`, { tone: 'error' });
    }
  }
  return (
    <section className="picker-part" aria-label="Leak hunts">
      <h3>Leak hunts, for those who write OCaml</h3>
      <ol>
        {HUNT_NAMES.map((name, index) => {
          const { isSolved, source } = readHunt(name);
          return (
            <li key={name}>
              <button
                type="button"
                className="picker-entry"
                data-finished={isSolved || undefined}
                onClick={() => void open(name)}
              >
                <span className="picker-number" aria-hidden>
                  {isSolved ? <Icon name="check" /> : index + 1}
                </span>
                <strong>{HUNTS[name].title}</strong>
                <span className="muted">
                  {HUNTS[name].about}{' '}
                  {isSolved ? <em>Solved</em> : source !== null && <em>Begun</em>}
                </span>
              </button>
            </li>
          );
        })}
      </ol>
    </section>
  );
}
