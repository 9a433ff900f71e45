import { FIRST_EXAMPLE } from '../../app';
import type { Examples } from '../../app/sharing/example-link';

const FILES = import.meta.glob<string>('./*.ml', { query: '?raw', import: 'default', eager: true });

/**
 * Links name an example by its file here, whether or not the catalogue still lists it. So a file is
 * never edited or removed: a new text goes in a new file.
 */
export const NAMED_EXAMPLES: Examples = new Map([
  ['tea', FIRST_EXAMPLE],
  ...Object.entries(FILES).map(([path, text]) => [path.slice(2, -'.ml'.length), text] as const),
]);
