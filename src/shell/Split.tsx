import { useEffect, useState, type JSX, type ReactNode } from 'react';
import { Group, useGroupRef, type Layout } from 'react-resizable-panels';
import { readShaped, writeStored } from '../app';

const readSizes = (name: string | null): Layout | undefined =>
  name === null ? undefined : readShaped(`panes.${name}`, 'panes')?.sizes;

interface SplitProps {
  /** Its sizes are remembered under this name. Each set of panes has a name of its own. */
  name: string | null;
  orientation: 'horizontal' | 'vertical';
  /** The sizes under this name until the user changes them, if the panes' own will not do. */
  sizes?: Layout;
  className?: string;
  children: ReactNode;
}

/** Panes that can be resized, by pointer or by keyboard. */
export function Split(props: SplitProps): JSX.Element {
  const { name, orientation, sizes, className = '', children } = props;
  const group = useGroupRef();
  const [first] = useState(() => readSizes(name) ?? sizes);
  useEffect(() => {
    // The group takes a frame to learn of a pane that has come or gone.
    const frame = requestAnimationFrame(() => {
      const wanted = readSizes(name) ?? sizes;
      const panes = Object.keys(group.current?.getLayout() ?? {});
      const fits = wanted && Object.keys(wanted).sort().join() === panes.sort().join();
      if (fits) group.current!.setLayout(wanted);
    });
    return () => cancelAnimationFrame(frame);
  }, [group, name, sizes]);
  return (
    <Group
      groupRef={group}
      className={`split ${className}`}
      orientation={orientation}
      defaultLayout={first}
      onLayoutChanged={(chosen, { isUserInteraction }) => {
        if (isUserInteraction && name) writeStored(`panes.${name}`, { version: 1, sizes: chosen });
      }}
    >
      {children}
    </Group>
  );
}
