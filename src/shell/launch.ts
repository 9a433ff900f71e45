import { messageOf, notify, openFirstProgram, usePage, type RunStore } from '../app';
import { reopenSandboxes } from '../views/sandbox/entry';
import { OPENERS } from './registry';

/** Opens what the address asks for, or else the user's last draft or the first example. */
async function openProgram(store: RunStore): Promise<void> {
  try {
    for (const open of OPENERS) if (await open(store)) return;
  } catch (error) {
    notify(`Could not open this link: ${messageOf(error)}`, { tone: 'error' });
  }
  // The user may have gone on to something else while a link was opening.
  if (store.getState().openings === 0) await openFirstProgram(store);
}

export async function launch(store: RunStore): Promise<void> {
  const unsubscribe = store.subscribe(({ snapshot, status }) => {
    // Nobody should wait for the compiler to see the editor.
    if (snapshot || status === 'downloading' || status === 'compiling') launched();
  });
  function launched(): void {
    unsubscribe();
    usePage.setState({ launched: true });
  }
  addEventListener('pointerdown', launched, { once: true });
  addEventListener('keydown', launched, { once: true });
  reopenSandboxes(store);
  await openProgram(store);
  launched();
}
