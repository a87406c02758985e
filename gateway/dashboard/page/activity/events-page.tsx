import type { ComponentChildren, VNode } from 'preact';
import type { DomainFacts, GatewayEvent } from '../api/types.js';
import { count, words } from '../format/text.js';
import { dateOf } from '../format/time.js';
import { useRefresh } from '../hooks/use-live.js';
import { hrefOf } from '../hooks/use-place.js';
import { useApp } from '../shell/app-context.js';
import { Badge } from '../ui/notice.js';
import { Card, Empty, Page } from '../ui/page.js';
import { PagedTable, usePagedList } from '../ui/paged-table.js';
import type { Column } from '../ui/table.js';
import { When } from '../ui/when.js';
import { ChangeList } from '../zones/change-list.js';
import { describeType, EVENT_TYPES } from './event-types.js';
import { Filters, filtersOf } from './filters.js';

const COLUMNS: Column<GatewayEvent>[] = [
  { title: 'About', kind: 'main', cell: subjectOf },
  { title: 'Event', cell: ({ type }) => <Badge tone={describeType(type).tone}>{describeType(type).text}</Badge> },
  { title: 'When', cell: ({ at }) => <When time={at} /> },
  { title: 'Details', kind: 'long', cell: detailsOf },
];

export function EventsPage({ query }: { query: URLSearchParams }): VNode {
  const filters = filtersOf(query, 'type');
  const events = usePagedList<GatewayEvent>('/events', filters);
  useRefresh(useApp().live, ['event'], events.reload);
  const types = Object.entries(EVENT_TYPES).map(([type, { text }]) => [type, text] as const);
  return (
    <Page title="Events" lead="What has happened to your domains and accounts, here or at the vendor.">
      <Card>
        <Filters query={query} name="type" label="Type" options={[['', 'All events'], ...types]} />
        <PagedTable label="Events" list={events} columns={COLUMNS}>
          <Empty
            icon="events"
            title={Object.values(filters).some(Boolean) ? 'No event matches' : 'Nothing has happened yet'}
          />
        </PagedTable>
      </Card>
    </Page>
  );
}

function subjectOf({ type, domain, account }: GatewayEvent): ComponentChildren {
  if (!domain) return <a href={hrefOf('accounts')}>{account}</a>;
  const href = hrefOf(type === 'records.changed' ? 'zones' : 'domains', domain, { account: account ?? undefined });
  return (
    <>
      {type === 'domain.removed' ? domain : <a href={href}>{domain}</a>}
      <small>{account}</small>
    </>
  );
}

function factsOf({ status, expires_at, auto_renew }: DomainFacts): Record<string, string> {
  return {
    Status: status,
    Expiry: expires_at ? dateOf(expires_at) : 'unknown',
    'Auto-renew': auto_renew === null ? 'unknown' : auto_renew ? 'on' : 'off',
  };
}

function detailsOf(event: GatewayEvent): ComponentChildren {
  switch (event.type) {
    case 'domain.changed': {
      const before = factsOf(event.data.before);
      const changed = Object.entries(factsOf(event.data.after)).filter(([name, value]) => value !== before[name]);
      return changed.map(([name, value]) => `${name}: ${before[name]} → ${value}`).join(' · ');
    }
    case 'records.changed':
      return (
        <details>
          <summary>{count(event.data.total, 'record set')}</summary>
          <ChangeList changes={event.data.changes} />
        </details>
      );
    case 'operation.finished':
      return `${words(event.data.command ?? 'it')} ${event.data.status}. ${event.data.message ?? ''}`;
    case 'sync.failed':
    case 'account.needs_attention':
      return event.data.detail;
    default: {
      const facts = factsOf(event.data);
      return `Expiry: ${facts.Expiry} · Auto-renew: ${facts['Auto-renew']}`;
    }
  }
}
