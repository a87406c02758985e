import type { VNode } from 'preact';
import { AccountFilter } from '../accounts/account-filter.js';
import { setQuery } from '../hooks/use-place.js';
import { useTyped } from '../hooks/use-typed.js';
import { Button } from '../ui/button.js';
import { SearchField, SelectField } from '../ui/fields.js';

interface Props {
  query: URLSearchParams;
  /** The page's own choice: its query parameter, its label, and its options. */
  name: string;
  label: string;
  options: (readonly [string, string])[];
}

export function filtersOf(query: URLSearchParams, name: string): Record<string, string> {
  return Object.fromEntries(['domain', 'account', name].map((each) => [each, query.get(each) ?? '']));
}

/** The gateway matches a whole name, so a name is sent only when it is submitted. */
export function Filters({ query, name, label, options }: Props): VNode {
  const [typed, setTyped] = useTyped(query.get('domain') ?? '');
  const submit = (event: Event): void => {
    event.preventDefault();
    setQuery({ domain: typed.trim() });
  };
  const type = (text: string): void => {
    setTyped(text);
    if (text === '') setQuery({ domain: '' });
  };
  return (
    <form class="toolbar" onSubmit={submit}>
      <SearchField label="A whole domain name" value={typed} onChange={type} />
      <Button submit>Filter</Button>
      <AccountFilter value={query.get('account') ?? ''} />
      <SelectField
        bare
        label={label}
        value={query.get(name) ?? ''}
        options={options}
        onChange={(value) => setQuery({ [name]: value })}
      />
    </form>
  );
}
