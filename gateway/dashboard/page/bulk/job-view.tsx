import type { VNode } from 'preact';
import { path } from '../api/client.js';
import type { Job, JobDetails, JobItem, Money } from '../api/types.js';
import { price, withoutForceAdvice } from '../format/text.js';
import { dateOf } from '../format/time.js';
import { useAction } from '../hooks/use-action.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';
import { Badge, FailureNotice, type Tone } from '../ui/notice.js';
import { Await } from '../ui/page.js';
import { ItemTable, Progress, type Verdict } from './item-table.js';
import { useJob } from './use-job.js';

const VERDICTS: Record<JobItem['status'], Verdict> = {
  queued: { text: 'Waiting' },
  running: { text: 'Working', tone: 'info' },
  succeeded: { text: 'Done', tone: 'good' },
  accepted: { text: 'Accepted', tone: 'info', detail: 'The vendor is still working on it.' },
  failed: { text: 'Failed', tone: 'bad' },
  'outcome-unknown': { text: 'Outcome unknown', tone: 'bad', detail: 'Look at the domain before you try again.' },
  cancelled: { text: 'Cancelled' },
};

const COUNTS: [keyof Job['counts'], string, Tone?][] = [
  ['succeeded', 'done', 'good'],
  ['accepted', 'accepted', 'info'],
  ['failed', 'failed', 'bad'],
  ['outcome_unknown', 'unknown', 'bad'],
  ['cancelled', 'cancelled'],
];

export function plainVerdict({ status, error, retry_at }: JobItem): Verdict {
  const verdict = VERDICTS[status];
  if (retry_at) return { ...verdict, detail: 'For the vendor’s rate limit.' };
  return error ? { ...verdict, detail: withoutForceAdvice(error.detail) } : verdict;
}

function renewalVerdict(item: JobItem): Verdict {
  const verdict = plainVerdict(item);
  const result: { expires_at?: string | null; price?: Money | null; warning?: string } = Object(item.result);
  const told = [
    verdict.detail,
    result.expires_at && `Now expires ${dateOf(result.expires_at)}.`,
    result.price && `Price: ${price(result.price)}.`,
    result.warning,
  ];
  return { ...verdict, detail: told.filter(Boolean).join(' ') };
}

export function Counts({ job: { counts } }: { job: Job }): VNode {
  return (
    <span class="actions">
      {COUNTS.filter(([name]) => counts[name] > 0).map(([name, text, tone]) => (
        <Badge key={name} tone={tone}>
          {counts[name]} {text}
        </Badge>
      ))}
    </span>
  );
}

/** `first` is shown until the job has been read. */
export function JobView({ first }: { first: JobDetails }): VNode {
  const { id } = first;
  const { api } = useApp();
  const job = useJob(id);
  const stopping = useAction();
  const stop = () => stopping.run(() => api.send('DELETE', path`/bulk/${id}`).then(job.reload));
  return (
    <Await loaded={{ ...job, data: job.data ?? first }}>
      {(data) => (
        <>
          <Progress job={data} verb="Processed" />
          <div class="spread">
            <Counts job={data} />
            {!data.finished_at && (
              <Button busy={stopping.busy} onClick={stop}>
                Cancel the rest
              </Button>
            )}
          </div>
          <FailureNotice failure={stopping.failure} />
          <ItemTable items={data.items} verdictOf={data.action === 'renew' ? renewalVerdict : plainVerdict} />
        </>
      )}
    </Await>
  );
}
