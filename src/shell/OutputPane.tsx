import { useEffect, type JSX, type ReactNode } from 'react';
import { Panel as Pane, usePanelRef } from 'react-resizable-panels';
import { useRun, type RunState } from '../app';

const ROOM_FOR_A_MESSAGE_PERCENT = 45;

function hasMessage({ diagnostics, progress }: RunState): boolean {
  return diagnostics.length > 0 || (progress?.outcome?.kind ?? 'exit') !== 'exit';
}

/** The pane under the editor. It grows for as long as it has an error or a warning to show. */
export function OutputPane({ children }: { children: ReactNode }): JSX.Element {
  const ref = usePanelRef();
  const needsRoom = useRun(hasMessage);
  useEffect(() => {
    if (!needsRoom) return;
    let before = Infinity;
    // A pane has no size until its group has been laid out.
    const frame = requestAnimationFrame(() => {
      before = ref.current!.getSize().asPercentage;
      if (before < ROOM_FOR_A_MESSAGE_PERCENT)
        ref.current!.resize(`${ROOM_FOR_A_MESSAGE_PERCENT}%`);
    });
    const restore = (): void => ref.current?.resize(`${before}%`);
    return () => {
      cancelAnimationFrame(frame);
      if (before < ROOM_FOR_A_MESSAGE_PERCENT) restore();
    };
  }, [needsRoom, ref]);
  return (
    <Pane id="output" panelRef={ref} className="column" defaultSize="25%" minSize="6rem">
      {children}
    </Pane>
  );
}
