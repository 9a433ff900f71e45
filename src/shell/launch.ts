import { messageOf, notify, openFirstProgram, type RunStore } from '../app';
import { OPENERS } from './registry';

/** Opens what the address asks for, or else the user's last draft or the first example. */
export async function launch(store: RunStore): Promise<void> {
  try {
    for (const open of OPENERS) if (await open(store)) return;
  } catch (error) {
    notify(`Could not open this link: ${messageOf(error)}`, { tone: 'error' });
  }
  await openFirstProgram(store);
}
