import { useSyncExternalStore } from 'react';

/** The design tokens as plain values, for a canvas, which cannot read CSS variables. */
export interface Palette {
  /** `token('young-fill')` is the value of `--young-fill` in the current theme. */
  token(name: string): string;
  /** Pixels in one rem: more in presenter mode. */
  remPx: number;
}

let current: Palette | undefined;
const listeners = new Set<() => void>();

function read(): Palette {
  const style = getComputedStyle(document.documentElement);
  const values = new Map<string, string>();
  return {
    remPx: parseFloat(style.fontSize),
    token(name) {
      if (!values.has(name)) values.set(name, style.getPropertyValue(`--${name}`).trim());
      return values.get(name)!;
    },
  };
}

function palette(): Palette {
  if (current) return current;
  new MutationObserver(() => {
    current = read();
    listeners.forEach((notify) => notify());
  }).observe(document.documentElement, { attributes: true });
  return (current = read());
}

function subscribe(notify: () => void): () => void {
  listeners.add(notify);
  return () => listeners.delete(notify);
}

/** A new object whenever the theme or the type size changes. */
export function usePalette(): Palette {
  return useSyncExternalStore(subscribe, palette);
}
