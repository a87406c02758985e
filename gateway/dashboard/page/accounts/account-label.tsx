import type { VNode } from 'preact';
import type { Vendor } from '../api/types.js';
import { useApp } from '../shell/app-context.js';

export function useVendor(service?: string): Vendor | undefined {
  return useApp().vendors.data?.find((vendor) => vendor.service === service);
}

/** `route` is as in `PATCH /domains/{domain}`. Until the vendors are known, anything may be tried. */
export function can(vendor: Vendor | undefined, route: string): boolean {
  return !vendor || vendor.operations.some(({ method, path }) => `${method} ${path.replace(/^\/v1/, '')}` === route);
}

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
