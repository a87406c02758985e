import { hrefOf } from '../hooks/use-place.js';

const FAILURES = new Map([
  ['denied', 'Access was not granted at the vendor.'],
  ['expired', 'That sign-in at the vendor was too old, or had been used. Connect again.'],
  ['signed-out', 'You were not signed in here when the vendor sent you back. Connect again.'],
  ['conflict', 'You already have an account of that name at another vendor.'],
]);

/** The gateway sends the browser back from a vendor to `/?connected=ID` or `/?connect_error=CODE`. */
export function followOAuthReturn(): void {
  const query = new URLSearchParams(location.search);
  if (!query.has('connected') && !query.has('connect_error')) return;
  history.replaceState(null, '', location.pathname + hrefOf('accounts', undefined, Object.fromEntries(query)));
}

/** Anyone can write a link, so only a text of the page's own is shown, and of an unknown code only what looks like one. */
export function connectFailure(code: string): string {
  return (
    FAILURES.get(code) ?? `The vendor did not complete it${/^[a-z-]{1,30}$/.test(code) ? ` (${code})` : ''}. Try again.`
  );
}
