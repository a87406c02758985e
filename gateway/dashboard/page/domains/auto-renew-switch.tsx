import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { path } from '../api/client.js';
import type { Domain } from '../api/types.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';
import { TaskDialog } from '../ui/dialog.js';

const CONSEQUENCES = {
  on: 'The registrar will renew it before each expiry, and charge you for that.',
  off: 'It will expire unless you renew it yourself.',
};

/** Asks first, because one way spends money and the other can lose the domain. Both are offered if the state is unknown. */
export function AutoRenewSwitch({ domain, onChanged }: { domain: Domain; onChanged(): Promise<void> }): VNode {
  const { api, toast } = useApp();
  const [wanted, setWanted] = useState<'on' | 'off'>();
  const offered = (['on', 'off'] as const).filter((state) => (state === 'on') !== domain.auto_renew);

  const change = async (): Promise<void> => {
    const options = { query: { account: domain.account }, body: { auto_renew: wanted === 'on' } };
    const { status } = await api.exchange('PATCH', path`/domains/${domain.name}`, options);
    await onChanged();
    toast(status === 202 ? 'The vendor has the change, and is still working on it.' : `Auto-renew is ${wanted}.`);
  };
  return (
    <div class="actions">
      {offered.map((state, index) => (
        <Button key={index} label={`Turn ${state} auto-renew`} onClick={() => setWanted(state)}>
          Turn {state}…
        </Button>
      ))}
      {wanted && (
        <TaskDialog
          title={`Turn ${wanted} auto-renew for ${domain.name_unicode}?`}
          verb={`Turn ${wanted}`}
          work={change}
          onClose={() => setWanted(undefined)}
        >
          <p>{CONSEQUENCES[wanted]}</p>
        </TaskDialog>
      )}
    </div>
  );
}
