import { useLayoutEffect, useRef } from 'preact/hooks';
import { path } from '../api/client.js';
import type { BulkChange, Domain, JobDetails, Money } from '../api/types.js';
import { useRefresh } from '../hooks/use-live.js';
import { type Loaded, useLoad } from '../hooks/use-load.js';
import { usePoll } from '../hooks/use-poll.js';
import { useApp } from '../shell/app-context.js';

export interface StepProps {
  change: BulkChange;
  domains: Domain[];
  onStarted(job: JobDetails): void;
  onBack(): void;
  onClose(): void;
}

export interface Target {
  name: string;
  account?: string;
  max_price?: Money;
}

/** A zone need not be at its domain's registrar, so for records the gateway finds the account. */
export function targetsOf({ action }: BulkChange, domains: Domain[]): Target[] {
  return domains.map(({ name, account }) => (action === 'records' ? { name } : { name, account }));
}

/** Reads a job again and again until it has ended. */
function useFollowed(read: () => Promise<JobDetails>, inputs: unknown[]): Loaded<JobDetails> {
  const job = useLoad(read, inputs);
  const running = !!job.data && !job.data.finished_at;
  useRefresh(useApp().live, ['bulk-progress'], () => running && job.reload());
  usePoll(running, job.reload);
  return job;
}

export function useJob(id: string): Loaded<JobDetails> {
  const { api, live } = useApp();
  const job = useFollowed(() => api.get<JobDetails>(path`/bulk/${id}`), [id]);
  useLayoutEffect(() => {
    if (job.data?.finished_at) live.tell({ type: 'job-finished' });
  }, [job.data?.finished_at]);
  return job;
}

/** A dry run, which is cancelled if the user does not wait for its end. `change` must not change. */
export function useDryRun(change: BulkChange, domains: Domain[]): Loaded<JobDetails> {
  const { api } = useApp();
  const latest = useRef<Promise<JobDetails | undefined>>(Promise.resolve(undefined));
  const read = async (): Promise<JobDetails> => {
    const known = await latest.current;
    const body = { ...change, domains: targetsOf(change, domains) };
    const next = known
      ? api.get<JobDetails>(path`/bulk/${known.id}`)
      : api.send<JobDetails>('POST', '/bulk', { query: { dry_run: true }, body });
    latest.current = next.catch(() => known);
    return next;
  };
  const cancel = async (): Promise<void> => {
    const job = await latest.current;
    // If this fails, the run only goes on to its harmless end.
    if (job && !job.finished_at) await api.send('DELETE', path`/bulk/${job.id}`).catch(() => {});
  };
  useLayoutEffect(() => () => void cancel(), []);
  return useFollowed(read, []);
}
