/** Keeps what is open in the address, so that it can be reloaded and copied. */
import { usePage } from '../../app';

const replace = (hash: string): void =>
  history.replaceState(null, '', location.pathname + location.search + hash);

/** Gives the function that takes it out again, unless the address has changed meanwhile. */
export function showInAddress(fragment: string): () => void {
  const { embedded, presenter } = usePage.getState();
  const flags = [...(embedded ? ['embed'] : []), ...(presenter ? ['present'] : [])];
  replace(`#${[fragment, ...flags].join('&')}`);
  const { hash } = location;
  return () => {
    if (location.hash === hash) replace(flags.length > 0 ? `#${flags.join('&')}` : '');
  };
}
