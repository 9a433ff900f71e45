import { collectorsFor, DEFAULT_COLLECTOR } from '../collectors/choice';
import type { CollectorAbout } from '../protocol';

/** Where the options' descriptions start. */
const INDENT = ' '.repeat(23);
const WIDTH = 96;

const OWN_SUMMARY = 'The release’s own, with the counters of its ocamlrun. The default.';

function wrapped(text: string): string[] {
  const lines = text.match(RegExp(`\\S.{0,${WIDTH - INDENT.length - 1}}(?= |$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => INDENT + line);
}

function entry({ name, summary, settings }: CollectorAbout): string[] {
  const [first, ...rest] = wrapped(name === DEFAULT_COLLECTOR ? OWN_SUMMARY : summary);
  return [
    `  ${name} `.padEnd(INDENT.length) + first.trimStart(),
    ...rest,
    ...settings.flatMap(({ key, choices }) =>
      wrapped(`${key}=${choices.map(({ value }) => value).join('|')}`),
    ),
  ];
}

export const collectorsHelp = (): string =>
  [
    'Collectors, and their settings, whose first value is the default:',
    ...collectorsFor({}).flatMap(entry),
  ].join('\n');
