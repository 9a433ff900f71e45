/** Worksheets and their answers, as they are printed. */
import { memo, type JSX } from 'react';
import { ABOUT } from '../../practice/kinds/about';
import type { Sentence } from '../../protocol';
import { BoardPicture } from '../board';
import './paper.css';
import type { Sheet } from './useSheets';

/** What A4 and Letter both leave between the margins. */
const WIDTH_PX = 680;
const LINES_TO_WRITE_ON = 4;
/** A program that is narrow and not short is set in two columns. */
const COLUMN = { maxLetters: 40, minLines: 9 };

interface SheetProps {
  sheet: Sheet;
  /** Empty if it is the only one. */
  number: string;
}

interface HeadingProps extends SheetProps {
  part: number;
  isAnswer?: boolean;
}

function Words({ parts }: { parts: Sentence }): JSX.Element {
  return (
    <>
      {parts.map(({ kind, text }, index) =>
        kind === 'code' || kind === 'block' ? <code key={index}>{text}</code> : text,
      )}
    </>
  );
}

function Listing({ source }: { source: string }): JSX.Element {
  const lines = source.trimEnd().split('\n');
  const isNarrow = lines.every((line) => line.length <= COLUMN.maxLetters);
  return (
    <ol
      className="paper-program"
      data-columns={isNarrow && lines.length >= COLUMN.minLines ? 2 : 1}
    >
      {lines.map((line, index) => (
        <li key={index}>{line}</li>
      ))}
    </ol>
  );
}

/** Each part has one, since it may be the first thing on its page. */
function Heading({ sheet, number, part, isAnswer }: HeadingProps): JSX.Element {
  const { kind, id, parts } = sheet;
  const notes = [isAnswer && 'answer', id && `level ${id.level}, seed ${id.seed}`];
  return (
    <h4>
      {number && `${number}. `}
      {ABOUT[kind].title}
      {parts.length > 1 && ` (${String.fromCharCode(97 + part)})`}{' '}
      <small>{notes.filter(Boolean).join(' for ')}</small>
    </h4>
  );
}

const Questions = memo(function Questions(props: SheetProps & { title: string }): JSX.Element {
  const { sheet, title } = props;
  return (
    <section className="paper-page">
      <header>
        <h3>{title || 'Camlscope worksheet'}</h3>
        <p className="paper-name">Name</p>
      </header>
      <Heading {...props} part={0} />
      {sheet.source && <Listing source={sheet.source} />}
      {sheet.parts.map(({ task, board }, index) => (
        <div key={index} className="paper-part">
          {index > 0 && <Heading {...props} part={index} />}
          <p>
            <Words parts={task} />
          </p>
          <BoardPicture board={board} widthPx={WIDTH_PX} />
          {Array.from({ length: LINES_TO_WRITE_ON }, (_, line) => (
            <div key={line} className="paper-line" />
          ))}
        </div>
      ))}
    </section>
  );
});

const Answers = memo(function Answers(props: SheetProps): JSX.Element {
  const { sheet } = props;
  return (
    <>
      {sheet.parts.map(({ answer, answerBoard }, index) => (
        <div key={index} className="paper-part">
          <Heading {...props} part={index} isAnswer />
          {answer.map((sentence, line) => (
            <p key={line}>
              <Words parts={sentence} />
            </p>
          ))}
          {answerBoard && <BoardPicture board={answerBoard} widthPx={WIDTH_PX} />}
        </div>
      ))}
    </>
  );
});

export interface PaperProps {
  title: string;
  sheets: Sheet[];
  isNumbered: boolean;
  withQuestions: boolean;
  withAnswers: boolean;
}

export function Paper(props: PaperProps): JSX.Element {
  const { title, sheets, isNumbered, withQuestions, withAnswers } = props;
  const numbered = sheets.map((sheet, at) => ({ sheet, number: isNumbered ? `${at + 1}` : '' }));
  return (
    <div className="paper">
      {withQuestions && numbered.map((each, at) => <Questions key={at} title={title} {...each} />)}
      {withAnswers && sheets.length > 0 && (
        <section className="paper-page paper-answers">
          <header>
            <h3>
              Answers <small>{title}</small>
            </h3>
          </header>
          {numbered.map((each, at) => (
            <Answers key={at} {...each} />
          ))}
        </section>
      )}
    </div>
  );
}
