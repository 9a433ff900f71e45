import { useCallback, useState, useSyncExternalStore, type RefCallback } from 'react';

export function useMediaQuery(query: string): boolean {
  const subscribe = useCallback(
    (notify: () => void) => {
      const list = matchMedia(query);
      list.addEventListener('change', notify);
      return () => list.removeEventListener('change', notify);
    },
    [query],
  );
  return useSyncExternalStore(subscribe, () => matchMedia(query).matches);
}

export function useReducedMotion(): boolean {
  return useMediaQuery('(prefers-reduced-motion: reduce)');
}

export interface Size {
  widthPx: number;
  heightPx: number;
}

/** The content size of the element that is given the ref; 0 × 0 until it is measured. */
export function useSize<E extends Element = HTMLDivElement>(): [RefCallback<E>, Size] {
  const [size, setSize] = useState<Size>({ widthPx: 0, heightPx: 0 });
  const ref = useCallback((element: E | null) => {
    if (!element) return;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const widthPx = Math.floor(contentRect.width);
      const heightPx = Math.floor(contentRect.height);
      setSize((old) =>
        old.widthPx === widthPx && old.heightPx === heightPx ? old : { widthPx, heightPx },
      );
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}
