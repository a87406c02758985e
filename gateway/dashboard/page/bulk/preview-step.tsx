import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BulkChange, JobDetails, JobItem } from '../api/types.js';
import { useOrder } from '../hooks/use-order.js';
import { Dialog } from '../ui/dialog.js';
import { CheckField } from '../ui/fields.js';
import { Await } from '../ui/page.js';
import { subjectOf } from './change-form.js';
import { describeChange } from './describe.js';
import { ItemTable, Progress, type Verdict } from './item-table.js';
import { plainVerdict } from './job-view.js';
import { type StepProps, targetsOf, useDryRun } from './use-job.js';

interface Rehearsal {
  would_change: boolean;
  before?: { values?: string[]; nameservers?: string[] | null; auto_renew?: boolean | null } | null;
}

function isWarned({ error }: JobItem): boolean {
  return error?.code === 'needs-force' || error?.code === 'pending-changes';
}

function verdictOf(item: JobItem, { action, auto_renew }: BulkChange): Verdict {
  if (isWarned(item)) return { ...plainVerdict(item), text: 'Needs your consent' };
  if (item.status === 'failed') return { ...plainVerdict(item), text: 'Cannot be done' };
  if (item.status !== 'succeeded') return plainVerdict(item);
  const [{ would_change, before }] = [item.result].flat() as [Rehearsal];
  const held = action === 'nameservers' ? before?.nameservers : before?.values;
  // Some vendors are sent the setting even when they have it.
  if (!would_change || (action === 'auto_renew' && before?.auto_renew === auto_renew)) return { text: 'Already so' };
  return { text: 'Will change', tone: 'warn', detail: held && `Now: ${held.join(', ')}` };
}

/** A dry run of a change that costs nothing. It can be applied before the run has ended. */
export function PreviewStep({ change, domains, onStarted, onBack, onClose }: StepProps): VNode {
  const preview = useDryRun(change, domains);
  const [force, setForce] = useState(false);
  const order = useOrder();
  const items = preview.data?.items ?? [];
  const hopeless = items.every((item) => item.status === 'failed' && !(force && isWarned(item)));

  const apply = () => {
    const body = { ...change, force: force || undefined, domains: targetsOf(change, domains) };
    return order.place<JobDetails>(body, '/bulk', { body }, (answer) => onStarted(answer.body));
  };
  const submit = {
    text: order.unsettled ? 'Try again' : `Apply to ${subjectOf(domains)}`,
    disabled: hopeless,
    run: apply,
  };
  return (
    <Dialog
      wide
      title="Preview"
      submit={order.spent ? undefined : submit}
      action={order}
      onBack={order.unsettled ? undefined : onBack}
      onClose={onClose}
    >
      <p class="summary">{describeChange(change)}</p>
      <Await loaded={preview}>
        {(job) => (
          <>
            <Progress job={job} verb="Checked" />
            <ItemTable items={items} verdictOf={(item) => verdictOf(item, change)} />
          </>
        )}
      </Await>
      {/* Only once every warning that it would go past has been shown. */}
      {preview.data?.finished_at && items.some(isWarned) && (
        <CheckField
          label="I have read the warnings, and want those changed too"
          value={force}
          disabled={order.unsettled}
          onChange={setForce}
        />
      )}
    </Dialog>
  );
}
