/**
 * A link keeps everything in its fragment, which browsers send to no server:
 *
 *     #v1=DATA           a document: zlib-compressed JSON, in Base64
 *     #v2=DATA           the same, for toplevel phrases
 *     #v3=DATA           the same, with a collector other than OCaml's
 *     #v4=DATA           the same, with OCaml 5.3, a schedule, or a thread picked to run next
 *     #lesson=3          a lesson of the course, by its number or name
 *     …&stop=4           at that stop, and not where it was left
 *     …&route=textbook   and the order of the lessons after it
 *     #step=9&example=tea  an unedited example: see `example-link.ts`
 *     …&embed, …&present how to show either
 */
import { fromBase64, toBase64 } from './base64';
import { DocumentError, VERSION, parseDocument, tooNew, type SharedDocument } from './document';
import { parametersOf } from './fragment';

export const LINK_LIMIT_BYTES = 2 * 2 ** 20;

export interface Link {
  document: SharedDocument | null;
  lesson: string | null;
  /** The order in which the course goes on from that lesson. */
  route: string | null;
  embed: boolean;
  present: boolean;
}

const LIMIT = 'the limit for a link is 2 MB';

/** Without the `#`. Throws `DocumentError` if the document is too large. */
export async function fragmentFor(document: SharedDocument): Promise<string> {
  const json = new Blob([JSON.stringify(document)]);
  if (json.size > LINK_LIMIT_BYTES) {
    const size = json.size.toLocaleString('en');
    throw new DocumentError(`This takes ${size} bytes, and ${LIMIT}. Save it to a file instead.`);
  }
  const compressed = json.stream().pipeThrough(new CompressionStream('deflate'));
  return `v${document.version}=${toBase64(new Uint8Array(await new Response(compressed).arrayBuffer()))}`;
}

/** Throws `DocumentError`. A fragment that is none of ours gives a link to nothing. */
export async function readFragment(fragment: string): Promise<Link> {
  const parameters = parametersOf(fragment);
  const key = [...parameters.keys()].find((name) => /^v\d+$/.test(name));
  if (key !== undefined && Number(key.slice(1)) > VERSION) throw tooNew(Number(key.slice(1)));
  return {
    document: key === undefined ? null : parseDocument(await inflate(parameters.get(key)!)),
    lesson: parameters.get('lesson'),
    route: parameters.get('route'),
    embed: parameters.has('embed'),
    present: parameters.has('present'),
  };
}

/** Stops as soon as the limit is passed, so that a small link cannot fill the memory. */
async function inflate(data: string): Promise<string> {
  const pieces: BlobPart[] = [];
  let sizeBytes = 0;
  try {
    const compressed = new Blob([fromBase64(data)]).stream();
    const reader = compressed.pipeThrough(new DecompressionStream('deflate')).getReader();
    while (sizeBytes <= LINK_LIMIT_BYTES) {
      const { done, value } = await reader.read();
      if (done) return await new Blob(pieces).text();
      pieces.push(value);
      sizeBytes += value.length;
    }
    await reader.cancel();
  } catch {
    throw new DocumentError('It is cut short or damaged. Copy the whole link and try again.');
  }
  throw new DocumentError(`It holds too much: ${LIMIT}, once decompressed.`);
}
