const STORED = 'raml-bridge.theme';
const THEMES = ['system', 'light', 'dark'];

export function currentTheme(): string {
  return document.documentElement.dataset.theme ?? 'system';
}

export function restoreTheme(): void {
  try {
    const stored = localStorage.getItem(STORED);
    if (stored && THEMES.includes(stored)) document.documentElement.dataset.theme = stored;
  } catch {
    // The browser stores nothing, so the system's theme holds.
  }
}

/** Goes on to the next theme, and gives its name. */
export function cycleTheme(): string {
  const theme = THEMES[THEMES.indexOf(currentTheme()) + 1] ?? 'system';
  document.documentElement.dataset.theme = theme;
  try {
    localStorage.setItem(STORED, theme);
  } catch {
    // It then holds until the page is closed.
  }
  return theme;
}
