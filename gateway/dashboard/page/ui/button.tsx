import type { ComponentChildren, VNode } from 'preact';
import { Icon, type IconName } from './icon.js';

interface Props {
  kind?: 'primary' | 'danger' | 'quiet';
  icon?: IconName;
  /** Its whole name, where the visible text is missing or is the same in every row. */
  label?: string;
  submit?: boolean;
  busy?: boolean;
  disabled?: boolean;
  onClick?(): unknown;
  children?: ComponentChildren;
}

/** One that is busy or disabled stays focusable, so that a keyboard does not lose its place. */
export function Button({ kind, icon, label, submit, busy, disabled, onClick, children }: Props): VNode {
  const inert = busy || disabled;
  return (
    <button
      type={submit ? 'submit' : 'button'}
      class={`button ${kind ?? ''} ${children ? '' : 'square'}`}
      aria-label={label}
      title={children ? undefined : label}
      aria-disabled={inert || undefined}
      // The second half of a double click could land on whatever the first half brought up.
      onClick={(event) => (inert || (submit && event.detail > 1) ? event.preventDefault() : onClick?.())}
    >
      {busy ? <span class="spinner" /> : icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
