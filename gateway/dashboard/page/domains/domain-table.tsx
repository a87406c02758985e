import type { VNode } from 'preact';
import { AccountLabel } from '../accounts/account-label.js';
import type { Domain } from '../api/types.js';
import { count } from '../format/text.js';
import { hrefOf, setQuery } from '../hooks/use-place.js';
import { Badge } from '../ui/notice.js';
import { usePaged } from '../ui/pager.js';
import { type Column, Table } from '../ui/table.js';
import { AutoRenew, Expiry, NameLink, Status } from './domain-facts.js';
import type { View } from './view.js';

interface Props {
  /** All that the view lets through, on every page. */
  domains: Domain[];
  view: View;
  staleAccounts: Set<string>;
  picked: Set<string>;
  onPick(domains: Domain[], picked: boolean): void;
}

export function DomainTable({ domains, view, staleAccounts, picked, onPick }: Props): VNode {
  const { rows, pager } = usePaged(domains, JSON.stringify(view));
  const pickedHere = domains.filter(({ id }) => picked.has(id)).length;
  const all = pickedHere === domains.length;

  const columns: Column<Domain>[] = [
    {
      title: 'Select',
      kind: 'pick',
      head: (
        <input
          type="checkbox"
          aria-label={`Select all ${count(domains.length, 'domain')}`}
          checked={all}
          indeterminate={pickedHere > 0 && !all}
          onChange={() => onPick(domains, !all)}
        />
      ),
      cell: (domain) => (
        <input
          type="checkbox"
          aria-label={`Select ${domain.name_unicode}`}
          checked={picked.has(domain.id)}
          onChange={(event) => onPick([domain], event.currentTarget.checked)}
        />
      ),
    },
    {
      title: 'Domain',
      kind: 'main',
      sort: 'name',
      cell: (domain) => <NameLink {...domain} href={hrefOf('domains', domain.name, { account: domain.account })} />,
    },
    { title: 'Account', kind: 'long', sort: 'account', cell: (domain) => <AccountLabel {...domain} /> },
    { title: 'Expires', sort: 'expires_at', cell: (domain) => <Expiry domain={domain} /> },
    { title: 'Auto-renew', sort: 'auto_renew', cell: (domain) => <AutoRenew domain={domain} /> },
    {
      title: 'Status',
      sort: 'status',
      cell: (domain) => (
        <>
          <Status domain={domain} /> {staleAccounts.has(domain.account) && <Badge tone="warn">Stale</Badge>}
        </>
      ),
    },
  ];
  return (
    <>
      <Table
        label="Domains"
        columns={columns}
        rows={rows}
        keyOf={({ id }) => id}
        classOf={({ id }) => (picked.has(id) ? 'picked' : undefined)}
        sort={view.sort}
        onSort={(sort) => setQuery({ sort })}
      />
      {pager}
    </>
  );
}
