/** The part of the sandbox that is on the first screen. */
import { messageOf, notify, type RunStore } from '../../app';
import { isSandboxText } from '../../sandbox/mark';

/** A link, draft or file whose text the sandbox wrote opens in the sandbox. */
export function reopenSandboxes(store: RunStore): void {
  store.subscribe(({ openings, source, executable }, before) => {
    if (openings === before.openings || executable || !isSandboxText(source)) return;
    import('./open')
      .then(({ resumeSandbox }) => resumeSandbox(store))
      .catch((error) =>
        notify(`Could not open the sandbox: ${messageOf(error)}`, { tone: 'error' }),
      );
  });
}
