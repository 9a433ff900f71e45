import type { JSX } from 'react';
import {
  deleteDraft,
  draftTitle,
  FIRST_EXAMPLE,
  notify,
  openDialog,
  saveDraft,
  useActions,
  useDrafts,
  useRun,
  type Draft,
  type Opening,
} from '../../app';
import { Button, Popover } from '../common';

const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function remove(draft: Draft): void {
  deleteDraft(draft.id);
  notify(`Deleted “${draftTitle(draft)}”.`, {
    action: { title: 'Undo', run: () => saveDraft(draft) },
  });
}

function DraftList({ close }: { close(): void }): JSX.Element {
  const drafts = useDrafts((state) => state.drafts).filter(({ source }) => source.trim() !== '');
  const currentId = useRun((state) => state.draftId);
  const ocaml = useRun(({ settings }) => settings.ocaml);
  const settings = ocaml && { ocaml };
  const actions = useActions();
  const open = (opening: Opening): void => {
    close();
    void actions.open(opening);
  };
  return (
    <div className="stack">
      <p className="muted">What you type is kept in this browser, whatever you open later.</p>
      {drafts.map((draft) => {
        const { id, source, settings, fileName, savedAt } = draft;
        const title = draftTitle(draft);
        return (
          <div key={id} className="draft">
            <button
              type="button"
              onClick={() =>
                open({ source, settings, fileName: fileName ?? undefined, draftId: id })
              }
            >
              <code>{title}</code>
              <span className="muted">{id === currentId ? 'open now' : when.format(savedAt)}</span>
            </button>
            {id !== currentId && (
              <Button
                small
                variant="quiet"
                icon="close"
                label="Delete"
                onClick={() => remove(draft)}
              />
            )}
          </div>
        );
      })}
      <div className="row">
        <Button small icon="plus" onClick={() => open({ source: '', settings })}>
          New
        </Button>
        <Button small onClick={() => open({ source: FIRST_EXAMPLE, settings })}>
          The first example
        </Button>
        <Button
          small
          onClick={() => {
            close();
            openDialog('examples');
          }}
        >
          More examples
        </Button>
      </div>
    </div>
  );
}

export function Drafts(): JSX.Element | null {
  const isNew = useDrafts(({ drafts }) => drafts.length === 0);
  const isExample = useRun(({ source }) => source === FIRST_EXAMPLE);
  if (isNew && isExample) return null;
  return (
    <Popover small variant="quiet" text="Drafts">
      {(close) => <DraftList close={close} />}
    </Popover>
  );
}
