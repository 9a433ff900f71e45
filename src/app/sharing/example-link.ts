/**
 * A link to an unedited example names it, in place of carrying its text:
 *
 *     #step=12&view=graph&select=3&garbage&ocaml=5.3&example=race
 *
 * The step is written first and the name last, so that a link which is cut short never passes for
 * a whole one. A name stands for one text for ever, which `named-programs.test.ts` holds.
 */
import { DocumentError, FORMAT, VERSION, parseDocument, type SharedDocument } from './document';
import { fragmentWith, parametersOf } from './fragment';

/** Their texts, by name. */
export type Examples = ReadonlyMap<string, string>;

/** What is not a whole number is left as it is, for the schema to refuse. */
const numberIn = (text: string): number | string => (/^\d+$/.test(text) ? Number(text) : text);

export const namesExample = (parameters: URLSearchParams): boolean =>
  parameters.has('example') || parameters.has('step');

/** Throws `DocumentError`. What is left out has its value here, whatever the page's defaults become. */
export function readExampleLink(parameters: URLSearchParams, examples: Examples): SharedDocument {
  const get = (key: string): string | undefined => parameters.get(key) ?? undefined;
  const name = get('example');
  if (!name) throw new DocumentError('It is cut short. Copy the whole link and try again.');
  const source = examples.get(name);
  if (source === undefined) {
    throw new DocumentError(
      `There is no example “${name}”. The link is cut short, or from a newer Camlscope.`,
    );
  }
  const select = get('select');
  const document = {
    format: FORMAT,
    version: VERSION,
    program: { source },
    settings: {
      scale: get('scale') ?? 'classroom',
      nakedPointers: true,
      stdin: '',
      runParameters: '',
      collector: get('collector'),
      ocaml: get('ocaml'),
      schedule: numberIn(get('schedule') ?? '0'),
    },
    interventions: [],
    step: numberIn(get('step') ?? '0'),
    view: get('view') ?? 'map',
    selection: select === undefined ? null : numberIn(select),
    selectedRoot: get('root') ?? null,
    showGarbage: parameters.has('garbage'),
  };
  return parseDocument(JSON.stringify(document));
}

/** Equal for two documents that open alike. */
const meaningOf = (document: SharedDocument): string =>
  JSON.stringify(parseDocument(JSON.stringify({ ...document, version: VERSION })), sortKeys);

const sortKeys = (_key: string, value: unknown): unknown =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;

/** Without the `#`. Null unless such a link says all that the document does. */
export function exampleLinkFor(document: SharedDocument, examples: Examples): string | null {
  const { program, settings, step, view, selection, selectedRoot, showGarbage } = document;
  const [example] =
    [...examples].find(([, text]) => 'source' in program && text === program.source) ?? [];
  if (example === undefined) return null;
  const fields = {
    step,
    view: view === 'map' ? null : view,
    select: selection,
    root: selectedRoot,
    garbage: showGarbage ? '' : null,
    scale: settings.scale === 'classroom' ? null : settings.scale,
    collector: settings.collector,
    ocaml: settings.ocaml,
    schedule: settings.schedule,
    example,
  };
  const given = Object.entries(fields).filter(([, value]) => value != null);
  const fragment = fragmentWith(
    new URLSearchParams(given.map(([key, value]) => [key, String(value)])),
  );
  const opened = readExampleLink(parametersOf(fragment), examples);
  return meaningOf(opened) === meaningOf(document) ? fragment : null;
}
