import { useState } from 'preact/hooks';
import { useApp } from '../shell/app-context.js';
import type { Draft } from './draft.js';

/** A zone's unapplied edits. They are kept for the tab's life, so a stray click, a reload or a new sign-in loses none. */
export function useDraft(account: string, zone: string): [Draft, (draft: Draft) => void] {
  const stored = `raml-bridge.draft ${useApp().user.id} ${account} ${zone}`;
  const [draft, setDraft] = useState<Draft>(() => {
    try {
      return JSON.parse(sessionStorage.getItem(stored) ?? '{}');
    } catch {
      return {};
    }
  });
  const keep = (next: Draft): void => {
    setDraft(next);
    try {
      if (Object.keys(next).length > 0) sessionStorage.setItem(stored, JSON.stringify(next));
      else sessionStorage.removeItem(stored);
    } catch {
      // The browser stores nothing, so they last while the page is shown.
    }
  };
  return [draft, keep];
}
