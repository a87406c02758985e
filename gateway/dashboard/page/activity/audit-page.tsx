import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { path } from '../api/client.js';
import type { AuditEntry } from '../api/types.js';
import { words } from '../format/text.js';
import { momentOf } from '../format/time.js';
import { useRefresh } from '../hooks/use-live.js';
import { useLoad } from '../hooks/use-load.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { Badge, Notice, type Tone } from '../ui/notice.js';
import { Await, Card, Empty, Page } from '../ui/page.js';
import { PagedTable, usePagedList } from '../ui/paged-table.js';
import type { Column } from '../ui/table.js';
import { When } from '../ui/when.js';
import { Filters, filtersOf } from './filters.js';

const OUTCOMES: Record<string, Tone> = {
  succeeded: 'good',
  accepted: 'info',
  failed: 'bad',
  partial: 'warn',
  'outcome-unknown': 'warn',
};

export function AuditPage({ query }: { query: URLSearchParams }): VNode {
  const filters = filtersOf(query, 'outcome');
  const entries = usePagedList<AuditEntry>('/audit', filters);
  useRefresh(useApp().live, ['event', 'bulk-progress'], entries.reload);
  const [opened, setOpened] = useState<AuditEntry>();
  const outcomes = Object.keys(OUTCOMES).map((outcome) => [outcome, words(outcome)] as const);

  const columns: Column<AuditEntry>[] = [
    {
      title: 'Request',
      kind: 'main',
      cell: (entry) => (
        <>
          <code>{requestOf(entry)}</code>
          <small>{entry.account}</small>
        </>
      ),
    },
    { title: 'By', kind: 'long', cell: actorOf },
    { title: 'Outcome', cell: ({ outcome }) => <Badge tone={OUTCOMES[outcome]}>{words(outcome)}</Badge> },
    { title: 'When', cell: ({ at }) => <When time={at} /> },
    {
      title: 'Actions',
      kind: 'tools',
      cell: (entry) => (
        <Button kind="quiet" label={`Details of ${requestOf(entry)}`} onClick={() => setOpened(entry)}>
          Details
        </Button>
      ),
    },
  ];
  return (
    <Page title="Audit log" lead="Every change made through this gateway, with who made it and the values before.">
      <Card>
        <Filters query={query} name="outcome" label="Outcome" options={[['', 'All outcomes'], ...outcomes]} />
        <PagedTable label="Audit log" list={entries} columns={columns}>
          <Empty
            icon="audit"
            title={Object.values(filters).some(Boolean) ? 'No entry matches' : 'Nothing has been changed yet'}
          />
        </PagedTable>
      </Card>
      {opened && <EntryDialog entry={opened} onClose={() => setOpened(undefined)} />}
    </Page>
  );
}

function requestOf({ method, path }: AuditEntry): string {
  return `${method} ${path}`;
}

function actorOf({ user, key, job }: AuditEntry): string {
  return `${key ? `Key “${key}”` : (user ?? 'Nobody signed in')}${job ? ', in a job' : ''}`;
}

/** A list leaves out large values, so the entry is read again. */
function EntryDialog({ entry, onClose }: { entry: AuditEntry; onClose(): void }): VNode {
  const { api } = useApp();
  const whole = useLoad(() => api.get<AuditEntry>(path`/audit/${entry.id}`));
  return (
    <Dialog wide title={requestOf(entry)} onClose={onClose}>
      <p class="muted">
        {actorOf(entry)} · {momentOf(entry.at)}
        {entry.address && ` · from ${entry.address}`}
        <small>Request {entry.request_id}</small>
      </p>
      {entry.error && <Notice tone="warn">{entry.error.detail}</Notice>}
      <Await loaded={whole}>
        {({ before, after, query, body }) => (
          <div class="columns roomy">
            {Object.entries({ Before: before, After: after, Query: query, Sent: body })
              .filter(([, value]) => value !== undefined)
              .map(([name, value]) => (
                <section key={name} class="summary" aria-label={name}>
                  <strong>{name}</strong>
                  <pre>{value === null ? 'Nothing' : JSON.stringify(value, null, 2)}</pre>
                </section>
              ))}
          </div>
        )}
      </Await>
    </Dialog>
  );
}
