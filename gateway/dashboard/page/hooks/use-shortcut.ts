import { useLayoutEffect } from 'preact/hooks';

const TAKES_KEYS = 'input:not([type="checkbox"]), select, textarea, dialog *';

/** A key that works anywhere on the page, but for fields and dialogs. `act` must not change. */
export function useShortcut(key: string, act: () => void): void {
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      if (event.key !== key || event.ctrlKey || event.metaKey) return;
      if (event.target instanceof Element && event.target.matches(TAKES_KEYS)) return;
      event.preventDefault();
      act();
    };
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, [key]);
}
