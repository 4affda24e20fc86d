import { useLayoutEffect, useState } from 'preact/hooks';

const STORAGE_KEY = 'hookmux.theme';
const THEMES = ['system', 'light', 'dark'] as const;

type Theme = (typeof THEMES)[number];

/** The chosen theme, and a function that moves on to the next. */
export function useTheme(): [Theme, () => void] {
  const [theme, setTheme] = useState(
    () => THEMES.find((name) => name === localStorage.getItem(STORAGE_KEY)) ?? 'system',
  );
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
    localStorage.setItem(STORAGE_KEY, theme);
  }, [theme]);
  return [theme, () => setTheme(THEMES[THEMES.indexOf(theme) + 1] ?? 'system')];
}
