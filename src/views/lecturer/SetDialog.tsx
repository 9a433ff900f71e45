import { useRef, type JSX } from 'react';
import { closeDialog, useRunStore } from '../../app';
import { keyOf } from '../../practice/core/names';
import {
  fragmentOfSet,
  MAX_EXERCISES,
  MAX_TITLE_LETTERS,
  type ExerciseSet,
} from '../../practice/lecturer/sets';
import { usePractice } from '../../practice/session';
import { Button, Dialog } from '../common';
import { openSet } from '../practice/open';
import { Copyable, embedCode } from '../share/Copyable';
import './lecturer.css';
import { printExercises } from './printing';
import {
  changeDraft,
  readRows,
  setOf,
  useSetDraft,
  withNewSeeds,
  withNextRow,
  withRow,
} from './set-draft';
import { SetRow } from './SetRow';

const FULL = `A set has at most ${MAX_EXERCISES} exercises.`;

/** A set that has been shared is changed by opening its link, and adding it here. */
function AddWhatIsOpen(): JSX.Element | null {
  const { title, rows } = useSetDraft();
  const { id, set } = usePractice(({ sitting }) => sitting) ?? {};
  const present = readRows(rows).map((each) => typeof each !== 'string' && keyOf(each));
  const absent = (set?.exercises ?? (id ? [id] : [])).filter(
    (one) => !present.includes(keyOf(one)),
  );
  if (absent.length === 0) return null;
  const added = absent.reduce((all, one) => withRow(all, { ...one, seed: String(one.seed) }), rows);
  return (
    <Button
      icon="plus"
      disabledBecause={added.length > MAX_EXERCISES && FULL}
      onClick={() => changeDraft({ rows: added, title: title || (set?.title ?? '') })}
    >
      Add the open {set ? 'set' : 'exercise'}
    </Button>
  );
}

function Rows(): JSX.Element {
  const rows = useSetDraft((draft) => draft.rows);
  const add = useRef<HTMLButtonElement>(null);
  function remove(index: number): void {
    changeDraft({ rows: rows.toSpliced(index, 1) });
    add.current?.focus({ preventScroll: true });
  }
  return (
    <section className="stack">
      <p className="muted">
        A kind, a level and a seed make the same exercise for every student, in every release.
      </p>
      {rows.length > 0 && (
        <ol className="set-rows" aria-label="Exercises">
          {readRows(rows).map((read, index) => (
            <SetRow
              key={rows[index].key}
              {...{ rows, index, read }}
              onRemove={() => remove(index)}
            />
          ))}
        </ol>
      )}
      <div className="row">
        <Button
          ref={add}
          icon="plus"
          disabledBecause={rows.length >= MAX_EXERCISES && FULL}
          onClick={() => changeDraft({ rows: withNextRow(rows) })}
        >
          Add an exercise
        </Button>
        <AddWhatIsOpen />
        {rows.length > 1 && (
          <Button onClick={() => changeDraft({ rows: withNewSeeds(rows) })}>
            New seeds for all
          </Button>
        )}
      </div>
    </section>
  );
}

export default function SetDialog(): JSX.Element {
  const store = useRunStore();
  const draft = useSetDraft();
  const made = setOf(draft);
  const whyNot = typeof made === 'string' && made;
  const set = made as ExerciseSet;
  const link = whyNot ? '' : new URL(`#${fragmentOfSet(set)}`, location.href).href;

  const footer = (
    <>
      <Button disabledBecause={whyNot} onClick={() => printExercises(set.exercises, set.title)}>
        Print…
      </Button>
      <Button
        variant="primary"
        disabledBecause={whyNot}
        onClick={() => {
          closeDialog();
          void openSet(store, set);
        }}
      >
        Open as a student
      </Button>
    </>
  );
  return (
    <Dialog title="Make a set" wide onClose={closeDialog} footer={footer}>
      <div className="lecturer">
        <label className="lecturer-field">
          Title
          <input
            value={draft.title}
            maxLength={MAX_TITLE_LETTERS}
            placeholder="Week 3: tracing"
            onChange={({ target }) => changeDraft({ title: target.value })}
          />
        </label>
        <Rows />
        <section className="stack">
          <h3>Share it</h3>
          <Copyable label="Link" text={link} />
          <Copyable label="Embed code" text={link && embedCode(link)} />
          <p className="muted">
            Students save their moves as a file, and <code>camlscope mark FOLDER</code> marks them.
            The page holds the answers, so use a set for practice, and not as an exam.
          </p>
        </section>
      </div>
    </Dialog>
  );
}
