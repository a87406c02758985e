import type { VNode } from 'preact';
import { useTask } from '../hooks/use-task.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';

/** For one account, as an icon, or for all. */
export function SyncButton({ account }: { account?: string }): VNode {
  const { api, accounts } = useApp();
  const task = useTask();
  const meant = accounts.data?.filter(({ id }) => !account || id === account) ?? [];
  const busy = task.busy || (meant.length > 0 && meant.every(({ sync }) => sync?.status === 'pending'));
  const sync = () => task.run(() => api.send('POST', '/syncs', { body: { account } }).then(accounts.reload));
  return account ? (
    <Button kind="quiet" icon="sync" label={`Sync ${account} now`} busy={busy} onClick={sync} />
  ) : (
    <Button icon="sync" busy={busy} onClick={sync}>
      Sync now
    </Button>
  );
}
