import { useDrafts } from './drafts';
import example from './first-example.ml?raw';
import type { RunStore } from './store';

export const FIRST_EXAMPLE: string = example;

/** Opens what the user last typed or, on a first visit, sets the example playing. */
export async function openFirstProgram({ actions }: RunStore): Promise<void> {
  const draft = useDrafts.getState().drafts.find(({ source }) => source.trim() !== '');
  if (draft) {
    const { id, source, fileName, settings } = draft;
    await actions.open({ source, settings, fileName: fileName ?? undefined, draftId: id });
    return;
  }
  const started = await actions.open({ source: FIRST_EXAMPLE });
  if (started && !matchMedia('(prefers-reduced-motion: reduce)').matches) actions.play();
}
