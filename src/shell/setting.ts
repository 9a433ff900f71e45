import { usePage } from '../app';
import { useMediaQuery } from '../views/common';

/** Where the page is being read. `stage.css` gives each its measurements. */
export type Setting = 'laptop' | 'presenter' | 'embed' | 'phone';

/** The code goes above the view, there being no room beside it. */
export const useIsTall = (): boolean => useMediaQuery('(width < 52rem) and (aspect-ratio < 4/3)');

export function useSetting(): Setting {
  const isPhone = useMediaQuery('(width < 36rem)');
  return usePage(({ presenter, embedded }) => {
    if (isPhone) return 'phone';
    if (embedded) return 'embed';
    return presenter ? 'presenter' : 'laptop';
  });
}
