import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BulkChange, Domain, JobDetails } from '../api/types.js';
import { hrefOf } from '../hooks/use-place.js';
import { Dialog } from '../ui/dialog.js';
import { ChangeForm, changeOf, type Typed, untyped } from './change-form.js';
import { describeChange } from './describe.js';
import { JobView } from './job-view.js';
import { PreviewStep } from './preview-step.js';
import { RenewalStep } from './renewal-step.js';

interface Props {
  action: BulkChange['action'];
  domains: Domain[];
  /** What the form starts with. */
  nameservers?: string[] | null;
  onClose(): void;
}

/** One change to one domain or many: what it is, what it would do, and how it went. */
export function ChangeDialog({ action, domains, nameservers, onClose }: Props): VNode {
  const [typed, setTyped] = useState<Typed>(untyped(nameservers ?? []));
  const [change, setChange] = useState<BulkChange>();
  const [job, setJob] = useState<JobDetails>();

  if (job) {
    return (
      <Dialog wide title={describeChange(job)} onClose={onClose}>
        <JobView first={job} />
        <small>
          It goes on if you close this, and stays under <a href={hrefOf('bulk', job.id)}>Jobs</a>.
        </small>
      </Dialog>
    );
  }
  if (!change)
    return (
      <ChangeForm
        action={action}
        domains={domains}
        typed={typed}
        onChange={setTyped}
        onNext={() => setChange(changeOf(action, typed))}
        onClose={onClose}
      />
    );
  const Step = action === 'renew' ? RenewalStep : PreviewStep;
  return (
    <Step change={change} domains={domains} onStarted={setJob} onBack={() => setChange(undefined)} onClose={onClose} />
  );
}
