import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { JobDetails, JobItem } from '../api/types.js';
import { count, price } from '../format/text.js';
import { useOrder } from '../hooks/use-order.js';
import { Dialog } from '../ui/dialog.js';
import { CheckField } from '../ui/fields.js';
import { Notice } from '../ui/notice.js';
import { Await } from '../ui/page.js';
import { subjectOf } from './change-form.js';
import { ItemTable, Progress, type Verdict } from './item-table.js';
import { plainVerdict } from './job-view.js';
import { NO_MONEY, quoteOf, totalsOf } from './quotes.js';
import { type StepProps, type Target, useDryRun } from './use-job.js';

function verdictOf(item: JobItem, uncapped: boolean): Verdict {
  const quote = quoteOf(item);
  if (quote) return { text: price(quote), tone: 'info' };
  if (quote === null) return { text: uncapped ? 'Price unknown' : 'Price unknown: left out', tone: 'warn' };
  return item.status === 'failed' ? { ...plainVerdict(item), text: 'Left out' } : plainVerdict(item);
}

/**
 * Finds each price by a dry run, and asks. Each price that is shown is that domain's `max_price`. A domain with no
 * price can have none, so it is renewed only if the user also agrees to that.
 */
export function RenewalStep({ change, domains, onStarted, onBack, onClose }: StepProps): VNode {
  const quotes = useDryRun({ ...change, max_price: NO_MONEY }, domains);
  const [uncapped, setUncapped] = useState(false);
  const order = useOrder();
  const ready = !!quotes.data?.finished_at;

  const renewable = (quotes.data?.items ?? []).flatMap((item): Target[] => {
    const quote = quoteOf(item);
    return quote === undefined
      ? []
      : [{ name: item.domain, account: item.account ?? undefined, max_price: quote ?? undefined }];
  });
  const unpriced = renewable.filter(({ max_price }) => !max_price).length;
  const targets = renewable.filter(({ max_price }) => max_price || uncapped);
  const total = totalsOf(targets.flatMap(({ max_price }) => max_price ?? []))
    .map(price)
    .join(' + ');

  const buy = () => {
    // Without the prices, so that it is still the same order if one has moved since an answer was lost.
    const what = [change, domains.map(({ id }) => id).sort()];
    return order.place<JobDetails>(what, '/bulk', { body: { ...change, domains: targets } }, ({ body }) =>
      onStarted(body),
    );
  };
  const text = ready && total && !uncapped ? `Renew for ${total}` : 'Renew and pay';
  const submit = { text: order.unsettled ? 'Try again' : text, disabled: !ready || targets.length === 0, run: buy };
  const spent = [total && `up to ${total}`, uncapped && `an unknown amount for ${count(unpriced, 'domain')}`];

  return (
    <Dialog
      wide
      title={`Renew ${subjectOf(domains)} for ${count(change.years ?? 1, 'year')}?`}
      submit={order.spent ? undefined : submit}
      action={order}
      onBack={order.unsettled ? undefined : onBack}
      onClose={onClose}
    >
      <Await loaded={quotes}>
        {(job) => (
          <>
            {!ready && <Progress job={job} verb="Asked the price of" />}
            {ready && targets.length > 0 && (
              <Notice tone="warn">
                Renewing {count(targets.length, 'domain')} spends{' '}
                <strong>{spent.filter(Boolean).join(', and ')}</strong>. It cannot be undone.
              </Notice>
            )}
            {ready && unpriced > 0 && (
              <CheckField
                label={`Renew ${count(unpriced, 'domain')} whose price is unknown, whatever the registrar charges`}
                value={uncapped}
                disabled={order.busy || order.unsettled}
                onChange={setUncapped}
              />
            )}
            <ItemTable items={job.items} title="Price" verdictOf={(item) => verdictOf(item, uncapped)} />
          </>
        )}
      </Await>
    </Dialog>
  );
}
