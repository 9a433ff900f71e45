/** Hovering over a name shows its type, and lights the block that it holds at the step on show. */
import type { Extension } from '@codemirror/state';
import { hoverTooltip, type Tooltip } from '@codemirror/view';
import { runIsCurrent, type RunStore } from '../../app';
import { shownBy, type NameDetail } from '../../protocol';

export function nameTooltip(store: RunStore): Extension {
  /** Null if the run on show is of another text, or has gone. */
  async function ask(offset: number): Promise<NameDetail | null> {
    const state = store.getState();
    if (!runIsCurrent(state) || state.snapshot === null) return null;
    return store.api.nameAt(shownBy(state.snapshot), offset).catch(() => null);
  }

  function tooltipFor(offset: number, { span, type, block }: NameDetail): Tooltip {
    const create: Tooltip['create'] = ({ state }) => {
      const dom = document.createElement('div');
      dom.className = 'cm-name-type';
      dom.role = 'tooltip';
      dom.textContent = `${state.sliceDoc(span.from, span.to)} : ${type}`;
      const { spotlight } = store.getState();
      let isOpen = true;
      // Not at once, since the editor is in the middle of an update and listens to the store.
      const light = (lit: NameDetail['block']): void =>
        queueMicrotask(() => store.actions.setSpotlight(lit ? [lit.id] : spotlight));
      light(block);
      const unsubscribe = store.subscribe(({ snapshot }, before) => {
        if (snapshot === before.snapshot) return;
        void ask(offset).then((detail) => isOpen && light(detail?.block ?? null));
      });
      function destroy(): void {
        isOpen = false;
        unsubscribe();
        light(null);
      }
      return { dom, destroy };
    };
    return { pos: span.from, end: span.to, above: true, create };
  }

  return hoverTooltip(
    async (_view, position, side) => {
      const offset = side < 0 ? position - 1 : position;
      const detail = await ask(offset);
      return detail && tooltipFor(offset, detail);
    },
    { hideOnChange: true },
  );
}
