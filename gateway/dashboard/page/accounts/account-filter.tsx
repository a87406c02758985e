import type { VNode } from 'preact';
import { setQuery } from '../hooks/use-place.js';
import { useApp } from '../shell/app-context.js';
import { SelectField } from '../ui/fields.js';

export function AccountFilter({ value }: { value: string }): VNode {
  const ids = useApp().accounts.data?.map(({ id }) => id) ?? [];
  const options = [...new Set([...ids, value])].filter(Boolean).map((id) => [id, id] as const);
  return (
    <SelectField
      bare
      label="Account"
      value={value}
      options={[['', 'All accounts'], ...options]}
      onChange={(account) => setQuery({ account })}
    />
  );
}
