import type { VNode } from 'preact';
import type { BulkChange, Domain } from '../api/types.js';
import { count, namesIn } from '../format/text.js';
import { Dialog } from '../ui/dialog.js';
import { SelectField, TextField } from '../ui/fields.js';
import { NEW_RECORD, RecordFields, type RecordForm, ttlOf, typeOf, valuesOf } from '../zones/record-fields.js';

export interface Typed {
  autoRenew: string;
  nameservers: string;
  years: string;
  /** The field of a record change that takes the values, or `delete`. */
  mode: string;
  record: RecordForm;
}

const TITLES = {
  auto_renew: 'Auto-renew for',
  nameservers: 'Name servers for',
  renew: 'Renew',
  records: 'Change a record in',
};
const YEARS = Array.from({ length: 10 }, (_, index) => [String(index + 1), count(index + 1, 'year')] as const);
const MODES: [string, string][] = [
  ['add', 'Add values, and keep the others'],
  ['values', 'Replace all values'],
  ['remove', 'Remove values'],
  ['delete', 'Delete the record'],
];

export function untyped(nameservers: string[]): Typed {
  return { autoRenew: 'on', nameservers: nameservers.join('\n'), years: '1', mode: 'add', record: NEW_RECORD };
}

export function changeOf(
  action: BulkChange['action'],
  { autoRenew, nameservers, years, mode, record }: Typed,
): BulkChange {
  if (action === 'auto_renew') return { action, auto_renew: autoRenew === 'on' };
  if (action === 'nameservers') return { action, nameservers: namesIn(nameservers) };
  if (action === 'renew') return { action, years: Number(years) };
  const content = mode === 'delete' ? { delete: true } : { [mode]: valuesOf(record), ttl: ttlOf(record) };
  return { action, records: [{ name: record.name.trim(), type: typeOf(record), ...content }] };
}

export function subjectOf(domains: Domain[]): string {
  return (domains.length === 1 && domains[0]?.name_unicode) || count(domains.length, 'domain');
}

interface Props {
  action: BulkChange['action'];
  domains: Domain[];
  typed: Typed;
  onChange(typed: Typed): void;
  onNext(): void;
  onClose(): void;
}

export function ChangeForm({ action, domains, typed, onChange, onNext, onClose }: Props): VNode {
  const bound = (name: Exclude<keyof Typed, 'record'>) => ({
    value: typed[name],
    onChange: (value: string) => onChange({ ...typed, [name]: value }),
  });
  return (
    <Dialog
      wide={action === 'records'}
      title={`${TITLES[action]} ${subjectOf(domains)}`}
      submit={{ text: action === 'renew' ? 'See the price' : 'Preview', run: onNext }}
      onClose={onClose}
    >
      {action === 'auto_renew' && (
        <SelectField
          label="Auto-renew"
          hint="While it is on, the registrar renews the domain and charges for that."
          options={[
            ['on', 'On'],
            ['off', 'Off'],
          ]}
          {...bound('autoRenew')}
        />
      )}
      {action === 'nameservers' && (
        <TextField
          label="Name servers"
          rows={4}
          hint="One on each line. They replace all that are there now."
          placeholder={'ns1.example.net\nns2.example.net'}
          required
          {...bound('nameservers')}
        />
      )}
      {action === 'renew' && <SelectField label="Term" options={YEARS} {...bound('years')} />}
      {action === 'records' && (
        <>
          <SelectField label="In each domain’s zone" options={MODES} {...bound('mode')} />
          <RecordFields
            form={typed.record}
            nameOnly={typed.mode === 'delete'}
            onChange={(record) => onChange({ ...typed, record })}
          />
        </>
      )}
      <small>Nothing is {action === 'renew' ? 'bought' : 'changed'} until you confirm it in the next step.</small>
    </Dialog>
  );
}
