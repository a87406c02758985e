import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { Button } from '../ui/button.js';
import { TextField, VERBATIM } from '../ui/fields.js';

const EXAMPLES: Record<string, string> = {
  A: '192.0.2.10',
  AAAA: '2001:db8::10',
  CNAME: 'target.example.net.',
  MX: '10 mail.example.net.',
  TXT: 'Plain text, with no quotes',
  NS: 'ns1.example.net.',
  SRV: '10 5 5060 sip.example.net.',
  CAA: '0 issue "ca.example"',
};

/** A set as it is being typed. */
export interface RecordForm {
  name: string;
  type: string;
  ttl: string;
  values: string[];
}

export const NEW_RECORD: RecordForm = { name: '', type: 'A', ttl: '', values: [''] };

export function typeOf({ type }: RecordForm): string {
  return type.trim().toUpperCase();
}

export function ttlOf({ ttl }: RecordForm): number | undefined {
  return ttl.trim() === '' ? undefined : Number(ttl);
}

/** Spaces in a TXT value are part of it. */
export function valuesOf(form: RecordForm): string[] {
  return form.values.map((value) => (typeOf(form) === 'TXT' ? value : value.trim())).filter((value) => value !== '');
}

interface Props {
  form: RecordForm;
  onChange(form: RecordForm): void;
  /** Whether it is an existing set, whose name and type stay. */
  fixed?: boolean;
  /** Whether only the set's name and type are asked for. */
  nameOnly?: boolean;
}

export function RecordFields({ form, onChange, fixed, nameOnly }: Props): VNode {
  const list = useRef<HTMLDivElement>(null);
  const { values } = form;
  const setValues = (next: string[]): void => {
    onChange({ ...form, values: next });
    if (next.length !== values.length)
      setTimeout(() => list.current?.querySelectorAll('input')[next.length - 1]?.focus());
  };
  return (
    <>
      <div class="columns">
        {!fixed && (
          <TextField
            label="Name"
            placeholder="www"
            hint="@ is the domain itself."
            required
            value={form.name}
            onChange={(name) => onChange({ ...form, name })}
          />
        )}
        {!fixed && (
          <TextField
            label="Type"
            required
            pattern=" *[A-Za-z0-9]+ *"
            suggestions={Object.keys(EXAMPLES)}
            value={form.type}
            onChange={(type) => onChange({ ...form, type })}
          />
        )}
        {!nameOnly && (
          <TextField
            label="TTL"
            hint="In seconds. May be left empty."
            inputMode="numeric"
            pattern=" *\d{0,10} *"
            value={form.ttl}
            onChange={(ttl) => onChange({ ...form, ttl })}
          />
        )}
      </div>
      {!nameOnly && (
        <fieldset>
          <legend>Values</legend>
          <div ref={list} class="value-fields">
            {values.map((value, index) => (
              <div key={index} class="inline">
                <input
                  {...VERBATIM}
                  class="mono"
                  aria-label={`Value ${index + 1}`}
                  placeholder={EXAMPLES[typeOf(form)]}
                  required={values.every((one) => one === '')}
                  value={value}
                  onInput={(event) => setValues(values.with(index, event.currentTarget.value))}
                />
                {values.length > 1 && (
                  <Button
                    kind="quiet"
                    icon="close"
                    label={`Remove value ${index + 1}`}
                    onClick={() => setValues(values.toSpliced(index, 1))}
                  />
                )}
              </div>
            ))}
            <Button kind="quiet" icon="plus" onClick={() => setValues([...values, ''])}>
              Add a value
            </Button>
          </div>
        </fieldset>
      )}
    </>
  );
}
