import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { AccountLabel } from '../accounts/account-label.js';
import type { Answer } from '../api/client.js';
import type { Money, Offer, Registered } from '../api/types.js';
import { count, price } from '../format/text.js';
import { useOrder } from '../hooks/use-order.js';
import { hrefOf } from '../hooks/use-place.js';
import { Dialog } from '../ui/dialog.js';
import { Notice } from '../ui/notice.js';
import { OwnerFields, ownerOf } from './owner-fields.js';

interface Props {
  offer: Offer;
  onRegistered(): unknown;
  onClose(): void;
}

/** The price that is shown is the order's `max_price`. If the vendor asks more, that is shown and has to be agreed anew. */
export function RegisterDialog({ offer, onRegistered, onClose }: Props): VNode {
  const [typed, setTyped] = useState<Record<string, string>>({});
  const [confirming, setConfirming] = useState(false);
  const [agreed, setAgreed] = useState(offer.price);
  const [done, setDone] = useState<Answer<Registered>>();
  const order = useOrder();
  const { name, account } = offer;
  const years = offer.years ?? 1;

  if (done) {
    const { status, body } = done;
    return (
      <Dialog title={status === 202 ? `${name} is ordered` : `${name} is yours`} onClose={onClose}>
        <Notice tone="good">
          {status === 202
            ? 'The registrar has the order and is still working on it. Do not order it again.'
            : 'It is registered.'}
          {body.price && ` It costs ${price(body.price)}.`}
        </Notice>
        {body.warning && <Notice tone="warn">{body.warning}</Notice>}
        {status !== 202 && <a href={hrefOf('domains', name, { account })}>Open the domain</a>}
      </Dialog>
    );
  }

  if (!confirming) {
    return (
      <Dialog
        wide
        title={`Who will own ${name}?`}
        submit={{ text: 'Continue', run: () => setConfirming(true) }}
        onClose={onClose}
      >
        <OwnerFields typed={typed} onChange={setTyped} />
      </Dialog>
    );
  }

  const cost = (order.failure?.document.price as Money | null | undefined) ?? agreed;
  const owner = ownerOf(typed);
  const buy = (): void => {
    setAgreed(cost);
    const body = { name, years, owner, max_price: cost ?? undefined };
    void order.place<Registered>([name, account], '/domains', { query: { account }, body }, (answer) => {
      setDone(answer);
      onRegistered();
    });
  };
  const text = order.unsettled ? 'Try again' : cost ? `Buy for ${price(cost)}` : 'Buy at the registrar’s price';
  return (
    <Dialog
      title={`Buy ${name}?`}
      submit={order.spent ? undefined : { text, run: buy }}
      action={order}
      onBack={order.unsettled || order.spent ? undefined : () => setConfirming(false)}
      onClose={onClose}
    >
      <div class="summary stack">
        <p>
          <strong>{name}</strong> for {count(years, 'year')}, owned by{' '}
          {owner.handle ?? `${owner.given_name} ${owner.family_name}`}
        </p>
        <AccountLabel {...offer} />
      </div>
      <Notice tone="warn">
        {cost ? (
          <>
            This spends up to <strong>{price(cost)}</strong>, and cannot be undone.
          </>
        ) : (
          'This spends money, and cannot be undone. The registrar does not give the price in advance.'
        )}
      </Notice>
    </Dialog>
  );
}
