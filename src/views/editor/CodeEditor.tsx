import { useEffect, useRef, type JSX } from 'react';
import { useRunStore } from '../../app';
import { createEditor } from './create-editor';
import { ToplevelGuess } from './ToplevelSwitch';

export default function CodeEditor(): JSX.Element {
  const store = useRunStore();
  const parent = useRef<HTMLDivElement>(null);
  useEffect(() => createEditor(parent.current!, store), [store]);
  return (
    <>
      <ToplevelGuess />
      <div ref={parent} className="code-editor" />
    </>
  );
}
