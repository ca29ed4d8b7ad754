import { Moon, Sun } from 'lucide-react';
import { useEffect, useState } from 'react';
import { IconButton } from '../ui/controls.tsx';

const KEY = 'gridpick.theme';

/** Stores and reads the chosen theme. If storage is unavailable, the choice lasts only for this visit. */
function remember(theme?: string): string | undefined {
  try {
    if (theme) localStorage.setItem(KEY, theme);
    return localStorage.getItem(KEY) ?? undefined;
  } catch {
    return theme;
  }
}

/** The page follows the system's theme until this is pressed. */
export function ThemeSwitch() {
  const [chosen, choose] = useState(() => remember());
  const [system] = useState(() => matchMedia('(prefers-color-scheme: dark)'));
  const [isSystemDark, setSystemDark] = useState(system.matches);
  useEffect(() => {
    const follow = () => setSystemDark(system.matches);
    system.addEventListener('change', follow);
    return () => system.removeEventListener('change', follow);
  }, [system]);
  useEffect(() => document.documentElement.setAttribute('data-theme', chosen ?? 'system'), [chosen]);
  const isDark = chosen ? chosen === 'dark' : isSystemDark;
  return (
    <IconButton
      label={isDark ? 'Light theme' : 'Dark theme'}
      onPress={() => choose(remember(isDark ? 'light' : 'dark'))}
    >
      {isDark ? <Sun /> : <Moon />}
    </IconButton>
  );
}
