import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { path } from '../api/client.js';
import type { Key } from '../api/types.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';
import { TaskDialog } from '../ui/dialog.js';
import { Badge } from '../ui/notice.js';
import { Card, Empty, Page } from '../ui/page.js';
import { PagedTable, usePagedList } from '../ui/paged-table.js';
import type { Column } from '../ui/table.js';
import { When } from '../ui/when.js';
import { NewKeyDialog } from './new-key-dialog.js';

export function KeysPage(): VNode {
  const { api } = useApp();
  const keys = usePagedList<Key>('/keys');
  const [making, setMaking] = useState(false);
  const [revoking, setRevoking] = useState<Key>();

  const columns: Column<Key>[] = [
    {
      title: 'Name',
      kind: 'main',
      cell: ({ name, prefix }) => (
        <>
          {name}
          <small class="mono">{prefix}…</small>
        </>
      ),
    },
    {
      title: 'May do',
      kind: 'long',
      cell: ({ scopes }) =>
        scopes?.length ? (
          <ul class="values">
            {scopes.map((scope) => (
              <li key={scope}>{scope}</li>
            ))}
          </ul>
        ) : scopes ? (
          'Nothing'
        ) : (
          'Everything'
        ),
    },
    { title: 'Last used', cell: ({ last_used_at }) => <When time={last_used_at} /> },
    {
      title: 'Expires',
      cell: ({ expires_at }) =>
        expires_at && Date.parse(expires_at) < Date.now() ? (
          <Badge tone="bad">Expired</Badge>
        ) : (
          <When time={expires_at} />
        ),
    },
    {
      title: 'Actions',
      kind: 'tools',
      cell: (key) => <Button kind="quiet" icon="trash" label={`Revoke ${key.name}`} onClick={() => setRevoking(key)} />,
    },
  ];

  return (
    <Page
      title="API keys"
      lead="For scripts and tools. A key reaches your accounts only."
      actions={
        <Button kind="primary" icon="plus" onClick={() => setMaking(true)}>
          Make a key
        </Button>
      }
    >
      <Card>
        <PagedTable label="Keys" list={keys} columns={columns}>
          <Empty icon="keys" title="No keys yet">
            <p>
              All that this page does can be done with a key, through <a href="docs">the API</a>.
            </p>
          </Empty>
        </PagedTable>
      </Card>
      {making && <NewKeyDialog onMade={keys.reload} onClose={() => setMaking(false)} />}
      {revoking && (
        <TaskDialog
          title={`Revoke ${revoking.name}?`}
          verb="Revoke"
          danger
          work={() => api.send('DELETE', path`/keys/${revoking.id}`).then(keys.reload)}
          onClose={() => setRevoking(undefined)}
        >
          <p>It stops working at once, and so does every key that it made.</p>
        </TaskDialog>
      )}
    </Page>
  );
}
