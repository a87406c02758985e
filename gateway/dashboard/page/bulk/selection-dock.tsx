import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BulkChange, Domain } from '../api/types.js';
import { Button } from '../ui/button.js';
import { Dock } from '../ui/dock.js';
import { ChangeDialog } from './change-dialog.js';

const MOST = 1000;

const ACTIONS: [BulkChange['action'], string][] = [
  ['auto_renew', 'Auto-renew'],
  ['nameservers', 'Name servers'],
  ['records', 'Records'],
  ['renew', 'Renew'],
];

interface Props {
  domains: Domain[];
  /** How many of them a filter keeps out of sight. */
  hidden: number;
  onClear(): void;
}

export function SelectionDock({ domains, hidden, onClear }: Props): VNode {
  // The dialog keeps the domains that it was opened for, whatever a sync does to the list meanwhile.
  const [open, setOpen] = useState<{ action: BulkChange['action']; domains: Domain[] }>();
  return (
    <>
      {domains.length > 0 && (
        <Dock
          label="Selected domains"
          status={`${domains.length.toLocaleString('en')} selected${hidden > 0 ? `, ${hidden.toLocaleString('en')} hidden by the filter` : ''}`}
        >
          {domains.length > MOST ? (
            <span class="muted">One job takes at most {MOST.toLocaleString('en')}.</span>
          ) : (
            ACTIONS.map(([action, text]) => (
              <Button key={action} onClick={() => setOpen({ action, domains })}>
                {text}
              </Button>
            ))
          )}
          <Button kind="quiet" icon="close" label="Clear the selection" onClick={onClear} />
        </Dock>
      )}
      {open && <ChangeDialog {...open} onClose={() => setOpen(undefined)} />}
    </>
  );
}
