/** Which of the host's answers may be kept. */
import { copyResponse } from 'workbox-core';
import { REVISION_DIGITS } from '../protocol';
import { pathOf, site } from './scope';

export const PAGE = 'index.html';

async function revisionOf(response: Response): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', await response.arrayBuffer());
  const digits = [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, '0'));
  return digits.join('').slice(0, REVISION_DIGITS);
}

/**
 * A host may be halfway through an update, or answer any address with a page of its own. It may
 * also add to our page or minify our scripts, so only archives are compared byte for byte.
 */
async function isFile(key: string, response: Response): Promise<boolean> {
  const path = pathOf(key);
  if (path === PAGE) return (await response.clone().text()).includes(site.entry);
  if (!path.endsWith('.zip')) return !response.headers.get('Content-Type')?.includes('text/html');
  return (await revisionOf(response.clone())) === new URL(key).searchParams.get('revision');
}

/** Null if it is the file that `key` names. Otherwise why not, for the user. */
export async function faultOf(key: string, response: Response): Promise<string | null> {
  if (response.status !== 200) return `The server answered ${response.status} for ${pathOf(key)}.`;
  return (await isFile(key, response))
    ? null
    : `The server sent something else in place of ${pathOf(key)}.`;
}

/** A browser refuses to show a kept page that came by a redirect. */
export const withoutRedirect = async (response: Response): Promise<Response> =>
  response.redirected ? copyResponse(response) : response;
