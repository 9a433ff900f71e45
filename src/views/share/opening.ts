/** Between the page's state and links and files. Loaded when one is first needed. */
import { messageOf, notify, runIsCurrent, usePage, type RunStore } from '../../app';
import { comparisonOnShow, openCompare } from '../../app/compare';
import { looksLikePhrases } from '../../app/phrases';

import { fromBase64, toBase64 } from '../../app/sharing/base64';
import { FORMAT, oldestVersionOf, type SharedDocument } from '../../app/sharing/document';
import { namesExample, readExampleLink } from '../../app/sharing/example-link';
import { readFile } from '../../app/sharing/files';
import { parametersOf } from '../../app/sharing/fragment';
import { readFragment } from '../../app/sharing/link';
import { faultOfChoice } from '../../collectors/choice';
import { openCourseLesson, useLesson } from '../../lessons/state';
import { looksLikeMoves } from '../../practice/lecturer/moves';
import type { RunSettings } from '../../protocol';
import { NAMED_EXAMPLES } from '../examples/named';
import { makeWay } from './way';

/** Two plain runs are written as an older release can read them. */
function comparedInLink(): Pick<SharedDocument, 'compare' | 'comparison'> {
  const comparison = comparisonOnShow();
  if (!comparison) return {};
  const [{ settings, interventions }, ...more] = comparison.rivals;
  return more.length > 0 || interventions || comparison.focus
    ? { comparison }
    : { compare: settings };
}

/** What is on show. If the text has been edited since it was run, it is that text at step 0. */
export function documentOf(store: RunStore, withLesson: boolean): SharedDocument {
  const state = store.getState();
  const { executable, source, fileName, view, showGarbage } = state;
  const { lesson, index } = useLesson.getState();
  const compared = comparedInLink();
  const isCurrent = runIsCurrent(state);
  const settings = isCurrent ? state.loaded!.settings : state.settings;
  const content = {
    program: executable
      ? { executable: toBase64(executable), fileName: fileName ?? 'a.out' }
      : { source, fileName: fileName ?? undefined },
    settings,
    interventions: isCurrent ? state.interventions : [],
    step: isCurrent ? (state.snapshot?.step ?? 0) : 0,
    view,
    selection: isCurrent ? state.selection : null,
    selectedRoot: isCurrent ? state.selectedRoot : null,
    showGarbage,
    ...compared,
    lesson: withLesson && lesson ? { text: lesson.text, stop: index } : undefined,
  };
  return { format: FORMAT, version: oldestVersionOf(content), ...content };
}

async function openLessonText(store: RunStore, text: string, stop = 0): Promise<void> {
  const { openLesson, parseLesson } = await import('../../lessons');
  await openLesson(store, parseLesson(text), { stop });
}

/** Says why not. */
function canCompareWith(settings: RunSettings): boolean {
  const fault = faultOfChoice(settings);
  if (fault !== null) notify(`${fault} That run is left out of the comparison.`, { tone: 'error' });
  return fault === null;
}

async function openDocument(store: RunStore, document: SharedDocument): Promise<void> {
  const { program, settings, interventions, step, view, selection, lesson, compare } = document;
  if (lesson) return openLessonText(store, lesson.text, lesson.stop);
  const content =
    'source' in program
      ? { source: program.source }
      : { executable: fromBase64(program.executable) };
  makeWay(store);
  store.setState({ showGarbage: document.showGarbage });
  const opening = { ...content, fileName: program.fileName, settings, interventions };
  if (!(await store.actions.open({ ...opening, step, view, selection }))) return;
  if (document.selectedRoot !== null) store.actions.selectRoot(document.selectedRoot);
  const { rivals, focus } = document.comparison ?? {
    rivals: compare ? [{ settings: compare }] : [],
  };
  const known = rivals.filter((rival) => canCompareWith(rival.settings));
  openCompare(known, known.length === rivals.length ? focus : undefined);
}

/** True if the address names something to open. Throws, with nothing changed, if it is damaged. */
export async function openAddress(store: RunStore): Promise<boolean> {
  const { document, lesson, route, embed, present } = await readFragment(location.hash);
  if (embed) usePage.setState({ embedded: true });
  if (present) usePage.setState({ presenter: true });
  const parameters = parametersOf(location.hash);
  if (!document && parameters.has('hunt')) {
    await (await import('../hunts/open')).openHunt(store, parameters.get('hunt')!);
    return true;
  }
  if (!document && (parameters.has('practice') || parameters.has('set'))) {
    return (await import('../practice/links')).openPracticeLink(store, parameters);
  }
  if (!document && parameters.has('sandbox')) {
    await (await import('../sandbox/open')).startSandbox(store);
    return true;
  }
  if (!document && lesson === null && namesExample(parameters)) {
    await openDocument(store, readExampleLink(parameters, NAMED_EXAMPLES));
    return true;
  }
  if (document) await openDocument(store, document);
  else if (lesson !== null) {
    const which = /^\d+$/.test(lesson) ? Number(lesson) : lesson;
    await openCourseLesson(store, which, route, parameters.get('stop'));
  }
  return document !== null || useLesson.getState().lesson !== null;
}

export async function openFile(store: RunStore, file: File): Promise<void> {
  try {
    const content = await readFile(file);
    if (content.kind === 'document') return await openDocument(store, content.document);
    if (content.kind === 'text' && looksLikeMoves(content.text)) {
      return (await import('../lecturer/restore')).offerMoves(store, file.name, content.text);
    }
    if (content.kind === 'text' && (await import('../../lessons')).isLessonText(content.text)) {
      return await openLessonText(store, content.text);
    }
    makeWay(store);
    const program =
      content.kind === 'text' ? { source: content.text } : { executable: content.bytes };
    const toplevel = (content.kind === 'text' && looksLikePhrases(content.text)) || undefined;
    await store.actions.open({
      ...program,
      fileName: file.name,
      settings: { ...store.getState().settings, toplevel },
      isToplevelGuessed: toplevel,
    });
  } catch (error) {
    notify(`Could not open ${file.name}: ${messageOf(error)}`, { tone: 'error', key: 'open' });
  }
}
