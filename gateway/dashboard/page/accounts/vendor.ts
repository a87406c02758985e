import type { Vendor } from '../api/types.js';
import { useApp } from '../shell/app-context.js';

export function useVendor(service?: string): Vendor | undefined {
  return useApp().vendors.data?.find((vendor) => vendor.service === service);
}

/** `route` is as in `PATCH /domains/{domain}`. Until the vendors are known, anything may be tried. */
export function can(vendor: Vendor | undefined, route: string): boolean {
  return !vendor || vendor.operations.some(({ method, path }) => `${method} ${path.replace(/^\/v1/, '')}` === route);
}
