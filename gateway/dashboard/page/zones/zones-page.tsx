import type { VNode } from 'preact';
import { AccountFilter } from '../accounts/account-filter.js';
import { AccountLabel } from '../accounts/account-label.js';
import { Freshness } from '../accounts/freshness.js';
import { NothingYet } from '../accounts/nothing-yet.js';
import type { Zone } from '../api/types.js';
import { NameLink } from '../domains/domain-facts.js';
import { matches } from '../format/text.js';
import { useMergedList } from '../hooks/use-merged-list.js';
import { hrefOf, setQuery } from '../hooks/use-place.js';
import { SearchField } from '../ui/fields.js';
import { Await, Card, Empty, Page } from '../ui/page.js';
import { usePaged } from '../ui/pager.js';
import { type Column, Table } from '../ui/table.js';

const COLUMNS: Column<Zone>[] = [
  {
    title: 'Zone',
    kind: 'main',
    cell: (zone) => <NameLink {...zone} href={hrefOf('zones', zone.name, { account: zone.account })} />,
  },
  { title: 'Account', kind: 'long', cell: (zone) => <AccountLabel {...zone} /> },
];

export function ZonesPage({ query }: { query: URLSearchParams }): VNode {
  const list = useMergedList<Zone>('/zones');
  const [q, account] = [query.get('q') ?? '', query.get('account') ?? ''];
  const found = (list.data?.items ?? []).filter(
    (zone) => (!account || zone.account === account) && matches(q, zone.name, zone.name_unicode),
  );
  const { rows, pager } = usePaged(found, `${account} ${q}`);

  return (
    <Page title="DNS zones" lead="Open a zone to edit its records.">
      <Await loaded={list}>
        {(data) => (
          <>
            <Freshness list={data} />
            {data.items.length === 0 ? (
              <NothingYet icon="zones" things="zones" list={data} />
            ) : (
              <Card>
                <div class="toolbar">
                  <SearchField label="Search zones" value={q} onChange={(text) => setQuery({ q: text })} />
                  <AccountFilter value={account} />
                </div>
                {rows.length === 0 ? (
                  <Empty icon="search" title="No zone matches" />
                ) : (
                  <Table label="Zones" columns={COLUMNS} rows={rows} keyOf={(zone) => `${zone.account} ${zone.name}`} />
                )}
                {pager}
              </Card>
            )}
          </>
        )}
      </Await>
    </Page>
  );
}
