/** Theme and type size, which reach the styles as attributes of the root element. */
import { readShaped, usePage, writeStored, type Theme } from '../app';
import { useMediaQuery } from '../views/common';

const KEY = 'theme';
const SYSTEM_IS_DARK = '(prefers-color-scheme: dark)';

export function chooseTheme(theme: Theme): void {
  usePage.setState({ theme });
  writeStored(KEY, { version: 1, theme });
}

export function useTheme(): Theme {
  const systemIsDark = useMediaQuery(SYSTEM_IS_DARK);
  return usePage((page) => page.theme) ?? (systemIsDark ? 'dark' : 'light');
}

export function followAppearance(): void {
  const system = matchMedia(SYSTEM_IS_DARK);
  const root = document.documentElement;
  function apply(): void {
    const { theme, presenter } = usePage.getState();
    const wanted = theme ?? (system.matches ? 'dark' : 'light');
    if (root.dataset.theme !== wanted) root.dataset.theme = wanted;
    root.toggleAttribute('data-presenter', presenter);
  }
  usePage.subscribe(apply);
  system.addEventListener('change', apply);
  usePage.setState({ theme: readShaped(KEY, 'theme')?.theme ?? null });
}
