import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { describeType } from '../activity/event-types.js';
import { path } from '../api/client.js';
import type { Delivery, Webhook } from '../api/types.js';
import { words } from '../format/text.js';
import { useAction } from '../hooks/use-action.js';
import { useApp } from '../shell/app-context.js';
import { Dialog } from '../ui/dialog.js';
import { Badge, Notice } from '../ui/notice.js';
import { Card, Empty } from '../ui/page.js';
import { PagedTable, usePagedList } from '../ui/paged-table.js';
import type { Column } from '../ui/table.js';
import { When } from '../ui/when.js';

const TONES = { pending: 'warn', delivered: 'good', failed: 'bad' } as const;

const COLUMNS: Column<Delivery>[] = [
  {
    title: 'Event',
    kind: 'main',
    cell: ({ type, error }) => (
      <>
        {describeType(type).text}
        <small>{error}</small>
      </>
    ),
  },
  { title: 'Status', cell: ({ status }) => <Badge tone={TONES[status]}>{words(status)}</Badge> },
  { title: 'Tries', cell: ({ attempts }) => attempts },
  { title: 'When', cell: ({ created_at }) => <When time={created_at} /> },
];

export function DeliveriesDialog({ webhook: { id, url }, onClose }: { webhook: Webhook; onClose(): void }): VNode {
  const { api } = useApp();
  const deliveries = usePagedList<Delivery>(path`/webhooks/${id}/deliveries`);
  const [tested, setTested] = useState<Delivery>();
  const action = useAction();
  const test = async (): Promise<void> => {
    setTested(undefined);
    setTested(await api.send<Delivery>('POST', path`/webhooks/${id}/test`));
    await deliveries.reload();
  };
  return (
    <Dialog
      wide
      title="Deliveries"
      submit={{ text: 'Send a test', run: () => action.run(test) }}
      closeText="Close"
      action={action}
      onClose={onClose}
    >
      <code>{url}</code>
      {tested &&
        (tested.status === 'delivered' ? (
          <Notice tone="good">The test was delivered.</Notice>
        ) : (
          <Notice tone="bad">The test failed. {tested.error}</Notice>
        ))}
      <Card>
        <PagedTable label="Deliveries" list={deliveries} columns={COLUMNS}>
          <Empty icon="alerts" title="None in the last week" />
        </PagedTable>
      </Card>
    </Dialog>
  );
}
