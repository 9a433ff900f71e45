import { EditorView } from '@codemirror/view';

/**
 * When text is typed over a selection, Chromium tries to carry its colour over in an inline style,
 * which the content security policy reports. So the editor makes that change itself.
 */
export const replaceSelection = EditorView.domEventHandlers({
  beforeinput(event, view) {
    const selection = getSelection();
    if (event.inputType !== 'insertText' || !event.data || selection?.type !== 'Range')
      return false;
    const range = selection.getRangeAt(0);
    const from = view.posAtDOM(range.startContainer, range.startOffset);
    const to = view.posAtDOM(range.endContainer, range.endOffset);
    const insert = view.state.toText(event.data);
    view.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      userEvent: 'input.type',
      scrollIntoView: true,
    });
    return true;
  },
});
