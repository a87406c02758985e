import type { VNode } from 'preact';
import type { List } from '../api/client.js';
import type { Job } from '../api/types.js';
import { useRefresh } from '../hooks/use-live.js';
import { useLoad } from '../hooks/use-load.js';
import { hrefOf } from '../hooks/use-place.js';
import { usePoll } from '../hooks/use-poll.js';
import { useApp } from '../shell/app-context.js';
import { Await, Card, Empty, Page } from '../ui/page.js';
import { usePaged } from '../ui/pager.js';
import { type Column, Table } from '../ui/table.js';
import { When } from '../ui/when.js';
import { describeChange } from './describe.js';
import { Counts } from './job-view.js';

const COLUMNS: Column<Job>[] = [
  { title: 'Change', kind: 'main', cell: (job) => <a href={hrefOf('bulk', job.id)}>{describeChange(job)}</a> },
  { title: 'Domains', cell: ({ total }) => total },
  {
    title: 'Result',
    cell: (job) =>
      job.finished_at ? <Counts job={job} /> : <progress aria-label="Progress" value={job.done} max={job.total} />,
  },
  { title: 'Started', cell: ({ created_at }) => <When time={created_at} /> },
];

export function JobsPage(): VNode {
  const { api, live } = useApp();
  // Every preview is a dry run, and they would crowd out what was really done.
  const jobs = useLoad(async () => (await api.all<List<Job>>('/bulk')).items.filter(({ dry_run }) => !dry_run));
  useRefresh(live, ['bulk-progress'], jobs.reload);
  usePoll(jobs.data?.some(({ finished_at }) => !finished_at) ?? false, jobs.reload);
  const { rows, pager } = usePaged(jobs.data ?? []);
  return (
    <Page title="Jobs" lead="Renewals and changes to many domains, with a result for each.">
      <Card>
        <Await loaded={jobs}>
          {() =>
            rows.length === 0 ? (
              <Empty icon="bulk" title="No jobs yet">
                <p>
                  Select some <a href={hrefOf('domains')}>domains</a> to renew them, or to change their auto-renewal,
                  name servers or records.
                </p>
              </Empty>
            ) : (
              <Table label="Jobs" columns={COLUMNS} rows={rows} keyOf={({ id }) => id} />
            )
          }
        </Await>
        {pager}
      </Card>
    </Page>
  );
}
