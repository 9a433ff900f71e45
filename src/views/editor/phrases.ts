/** The editor's part in toplevel mode: noticing pasted phrases, and showing what became of them. */
import {
  StateEffect,
  StateField,
  type Extension,
  type Text,
  type Transaction,
} from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import { runIsCurrent, type RunState, type RunStore } from '../../app';
import { leftoversIn, notePaste } from '../../app/phrases';
import type { PhraseReply, Snapshot } from '../../protocol';
import type { Range } from './highlights';
import { replyWidgets, setReplies } from './replies';
import './phrases.css';

const NO_REPLIES: readonly PhraseReply[] = [];
/** More than a key's worth of text at once, however it got there. */
const LEAST_PASTED_LENGTH = 3;

const setToplevel = StateEffect.define<boolean>();
const leftover = Decoration.mark({ class: 'cm-leftover' });

const leftoversOf = (doc: Text): DecorationSet =>
  Decoration.set(leftoversIn(doc.toString()).map(({ from, to }) => leftover.range(from, to)));

/** A transcript's prompts and old replies stay in the text, faded. Null in a file. */
const leftovers = StateField.define<DecorationSet | null>({
  create: () => null,
  update(decorations, { effects, docChanged, newDoc }) {
    const isOn = effects.findLast((each) => each.is(setToplevel))?.value ?? decorations !== null;
    if (!isOn) return null;
    return docChanged || decorations === null ? leftoversOf(newDoc) : decorations;
  },
  provide: (field) => EditorView.decorations.from(field, (value) => value ?? Decoration.none),
});

export const phrases = (store: RunStore): Extension => [
  leftovers,
  replyWidgets(store.actions.select),
];

/** For the user's own changes, once the store has the new text. */
export function noticePastes(store: RunStore, transactions: readonly Transaction[]): void {
  for (const transaction of transactions.filter((each) => each.isUserEvent('input'))) {
    transaction.changes.iterChanges((_fromA, _toA, _fromB, _toB, inserted) => {
      if (inserted.length < LEAST_PASTED_LENGTH) return;
      notePaste(store, inserted.toString(), inserted.length === transaction.newDoc.length);
    });
  }
}

const repliesOf = (state: RunState | undefined): readonly PhraseReply[] =>
  state && runIsCurrent(state) && state.snapshot?.replies.length
    ? state.snapshot.replies
    : NO_REPLIES;

/** A session ends at its last phrase, though that may be a directive or an error, with no code. */
export function currentSpan({ span, outcome, replies }: Snapshot): Range | null {
  const end = outcome?.kind === 'exit' ? replies.at(-1)?.at : undefined;
  return end !== undefined && end > (span?.to ?? 0) ? { from: end, to: end } : span;
}

export function syncPhrases(view: EditorView, state: RunState, before: RunState | undefined): void {
  const { settings, selection } = state;
  if (settings.toplevel !== before?.settings.toplevel) {
    view.dispatch({ effects: setToplevel.of(settings.toplevel === true) });
  }
  const replies = repliesOf(state);
  if (replies === repliesOf(before) && selection === before?.selection) return;
  view.dispatch({ effects: setReplies.of({ replies, selection }) });
}
