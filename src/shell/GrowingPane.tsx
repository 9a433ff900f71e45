import { useEffect, type JSX } from 'react';
import { Panel as Pane, usePanelRef, type PanelProps } from 'react-resizable-panels';

interface GrowingPaneProps extends PanelProps {
  grown: boolean;
  grownPercent: number;
}

/** A pane that takes more room while it has more to show, and then gives it back. */
export function GrowingPane({ grown, grownPercent, ...rest }: GrowingPaneProps): JSX.Element {
  const ref = usePanelRef();
  useEffect(() => {
    if (!grown) return;
    let before = Infinity;
    // A pane has no size until its group has been laid out.
    const frame = requestAnimationFrame(() => {
      before = ref.current!.getSize().asPercentage;
      if (before < grownPercent) ref.current!.resize(`${grownPercent}%`);
    });
    const restore = (): void => ref.current?.resize(`${before}%`);
    return () => {
      cancelAnimationFrame(frame);
      if (before < grownPercent) restore();
    };
  }, [grown, grownPercent, ref]);
  return <Pane panelRef={ref} className="column" {...rest} />;
}
