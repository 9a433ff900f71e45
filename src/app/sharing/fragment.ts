/** A link's parameters, with what mail, chat and web pages do to a link undone. */

/** `&`, however often it has been escaped for HTML, and the `?` of a tracker's added query. */
const SEPARATOR = /&(?:amp(?:;|%3B))*|\?(?=\w+=)/i;
/** What ends the sentence, bracket or quotation around a link. */
const CLOSING = /[.,;:!?)\]}>'"’”»]+$/;
/** A lecturer's own words, in which spaces and punctuation count. */
const FREE_TEXT = 'title';

const bare = (text: string): string => text.replace(/\s/g, '').replace(CLOSING, '');

export function parametersOf(fragment: string): URLSearchParams {
  const text = fragment.replace(/^#/, '');
  const isEscaped = !text.includes('&') && /^\w+%3D/i.test(text);
  const pieces = (isEscaped ? text.replace(/%26(?=[a-z])/g, '&') : text).split(SEPARATOR);
  const pairs = pieces.map((piece) => (piece.includes('=') ? piece : piece.replace(/%3D/i, '=')));
  const parameters = new URLSearchParams();
  for (const [key, value] of new URLSearchParams(pairs.join('&'))) {
    parameters.append(bare(key), bare(key) === FREE_TEXT ? value : bare(value));
  }
  return parameters;
}

/** The reverse, without the `#`. A parameter with no value is written as its name alone. */
export const fragmentWith = (parameters: URLSearchParams): string =>
  parameters.toString().replace(/=(?=&|$)/g, '');

export function withoutEmbed(address: string): string {
  const url = new URL(address);
  const parameters = parametersOf(url.hash);
  parameters.delete('embed');
  url.hash = fragmentWith(parameters);
  return url.href;
}
