import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Vendor } from '../api/types.js';
import { useApp } from '../shell/app-context.js';
import { Dialog } from '../ui/dialog.js';
import { Await } from '../ui/page.js';
import { Mark } from './account-label.js';
import { CredentialsDialog } from './credentials-dialog.js';

export function ConnectDialog({ onClose }: { onClose(): void }): VNode {
  const { vendors } = useApp();
  const [vendor, setVendor] = useState<Vendor>();
  if (vendor) return <CredentialsDialog vendor={vendor} onClose={onClose} />;
  return (
    <Dialog wide title="Connect an account" onClose={onClose}>
      <p class="muted">Where are your domains or zones?</p>
      <Await loaded={vendors}>
        {(all) => (
          <div class="tiles">
            {all
              .toSorted((a, b) => a.title.localeCompare(b.title))
              .map((one) => (
                <button key={one.service} type="button" class="tile" onClick={() => setVendor(one)}>
                  <Mark service={one.service} />
                  {one.title}
                </button>
              ))}
          </div>
        )}
      </Await>
    </Dialog>
  );
}
