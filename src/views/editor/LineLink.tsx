import type { JSX } from 'react';
import { useRunStore } from '../../app';
import type { SourceSpan } from '../../protocol';
import { Button } from '../common';
import { revealInEditor } from './reveal';

/** "line 8", which selects the span in the editor. */
export function LineLink({ span }: { span: SourceSpan }): JSX.Element {
  const store = useRunStore();
  return (
    <Button variant="link" onClick={() => revealInEditor(store, span)}>
      line {span.line}
    </Button>
  );
}
