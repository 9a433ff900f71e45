/** The toplevel's replies, each under the line on which its phrase ends. */
import { StateEffect, StateField, type Extension, type Text } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import type { BlockId, PhraseReply, ReplyPart } from '../../protocol';

export interface Replies {
  replies: readonly PhraseReply[];
  selection: BlockId | null;
}

export const setReplies = StateEffect.define<Replies>();

/** The toplevel breaks a value for 78 columns. The editor is narrower, so it shows each break as a space. */
function reflowed(text: string): (Node | string)[] {
  return text.split(/(\n *)/).map((piece, index) => {
    if (index % 2 === 0) return piece;
    return Object.assign(document.createElement('span'), {
      className: 'cm-reply-break',
      textContent: piece,
    });
  });
}

/** The position of the reply that has the keyboard's focus. */
export function focusedReply(view: EditorView): number | undefined {
  const reply = document.activeElement?.closest('.cm-reply');
  return reply && view.dom.contains(reply) ? view.posAtDOM(reply) : undefined;
}

class ReplyWidget extends WidgetType {
  private readonly key: string;

  constructor(
    private readonly reply: PhraseReply,
    private readonly selected: BlockId | null,
    private readonly select: (block: BlockId) => void,
  ) {
    super();
    this.key = JSON.stringify([reply.kind, reply.parts, selected]);
  }

  override eq(other: ReplyWidget): boolean {
    return other.key === this.key;
  }

  toDOM(): HTMLElement {
    const element = document.createElement('div');
    element.className = 'cm-reply';
    element.dataset.kind = this.reply.kind;
    element.append(...this.reply.parts.map((part) => this.nodeFor(part)));
    return element;
  }

  /** A change of selection keeps the elements, and so the keyboard's focus. */
  override updateDOM(element: HTMLElement, _view: EditorView, before: ReplyWidget): boolean {
    if (JSON.stringify(before.reply) !== JSON.stringify(this.reply)) return false;
    for (const value of element.querySelectorAll<HTMLElement>('[data-block]'))
      this.showSelection(value);
    return true;
  }

  private showSelection(value: HTMLElement): void {
    value.ariaPressed = String(Number(value.dataset.block) === this.selected);
  }

  /** Not a `button` element, which could not wrap with the text around it. */
  private nodeFor({ text, block }: ReplyPart): Node {
    if (block === undefined) return document.createTextNode(text);
    const value = document.createElement('span');
    Object.assign(value, {
      role: 'button',
      tabIndex: 0,
      title: 'Select its block',
    });
    value.append(...reflowed(text));
    value.dataset.block = String(block);
    this.showSelection(value);
    value.addEventListener('click', () => this.select(block));
    value.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      event.stopPropagation();
      this.select(block);
    });
    return value;
  }
}

export function replyWidgets(select: (block: BlockId) => void): Extension {
  function decorate(doc: Text, { replies, selection }: Replies): DecorationSet {
    const widgets = replies.map((reply) => {
      const selected = reply.parts.some(({ block }) => block === selection) ? selection : null;
      const widget = new ReplyWidget(reply, selected, select);
      const line = doc.lineAt(Math.min(reply.at, doc.length));
      return Decoration.widget({ widget, block: true, side: 1 }).range(line.to);
    });
    return Decoration.set(widgets, true);
  }

  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(decorations, transaction) {
      const effect = transaction.effects.findLast((each) => each.is(setReplies));
      if (effect) return decorate(transaction.newDoc, effect.value);
      return transaction.docChanged ? Decoration.none : decorations;
    },
    provide: (field) => EditorView.decorations.from(field),
  });
}
