import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useShortcut } from '../hooks/use-shortcut.js';

const KEY = '.';

/** What can be done with a selection or a draft. It follows a long list, so a key leads straight to it. */
export function Dock({
  label,
  status,
  children,
}: {
  label: string;
  status: string;
  children: ComponentChildren;
}): VNode {
  const element = useRef<HTMLElement>(null);
  useShortcut(KEY, () => element.current?.querySelector('button')?.focus());
  return (
    <section ref={element} class="dock" aria-label={label} aria-keyshortcuts={KEY}>
      <strong role="status">{status}</strong>
      {children}
    </section>
  );
}
