/** A view may leave out what is out of sight or too small to read, except while it is exported. */
import { create } from 'zustand';

const useExports = create<{ count: number }>(() => ({ count: 0 }));

export const useIsExporting = (): boolean => useExports(({ count }) => count > 0);

export async function whileExporting<T>(work: () => Promise<T>): Promise<T> {
  useExports.setState(({ count }) => ({ count: count + 1 }));
  try {
    return await work();
  } finally {
    useExports.setState(({ count }) => ({ count: count - 1 }));
  }
}
