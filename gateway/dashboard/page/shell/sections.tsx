import type { VNode } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { KeysPage } from '../access/keys-page.js';
import { ProfilePage } from '../access/profile-page.js';
import { UsersPage } from '../access/users-page.js';
import { AccountsPage } from '../accounts/accounts-page.js';
import { AuditPage } from '../activity/audit-page.js';
import { EventsPage } from '../activity/events-page.js';
import { AlertsPage } from '../alerts/alerts-page.js';
import { Failure } from '../api/failure.js';
import { JobPage } from '../bulk/job-page.js';
import { JobsPage } from '../bulk/jobs-page.js';
import { DomainPage } from '../domains/domain-page.js';
import { DomainsPage } from '../domains/domains-page.js';
import { hrefOf, type Place } from '../hooks/use-place.js';
import { PricesPage } from '../prices/prices-page.js';
import { FailureNotice } from '../ui/notice.js';
import { Page } from '../ui/page.js';
import { ZonePage } from '../zones/zone-page.js';
import { ZonesPage } from '../zones/zones-page.js';

/** The page for a place. A fault in one page leaves the menu and the others working. */
export function Section({ place }: { place: Place }): VNode {
  const [fault, retry] = useErrorBoundary((error) => console.error(error));
  if (!fault) return pageAt(place);
  return (
    <Page title="This page could not be shown">
      <FailureNotice failure={Failure.from(fault)} retry={retry} />
    </Page>
  );
}

function pageAt({ section, item, query }: Place): VNode {
  const account = query.get('account') ?? undefined;
  switch (section) {
    case 'domains':
      return item ? <DomainPage key={account} name={item} account={account} /> : <DomainsPage query={query} />;
    case 'zones':
      return item ? <ZonePage key={account} name={item} account={account} /> : <ZonesPage query={query} />;
    case 'prices':
      return <PricesPage name={query.get('name') ?? ''} />;
    case 'accounts':
      return <AccountsPage query={query} />;
    case 'bulk':
      return item ? <JobPage id={item} /> : <JobsPage />;
    case 'events':
      return <EventsPage query={query} />;
    case 'audit':
      return <AuditPage query={query} />;
    case 'alerts':
      return <AlertsPage />;
    case 'keys':
      return <KeysPage />;
    case 'users':
      return <UsersPage />;
    case 'profile':
      return <ProfilePage />;
    default:
      return <Page title="There is no such page" back={{ href: hrefOf('domains'), text: 'Domains' }} />;
  }
}
