import type { VNode } from 'preact';
import { useApp } from '../shell/app-context.js';
import { useVendor } from './vendor.js';

/** Two letters, on a colour that is the vendor's alone. */
export function Mark({ service }: { service: string }): VNode {
  const vendors = useApp().vendors.data ?? [];
  const index = vendors.findIndex((vendor) => vendor.service === service);
  const letters = (vendors[index]?.title ?? service).slice(0, 2);
  // The golden angle keeps neighbours in the list far apart in hue.
  return <span class="mark" aria-hidden="true" data-letters={letters} style={{ '--hue': `${20 + index * 137.5}` }} />;
}

export function AccountLabel({ account, vendor }: { account: string; vendor: string }): VNode {
  const title = useVendor(vendor)?.title ?? vendor;
  return (
    <span class="who">
      <Mark service={vendor} />
      <span>
        {title}
        {account !== vendor && <span class="muted"> · {account}</span>}
      </span>
    </span>
  );
}
