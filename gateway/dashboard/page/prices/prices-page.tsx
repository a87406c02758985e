import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { AccountLabel } from '../accounts/account-label.js';
import { can, useVendor } from '../accounts/vendor.js';
import { path } from '../api/client.js';
import type { MergedList, Offer } from '../api/types.js';
import { Unknown } from '../domains/domain-facts.js';
import { count, price } from '../format/text.js';
import { useLoad } from '../hooks/use-load.js';
import { setQuery } from '../hooks/use-place.js';
import { useTyped } from '../hooks/use-typed.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';
import { SearchField } from '../ui/fields.js';
import { Badge, Notice } from '../ui/notice.js';
import { Await, Card, Empty, Page } from '../ui/page.js';
import { type Column, Table } from '../ui/table.js';
import { lowestOf, ranked } from './rank.js';
import { RegisterDialog } from './register-dialog.js';

export function PricesPage({ name }: { name: string }): VNode {
  const [typed, setTyped] = useTyped(name);
  const [asked, setAsked] = useState(0);
  const compare = (event: Event): void => {
    event.preventDefault();
    // A pasted address means its host.
    setQuery({ name: typed.trim().replace(/^\w+:\/\/|\/.*$/g, '') });
    setAsked(asked + 1);
  };
  return (
    <Page title="Find a domain" lead="See whether a name is free, and what each of your registrars asks for it.">
      <Card>
        <form class="toolbar" onSubmit={compare}>
          <SearchField label="Domain name" value={typed} onChange={setTyped} />
          <Button submit kind="primary">
            Compare prices
          </Button>
        </form>
        {name ? (
          <Offers key={`${asked} ${name}`} name={name} />
        ) : (
          <Empty icon="prices" title="Type a whole name">
            <p>Such as new-shop.example. Nothing is bought until you confirm it.</p>
          </Empty>
        )}
      </Card>
    </Page>
  );
}

function Offers({ name }: { name: string }): VNode {
  const { api } = useApp();
  const offers = useLoad(() => api.all<MergedList<Offer>>(path`/availability/${name}`));
  const [chosen, setChosen] = useState<Offer>();
  const rows = ranked(offers.data?.items ?? []);
  const lowest = lowestOf(rows);

  const columns: Column<Offer>[] = [
    { title: 'Registrar', kind: 'main', cell: (offer) => <AccountLabel {...offer} /> },
    {
      title: 'Availability',
      cell: ({ available }) =>
        available === null ? (
          <Unknown />
        ) : (
          <Badge tone={available ? 'good' : undefined}>{available ? 'Available' : 'Not available'}</Badge>
        ),
    },
    {
      title: 'Price',
      cell: (offer) =>
        offer.price ? (
          <>
            <strong class="nowrap">{price(offer.price)}</strong>{' '}
            {offer.years && <span class="muted nowrap">for {count(offer.years, 'year')}</span>}{' '}
            {lowest.has(offer) && <Badge tone="info">Lowest in {offer.price.currency}</Badge>}
          </>
        ) : (
          offer.available && <Unknown />
        ),
    },
    {
      title: 'Actions',
      kind: 'tools',
      cell: (offer) => <RegisterButton offer={offer} onClick={() => setChosen(offer)} />,
    },
  ];
  return (
    <Await loaded={offers}>
      {({ errors }) => (
        <>
          {errors.map(({ account, detail }) => (
            <Notice key={account} tone="warn">
              <strong>{account}</strong> made no offer. {detail}
            </Notice>
          ))}
          <Table label={`Offers for ${name}`} columns={columns} rows={rows} keyOf={({ account }) => account} dense />
          <p class="pager" role="status">
            {count(rows.length, 'answer')} for {name}. Currencies are not converted, and some prices leave out taxes.
          </p>
          {chosen && (
            <RegisterDialog offer={chosen} onClose={() => setChosen(undefined)} onRegistered={offers.reload} />
          )}
        </>
      )}
    </Await>
  );
}

function RegisterButton({ offer, onClick }: { offer: Offer; onClick(): void }): VNode | null {
  const vendor = useVendor(offer.vendor);
  if (!offer.available || !can(vendor, 'POST /domains')) return null;
  return (
    <Button label={`Register at ${offer.account}`} onClick={onClick}>
      Register…
    </Button>
  );
}
