import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { describeType } from '../activity/event-types.js';
import { path } from '../api/client.js';
import type { Webhook } from '../api/types.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';
import { TaskDialog } from '../ui/dialog.js';
import { Badge } from '../ui/notice.js';
import { Card, Empty } from '../ui/page.js';
import { PagedTable, usePagedList } from '../ui/paged-table.js';
import type { Column } from '../ui/table.js';
import { DeliveriesDialog } from './deliveries-dialog.js';
import { WebhookDialog } from './webhook-dialog.js';

export function WebhooksCard(): VNode {
  const { api } = useApp();
  const webhooks = usePagedList<Webhook>('/webhooks');
  const [dialog, setDialog] = useState<{ edit?: Webhook | 'new'; deliveries?: Webhook; remove?: Webhook }>({});
  const { edit, deliveries, remove } = dialog;
  const close = () => setDialog({});

  const columns: Column<Webhook>[] = [
    { title: 'URL', kind: 'main', cell: ({ url }) => <code>{url}</code> },
    {
      title: 'Events',
      kind: 'long',
      cell: ({ types }) => types?.map((type) => describeType(type).text).join(', ') ?? 'All events',
    },
    {
      title: 'State',
      cell: ({ enabled }) => <Badge tone={enabled ? 'good' : undefined}>{enabled ? 'On' : 'Off'}</Badge>,
    },
    {
      title: 'Actions',
      kind: 'tools',
      cell: (webhook) => (
        <>
          <Button
            kind="quiet"
            label={`Deliveries to ${webhook.url}`}
            onClick={() => setDialog({ deliveries: webhook })}
          >
            Deliveries
          </Button>
          <Button kind="quiet" icon="edit" label={`Edit ${webhook.url}`} onClick={() => setDialog({ edit: webhook })} />
          <Button
            kind="quiet"
            icon="trash"
            label={`Delete ${webhook.url}`}
            onClick={() => setDialog({ remove: webhook })}
          />
        </>
      ),
    },
  ];
  return (
    <Card
      title="Webhooks"
      lead="Each event is posted to your URL, signed, and tried again if it fails."
      actions={
        <Button icon="plus" onClick={() => setDialog({ edit: 'new' })}>
          Add a webhook
        </Button>
      }
    >
      <PagedTable label="Webhooks" list={webhooks} columns={columns}>
        <Empty icon="alerts" title="No webhooks yet" />
      </PagedTable>
      {edit && <WebhookDialog webhook={edit === 'new' ? undefined : edit} onSaved={webhooks.reload} onClose={close} />}
      {deliveries && <DeliveriesDialog webhook={deliveries} onClose={close} />}
      {remove && (
        <TaskDialog
          title="Delete this webhook?"
          verb="Delete"
          danger
          work={() => api.send('DELETE', path`/webhooks/${remove.id}`).then(webhooks.reload)}
          onClose={close}
        >
          <p>
            Nothing more is sent to <code>{remove.url}</code>, not even what is waiting to be tried again.
          </p>
        </TaskDialog>
      )}
    </Card>
  );
}
