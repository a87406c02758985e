import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { AccountFilter } from '../accounts/account-filter.js';
import { Freshness, staleAccountsOf } from '../accounts/freshness.js';
import { LastSync } from '../accounts/last-sync.js';
import { NothingYet } from '../accounts/nothing-yet.js';
import { SyncButton } from '../accounts/sync-button.js';
import type { Domain } from '../api/types.js';
import { SelectionDock } from '../bulk/selection-dock.js';
import { count } from '../format/text.js';
import { useMergedList } from '../hooks/use-merged-list.js';
import { setQuery } from '../hooks/use-place.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';
import { DownloadButton } from '../ui/download-button.js';
import { SearchField } from '../ui/fields.js';
import { Await, Card, Empty, Page } from '../ui/page.js';
import { DomainTable } from './domain-table.js';
import { Figures, Timeline } from './overview.js';
import { searched, shown, sorted, type View, viewOf } from './view.js';

export function DomainsPage({ query }: { query: URLSearchParams }): VNode {
  const { accounts } = useApp();
  const list = useMergedList<Domain>('/domains');
  const view = viewOf(query);
  // What is stale is exported only while the page warns of it.
  const exported = { account: view.account, q: view.q.trim(), allow_stale: list.data?.stale };
  const actions = !!accounts.data?.length && (
    <>
      <DownloadButton route="/exports/domains" query={exported} name="domains.csv">
        Export CSV
      </DownloadButton>
      <SyncButton />
    </>
  );
  return (
    <Page title="Domains" lead={<LastSync />} actions={actions}>
      <Await loaded={list}>
        {(data) => (
          <>
            <Freshness list={data} />
            {data.items.length === 0 ? (
              <NothingYet icon="domains" things="domains" list={data} />
            ) : (
              <Portfolio domains={data.items} view={view} staleAccounts={staleAccountsOf(data, accounts.data)} />
            )}
          </>
        )}
      </Await>
    </Page>
  );
}

function Portfolio({
  domains,
  view,
  staleAccounts,
}: {
  domains: Domain[];
  view: View;
  staleAccounts: Set<string>;
}): VNode {
  const [picked, setPicked] = useState(new Set<string>());
  const now = Date.now();
  const ordered = useMemo(() => sorted(domains, view.sort), [domains, view.sort]);
  const found = searched(ordered, view);
  const listed = shown(found, view.show, now);
  const overview = { domains: found, now, show: view.show, onShow: (show: string) => setQuery({ show }) };
  const filtered = view.q || view.account || view.show;

  const isPicked = ({ id }: Domain) => picked.has(id);
  const selection = ordered.filter(isPicked);
  const pick = (some: Domain[], on: boolean): void => {
    const next = new Set(picked);
    for (const { id } of some) on ? next.add(id) : next.delete(id);
    setPicked(next);
  };

  return (
    <>
      <Figures {...overview} />
      <Timeline {...overview} />
      <Card>
        <div class="toolbar">
          <SearchField label="Search domains" value={view.q} onChange={(q) => setQuery({ q })} />
          <AccountFilter value={view.account} />
          {filtered && (
            <Button kind="quiet" icon="close" onClick={() => setQuery({ q: '', account: '', show: '' })}>
              Clear filters
            </Button>
          )}
          <span class={filtered ? 'muted' : 'unseen'} role="status">
            {listed.length.toLocaleString('en')} of {count(domains.length, 'domain')}
          </span>
        </div>
        {listed.length === 0 ? (
          <Empty icon="search" title="No domain matches" />
        ) : (
          <DomainTable domains={listed} view={view} staleAccounts={staleAccounts} picked={picked} onPick={pick} />
        )}
      </Card>
      <SelectionDock
        domains={selection}
        hidden={selection.length - listed.filter(isPicked).length}
        onClear={() => setPicked(new Set())}
      />
    </>
  );
}
