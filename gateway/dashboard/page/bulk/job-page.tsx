import type { VNode } from 'preact';
import { path } from '../api/client.js';
import type { JobDetails } from '../api/types.js';
import { momentOf } from '../format/time.js';
import { useLoad } from '../hooks/use-load.js';
import { hrefOf } from '../hooks/use-place.js';
import { useApp } from '../shell/app-context.js';
import { Await, Page } from '../ui/page.js';
import { describeChange } from './describe.js';
import { JobView } from './job-view.js';

export function JobPage({ id }: { id: string }): VNode {
  const { api } = useApp();
  const job = useLoad(() => api.get<JobDetails>(path`/bulk/${id}`));
  const { data } = job;
  const lead =
    data && `Started ${momentOf(data.created_at)}${data.dry_run ? '. A dry run, which changes nothing.' : ''}`;
  return (
    <Page title={data ? describeChange(data) : 'Job'} lead={lead} back={{ href: hrefOf('bulk'), text: 'Jobs' }}>
      <Await loaded={job}>{(first) => <JobView first={first} />}</Await>
    </Page>
  );
}
