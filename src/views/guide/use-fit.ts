import { useLayoutEffect, type RefObject } from 'react';

/** Shares of the caption's usual type size. The last is the least that still reads as a caption. */
const SIZES = [1, 0.94, 0.88, 0.83, 0.78];

function fit(box: HTMLElement): void {
  box.removeAttribute('data-overflows');
  const fits = SIZES.some((size) => {
    box.style.setProperty('--fit', String(size));
    return box.scrollHeight <= box.clientHeight;
  });
  box.toggleAttribute('data-overflows', !fits);
}

/**
 * Keeps a caption to its usual height, so that the stage holds still, by setting `--fit`. One that
 * is too long even then gets `data-overflows`, and takes room from the stage.
 */
export function useFit(ref: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    const box = ref.current!;
    const refit = (): void => fit(box);
    refit();
    const changes = new MutationObserver(refit);
    changes.observe(box, { childList: true, characterData: true, subtree: true });
    let widthPx = box.clientWidth;
    const sizes = new ResizeObserver(() => {
      if (box.clientWidth !== widthPx) requestAnimationFrame(refit);
      widthPx = box.clientWidth;
    });
    sizes.observe(box);
    return () => {
      changes.disconnect();
      sizes.disconnect();
    };
  }, [ref]);
}
