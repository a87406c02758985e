import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { path } from '../api/client.js';
import type { Account } from '../api/types.js';
import { setQuery } from '../hooks/use-place.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';
import { TaskDialog } from '../ui/dialog.js';
import { Badge, Notice } from '../ui/notice.js';
import { Await, Card, Empty, Page } from '../ui/page.js';
import { type Column, Table } from '../ui/table.js';
import { When } from '../ui/when.js';
import { AccountLabel } from './account-label.js';
import { ConnectDialog } from './connect-dialog.js';
import { CredentialsDialog } from './credentials-dialog.js';
import { failingFirst, healthOf } from './health.js';
import { connectFailure } from './oauth-return.js';
import { SyncButton } from './sync-button.js';
import { useVendor } from './vendor.js';

export function AccountsPage({ query }: { query: URLSearchParams }): VNode {
  const { api, accounts, toast } = useApp();
  const [editing, setEditing] = useState<Account>();
  const [removing, setRemoving] = useState<Account>();
  const editedVendor = useVendor(editing?.vendor);
  const connected = accounts.data?.find(({ id }) => id === query.get('connected'));
  const failed = query.get('connect_error');

  const remove = async ({ id }: Account): Promise<void> => {
    await api.send('DELETE', path`/accounts/${id}`);
    await accounts.reload();
    toast(`${id} is disconnected.`);
  };

  const columns: Column<Account>[] = [
    {
      title: 'Account',
      kind: 'main',
      cell: ({ id, vendor, sandbox }) => (
        <span class="who">
          <AccountLabel account={id} vendor={vendor} />
          {sandbox && <Badge>Test</Badge>}
        </span>
      ),
    },
    {
      title: 'Health',
      kind: 'long',
      cell: (account) => {
        const { tone, text, detail } = healthOf(account);
        return (
          <>
            <Badge tone={tone}>{text}</Badge>
            {detail && <small>{detail}</small>}
          </>
        );
      },
    },
    { title: 'Last synced', cell: ({ sync }) => <When time={sync?.synced_at} /> },
    {
      title: 'Actions',
      kind: 'tools',
      cell: (account) => (
        <>
          <SyncButton account={account.id} />
          <Button
            kind="quiet"
            icon="keys"
            label={`Replace the credentials of ${account.id}`}
            onClick={() => setEditing(account)}
          />
          <Button kind="quiet" icon="trash" label={`Disconnect ${account.id}`} onClick={() => setRemoving(account)} />
        </>
      ),
    },
  ];
  const actions = (
    <>
      {!!accounts.data?.length && <SyncButton />}
      <Button kind="primary" icon="plus" onClick={() => setQuery({ connect: true, connected: '', connect_error: '' })}>
        Connect an account
      </Button>
    </>
  );

  return (
    <Page title="Accounts" lead="Credentials are stored encrypted, and are never shown again." actions={actions}>
      {connected && <Notice tone="good">{connected.id} is connected.</Notice>}
      {failed && <Notice tone="bad">The account was not connected. {connectFailure(failed)}</Notice>}
      <Card>
        <Await loaded={accounts}>
          {(rows) =>
            rows.length === 0 ? (
              <Empty icon="accounts" title="No accounts yet">
                <p>Connect each registrar and DNS host that you use.</p>
              </Empty>
            ) : (
              <Table
                label="Accounts"
                columns={columns}
                rows={rows.toSorted(failingFirst)}
                keyOf={({ id }) => id}
                dense
              />
            )
          }
        </Await>
      </Card>
      {query.has('connect') && <ConnectDialog onClose={() => setQuery({ connect: '' })} />}
      {editing && editedVendor && (
        <CredentialsDialog vendor={editedVendor} account={editing} onClose={() => setEditing(undefined)} />
      )}
      {removing && (
        <TaskDialog
          title={`Disconnect ${removing.id}?`}
          verb="Disconnect"
          danger
          work={() => remove(removing)}
          onClose={() => setRemoving(undefined)}
        >
          <p>Its credentials and all that is kept about it here are deleted. Nothing changes at the vendor.</p>
        </TaskDialog>
      )}
    </Page>
  );
}
