import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { bundle } from '../build/bundle';
import { ensureReference } from '../conformance/reference';
import { ROOT } from '../paths';
import { inScratchFolder } from '../process';
import { benchBrowser, SCENES } from './browser';
import { formatFigure, headlineTable, type Figure, type Report } from './figures';
import {
  benchChange,
  benchInterpreter,
  benchPrograms,
  benchRecording,
  benchTranslation,
  RELEASES,
  type BenchOptions,
} from './interpreter';
import { benchPrimitives } from './primitives';
import { benchScaling } from './scaling';
import { benchSeeking, SEEK_SCENES } from './seeking';

import { WORKLOADS } from './workloads';

interface Section {
  title: string;
  parts: string[];
  needsOther?: true;
  /** It is left out unless it is named. */
  isExtra?: true;
  /** It checks the parts that are named itself, and `parts` only describes them. */
  checksParts?: true;
  run(options: BenchOptions, report: Report): Promise<void>;
}

const PROGRAM_PARTS = [...RELEASES, ...Object.keys(WORKLOADS)];

const AGAINST_REAL: Section = {
  title: 'CPU time with no probe, against ocamlrun',
  parts: PROGRAM_PARTS,
  isExtra: true,
  run: benchInterpreter,
};

const SECTIONS: Record<string, Section> = {
  programs: {
    title: 'CPU time against ocamlrun, and of the first pass against that',
    parts: PROGRAM_PARTS,
    run: benchPrograms,
  },
  interpreter: AGAINST_REAL,
  releases: AGAINST_REAL,
  recording: {
    title: 'CPU time of the first pass, against ours with no probe',
    parts: PROGRAM_PARTS,
    isExtra: true,
    run: benchRecording,
  },
  translation: {
    title: 'CPU time against ours when nothing is translated',
    parts: PROGRAM_PARTS,
    isExtra: true,
    run: benchTranslation,
  },
  change: {
    title: 'CPU time with no probe, against another checkout',
    parts: PROGRAM_PARTS,
    run: benchChange('plain'),
    needsOther: true,
  },
  'change-recording': {
    title: 'CPU time of the first pass, against another checkout',
    parts: PROGRAM_PARTS,
    run: benchChange('recording'),
    needsOther: true,
  },
  primitives: {
    title: 'A loop around each primitive, against ocamlrun',
    parts: ['4.14', '5.3', 'or any piece of a name, such as caml_hash'],
    checksParts: true,
    run: benchPrimitives,
  },
  scaling: { title: 'The first pass on larger programs', parts: [], run: benchScaling },
  seeking: {
    title: 'CPU time of a seek and its snapshot, under Node',
    parts: Object.keys(SEEK_SCENES),
    run: benchSeeking,
  },
  browser: {
    title: 'The built site in Chromium',
    parts: Object.keys(SCENES),
    run: ({ only }, report) => benchBrowser(only, report),
  },
};

const USAGE = `Usage: npm run bench -- [--runs N] [--against FOLDER] [SECTION [PART…]]

With no section, all but translation and those that are a part of programs: interpreter, releases
and recording. A CPU time is the least of N runs (3). The change sections compare with another
checkout, and are left out unless --against names one.

${Object.entries(SECTIONS)
  .map(([name, { parts }]) => `  ${name.padEnd(18)}${parts.join(' ')}`)
  .join('\n')}`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '3' },
    against: { type: 'string' },
    help: { type: 'boolean' },
  },
});
const [wanted, ...only] = positionals;
const runs = Number(values.runs);
const sections = Object.entries(SECTIONS).filter(
  ([name, { parts, needsOther, isExtra, checksParts }]) =>
    (wanted ? wanted === name : !isExtra && (!needsOther || values.against)) &&
    (checksParts || only.every((part) => parts.includes(part))),
);
if (values.help || sections.length === 0 || !(runs >= 1)) {
  console.log(USAGE);
  process.exit(values.help ? 0 : 2);
}

await ensureReference();
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
const headlines: Figure[] = [];
const report: Report = (figure) => {
  console.log(formatFigure(figure));
  if (figure.headline) headlines.push(figure);
};
await inScratchFolder(async (folder) => {
  const subject = join(folder, 'subject.mjs');
  bundle(join(ROOT, 'tools', 'bench', 'subject.ts'), subject);
  const otherSubject = values.against && join(folder, 'other.mjs');
  if (otherSubject) bundle(resolve(values.against!, 'tools', 'bench', 'subject.ts'), otherSubject);
  for (const [, { title, run }] of sections) {
    console.log(`\n${title}`);
    await run({ subject, otherSubject, runs, only }, report);
  }
});
if (headlines.length > 0) console.log(`\n${headlineTable(headlines)}`);
