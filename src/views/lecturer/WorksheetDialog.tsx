import { useState, type JSX } from 'react';
import { createPortal } from 'react-dom';
import { usePage } from '../../app';
import { Button, Callout, Checkbox, Dialog } from '../common';
import './lecturer.css';
import { Paper, type PaperProps } from './Paper';
import { usePrintOrder } from './printing';
import { useSheets } from './useSheets';

export default function WorksheetDialog(): JSX.Element {
  const { exercises, title, returnTo } = usePrintOrder();
  const { sheets, failure } = useSheets(exercises);
  const [withQuestions, setWithQuestions] = useState(true);
  const [withAnswers, setWithAnswers] = useState(true);
  const isNumbered = exercises.length > 1;
  const paper: PaperProps = { title, sheets, isNumbered, withQuestions, withAnswers };
  const waiting =
    failure === null &&
    sheets.length < exercises.length &&
    `Running exercise ${sheets.length + 1} of ${exercises.length}…`;
  const nothing = !withQuestions && !withAnswers && 'Choose the questions, the answers, or both.';

  const footer = (
    <>
      <p className="muted worksheet-status" role="status">
        {waiting || nothing}
      </p>
      <Checkbox checked={withQuestions} onChange={setWithQuestions}>
        Questions
      </Checkbox>
      <Checkbox checked={withAnswers} onChange={setWithAnswers}>
        Answers
      </Checkbox>
      <Button
        variant="primary"
        disabledBecause={failure || waiting || nothing}
        onClick={() => print()}
      >
        Print
      </Button>
    </>
  );
  return (
    <Dialog
      title="Worksheet"
      wide
      onClose={() => usePage.setState({ dialog: returnTo })}
      footer={footer}
    >
      {failure && (
        <Callout tone="error" role="alert">
          {failure}
        </Callout>
      )}
      <div className="worksheet-preview">
        <Paper {...paper} />
      </div>
      {/* Browsers do not break a modal dialog into pages, so what is printed is a copy. */}
      {createPortal(
        <div className="worksheet-copy">
          <Paper {...paper} />
        </div>,
        document.body,
      )}
    </Dialog>
  );
}
