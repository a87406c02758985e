import type { VNode } from 'preact';
import { Page } from '../ui/page.js';
import { EmailCard } from './email-card.js';
import { WebhooksCard } from './webhooks-card.js';

export function AlertsPage(): VNode {
  return (
    <Page title="Alerts" lead="Hear of an expiry or a change without opening this page.">
      <EmailCard />
      <WebhooksCard />
    </Page>
  );
}
