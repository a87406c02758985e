import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { AccountLabel } from '../accounts/account-label.js';
import { can, useVendor } from '../accounts/vendor.js';
import type { List } from '../api/client.js';
import { readOrListed } from '../api/read-or-listed.js';
import type { Domain, DomainDetails, Zone } from '../api/types.js';
import { ChangeDialog } from '../bulk/change-dialog.js';
import { useRefresh } from '../hooks/use-live.js';
import { useLoad } from '../hooks/use-load.js';
import { hrefOf } from '../hooks/use-place.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';
import { Notice } from '../ui/notice.js';
import { Await, Card, Page } from '../ui/page.js';
import { AutoRenewSwitch } from './auto-renew-switch.js';
import { AutoRenew, Expiry, Status, Unknown } from './domain-facts.js';

export function DomainPage({ name, account }: { name: string; account?: string }): VNode {
  const { api, live } = useApp();
  const details = useLoad(() => readOrListed<DomainDetails>(api, '/domains', name, account));
  useRefresh(live, ['event', 'job-finished'], details.reload);
  const title = details.data?.item.name_unicode ?? name;
  const links = (
    <>
      <a class="button" href={hrefOf('events', undefined, { domain: name })}>
        Events
      </a>
      <a class="button" href={hrefOf('audit', undefined, { domain: name })}>
        Audit log
      </a>
    </>
  );
  return (
    <Page
      title={title}
      lead={title !== name && name}
      back={{ href: hrefOf('domains'), text: 'Domains' }}
      actions={links}
    >
      <Await loaded={details}>
        {({ item, outage }) => (
          <>
            {outage && <Notice tone="warn">This is what was last known. {outage}</Notice>}
            <Facts domain={item} reload={details.reload} />
          </>
        )}
      </Await>
    </Page>
  );
}

function Facts({ domain, reload }: { domain: DomainDetails; reload(): Promise<void> }): VNode {
  const vendor = useVendor(domain.vendor);
  const [action, setAction] = useState<'renew' | 'nameservers'>();

  return (
    <Card>
      <dl class="facts">
        <Fact name="Registrar">
          <AccountLabel {...domain} />
        </Fact>
        <Fact name="Status">
          <Status domain={domain} />
        </Fact>
        <Fact name="Expires">
          <Expiry domain={domain} />
          {can(vendor, 'POST /domains/{domain}/renewals') && <Button onClick={() => setAction('renew')}>Renew…</Button>}
        </Fact>
        <Fact name="Auto-renew">
          <AutoRenew domain={domain} />
          {can(vendor, 'PATCH /domains/{domain}') && <AutoRenewSwitch domain={domain} onChanged={reload} />}
        </Fact>
        <Fact name="Name servers">
          {domain.nameservers ? (
            <ul class="values">
              {domain.nameservers.map((server) => (
                <li key={server}>{server}</li>
              ))}
            </ul>
          ) : (
            <Unknown />
          )}
          {can(vendor, 'PUT /domains/{domain}/nameservers') && (
            <Button label="Change name servers" onClick={() => setAction('nameservers')}>
              Change…
            </Button>
          )}
        </Fact>
        <Fact name="DNS">
          <ZoneLinks domain={domain} />
        </Fact>
      </dl>
      {action && (
        <ChangeDialog
          action={action}
          domains={[domain]}
          nameservers={domain.nameservers}
          onClose={() => setAction(undefined)}
        />
      )}
    </Card>
  );
}

function Fact({ name, children }: { name: string; children: ComponentChildren }): VNode {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

/** The zone need not be at the registrar, and several accounts may hold one of this name. */
function ZoneLinks({ domain: { name } }: { domain: Domain }): VNode {
  const { api } = useApp();
  const { data, failure } = useLoad(() => api.all<List<Zone>>('/zones', { q: name }));
  const zones = data?.items.filter((zone) => zone.name === name);
  if (!zones?.length)
    return (
      <span class="muted">
        {zones ? 'No zone of this name was found in your accounts.' : (failure?.message ?? 'Looking…')}
      </span>
    );
  return (
    <ul class="stack grow">
      {zones.map((zone) => (
        <li key={zone.account} class="spread">
          <AccountLabel {...zone} />
          <a class="button" href={hrefOf('zones', name, { account: zone.account })}>
            Edit records
          </a>
        </li>
      ))}
    </ul>
  );
}
