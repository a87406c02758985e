import type { ComponentChildren, VNode } from 'preact';
import { useId, useRef } from 'preact/hooks';
import { useShortcut } from '../hooks/use-shortcut.js';
import { Icon } from './icon.js';

interface Labelled<T> {
  label: string;
  hint?: ComponentChildren;
  value: T;
  onChange(value: T): void;
  disabled?: boolean;
}

interface TextProps extends Labelled<string> {
  type?: 'email' | 'password' | 'url';
  /** Makes it a text area. */
  rows?: number;
  required?: boolean;
  placeholder?: string;
  pattern?: string;
  autocomplete?: string;
  inputMode?: 'numeric' | 'tel' | 'email';
  suggestions?: string[];
}

/** What is typed here is names and tokens, which a phone must not correct. */
export const VERBATIM = { autocapitalize: 'off', autocorrect: 'off', spellcheck: false, autocomplete: 'off' } as const;

function Field({
  id,
  label,
  hint,
  children,
}: {
  id: string;
  label: string;
  hint?: ComponentChildren;
  children: VNode;
}): VNode {
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function TextField({ label, hint, onChange, type, rows, suggestions, ...rest }: TextProps): VNode {
  const id = useId();
  const shared = {
    ...VERBATIM,
    ...rest,
    id,
    'aria-describedby': hint ? `${id}-hint` : undefined,
    onInput: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value),
  };
  return (
    <Field id={id} label={label} hint={hint}>
      {rows ? (
        <textarea {...shared} rows={rows} />
      ) : (
        <>
          <input {...shared} type={(type ?? 'text') as 'text'} list={(suggestions && `${id}-list`) as string} />
          {suggestions && (
            <datalist id={`${id}-list`}>
              {suggestions.map((value) => (
                <option key={value} value={value} />
              ))}
            </datalist>
          )}
        </>
      )}
    </Field>
  );
}

interface SelectProps extends Labelled<string> {
  /** Each is a value and its text. */
  options: (readonly [string, string])[];
  /** In a toolbar, where the chosen option says enough. */
  bare?: boolean;
}

export function SelectField({ label, hint, value, onChange, options, disabled, bare }: SelectProps): VNode {
  const id = useId();
  const select = (
    <select
      id={id}
      value={value}
      disabled={disabled}
      aria-label={bare ? label : undefined}
      aria-describedby={hint ? `${id}-hint` : undefined}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
  return bare ? (
    select
  ) : (
    <Field id={id} label={label} hint={hint}>
      {select}
    </Field>
  );
}

export function CheckField({ label, hint, value, onChange, disabled }: Labelled<boolean>): VNode {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={value}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}

export function SearchField({ label, value, onChange }: Labelled<string>): VNode {
  const input = useRef<HTMLInputElement>(null);
  useShortcut('/', () => input.current?.focus());
  return (
    <div class="search">
      <Icon name="search" />
      <input
        {...VERBATIM}
        ref={input}
        type="search"
        aria-keyshortcuts="/"
        aria-label={label}
        placeholder={label}
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
      <kbd>/</kbd>
    </div>
  );
}
