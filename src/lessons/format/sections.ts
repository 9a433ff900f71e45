/** Cuts a lesson's file into a head and one section for each `##` heading. */
import { errorAt, quoted } from './error';

export interface Entry {
  key: string;
  value: string;
  line: number;
}

export interface Section {
  title: string;
  line: number;
  entries: Entry[];
  paragraphs: { lines: string[]; line: number }[];
  program: string | null;
}

const FENCE = '```';
const ENTRY = /^([a-z][a-z-]*)\s*:(?:\s+(.*))?$/;
/** Entries that would be lost without a word if they were taken for text. */
const UNLIKE_PROSE =
  /^(at|ask|select|spotlight|panel|subject|untried): |^(check|click|choice|real|change): .*[=<>"]/;

const section = (title: string, line: number): Section => ({
  title,
  line,
  entries: [],
  paragraphs: [],
  program: null,
});

/** No entry starts inside a paragraph, since prose has colons too. */
export function splitSections(text: string, keys: ReadonlySet<string>): Section[] {
  const lines = text.split(/\r\n?|\n/);
  const sections = [section('', 1)];
  let open: 'entry' | 'paragraph' | null = null;

  for (let index = 0; index < lines.length; index++) {
    const current = sections.at(-1)!;
    const line = index + 1;
    const content = lines[index].replaceAll('\u00a0', ' ').trim();
    const entry = ENTRY.exec(content);
    if (content === '') {
      open = null;
    } else if (content.startsWith(FENCE)) {
      const end = lines.findIndex((each, at) => at > index && each.trim() === FENCE);
      if (end < 0) throw errorAt(line, `The program has no closing ${FENCE} line.`);
      if (current.program !== null) throw errorAt(line, 'There is a program here already.');
      current.program = `${lines.slice(index + 1, end).join('\n')}\n`;
      index = end;
      open = null;
    } else if (content.startsWith('#') && open !== 'paragraph' && !content.startsWith('## ')) {
      throw errorAt(line, `${quoted(content)} is not a stop's heading, which starts with “## ”.`);
    } else if (content.startsWith('## ')) {
      sections.push(section(content.slice(3).trim(), line));
      open = null;
    } else if (open === 'entry' && /^\s/.test(lines[index]) && !(entry && keys.has(entry[1]))) {
      const last = current.entries.at(-1)!;
      last.value = last.value === '' ? content : `${last.value} ${content}`;
    } else if (entry && open !== 'paragraph') {
      current.entries.push({ key: entry[1], value: entry[2] ?? '', line });
      open = 'entry';
    } else if (entry && keys.has(entry[1]) && UNLIKE_PROSE.test(content)) {
      throw errorAt(line, `Leave a blank line between the text and ${quoted(content)}.`);
    } else {
      if (open !== 'paragraph') current.paragraphs.push({ lines: [], line });
      current.paragraphs.at(-1)!.lines.push(content);
      open = 'paragraph';
    }
  }
  return sections;
}
