import { useState, type JSX, type ReactNode } from 'react';
import { Group, type Layout } from 'react-resizable-panels';
import * as z from 'zod/mini';
import { readStored, writeStored } from '../app';

const storedLayout = z.object({
  version: z.literal(1),
  sizes: z.record(z.string(), z.number().check(z.gte(0), z.lte(100))),
});

interface SplitProps {
  /** Its sizes are remembered under this name. */
  name: string;
  orientation: 'horizontal' | 'vertical';
  children: ReactNode;
}

/** Panes that can be resized, by pointer or by keyboard. */
export function Split({ name, orientation, children }: SplitProps): JSX.Element {
  const key = `panes.${name}`;
  const [layout] = useState<Layout | undefined>(
    () => storedLayout.safeParse(readStored(key)).data?.sizes,
  );
  return (
    <Group
      className="split"
      orientation={orientation}
      defaultLayout={layout}
      onLayoutChanged={(sizes, { isUserInteraction }) => {
        if (isUserInteraction) writeStored(key, { version: 1, sizes });
      }}
    >
      {children}
    </Group>
  );
}
