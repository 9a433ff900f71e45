import { useMemo } from 'react';
import { useCompare, type Side } from '../../app/compare';
import type { RunSettings } from '../../protocol';
import { describeSettings } from './describe';
import { letterOf, useEachSide } from './each-side';

export interface NamedSide extends Side {
  index: number;
  letter: string;
  title: string;
  settings: RunSettings;
}

/** None until the comparison is on the stage. */
export function useNamedSides(): NamedSide[] {
  const sides = useCompare((comparison) => comparison.sides);
  const rivals = useCompare((comparison) => comparison.rivals);
  const [own] = useEachSide(sides, ({ loaded, settings }) => loaded?.settings ?? settings);
  return useMemo(() => {
    if (sides.length !== rivals.length + 1) return [];
    const all = [own, ...rivals.map(({ settings }) => settings)];
    return sides.map(({ key, store }, index) => ({
      key,
      store,
      index,
      letter: letterOf(index),
      title: rivals[index - 1]?.title ?? describeSettings(all[index], ...all.toSpliced(index, 1)),
      settings: all[index],
    }));
  }, [sides, rivals, own]);
}
