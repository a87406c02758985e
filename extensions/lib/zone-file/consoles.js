// Where the exports of vendors' consoles, and of dig, depart from BIND's format.
import { toHostName } from '../names.js';
import { refuse } from './refuse.js';
import { lineAt } from './saved-text.js';

const CLOUDFLARE_BANNER =
  /^;; Domain: .*\n;; Exported: |^\S+\t\d+\tIN\tSOA\t\S+\.ns\.cloudflare\.com\.\s+dns\.cloudflare\.com\./m;
/** GoDaddy's older exports have no final dot on any target, nor on this contact in their SOA. */
const OLDER_GODADDY_SOA = /^\S+[ \t]+\d+[ \t]+IN[ \t]+SOA[ \t]+\S+[ \t]+dns\.jomax\.net[\s(]/im;
const PROXY_TAG = /\bcf_tags=(?:.*,)?cf-proxied:(true|false)\b/;
const FAILED_TRANSFER = /^(?:; Transfer failed\.|;; (?:connection timed out|no servers could be reached))/m;

/** What holds for the whole of a file, given who made it. */
export function dialectOf(text) {
  const failed = FAILED_TRANSFER.exec(text);
  if (failed) refuse(lineAt(text, failed.index), 'dig says that the transfer failed, so this is not the whole zone.');
  const head = text.slice(0, 4000);
  const isCloudflare = CLOUDFLARE_BANNER.test(head);
  return {
    /** The TTL that stands for "automatic". */
    automaticTtl: isCloudflare ? 1 : undefined,
    /** Whether a CNAME may have other records beside it. */
    flattensCnames: isCloudflare,
    /** Whether a target of several labels is a whole name without its final dot. */
    wholeTargets: OLDER_GODADDY_SOA.test(head),
  };
}

/** An owner as BIND would need it. */
export function mendOwner(word, type, { zone, origin }) {
  // Cloudflare leaves the final dot off the SOA's owner. Its older files have `@` below `$ORIGIN .`.
  if (type === 'SOA' && (toHostName(word) === zone || (word === '@' && origin === ''))) return `${zone}.`;
  // GoDaddy joins a service and its protocol to the name, also where that is `@`.
  return word.endsWith('.@') ? word.slice(0, -2) : word;
}

/** Cloudflare's older files have this in place of the name servers. */
export function isPlaceholderServer(word) {
  return word === 'REPLACE&ME$WITH^YOUR@NAMESERVER.';
}

/** A set's options, given those so far and the comment on one more of its records. One proxied record proxies all. */
export function optionsWith(options, comment) {
  const tags = comment.lastIndexOf('cf_tags=');
  const found = tags < 0 ? null : PROXY_TAG.exec(comment.slice(tags));
  return found ? { proxied: options?.proxied || found[1] === 'true' } : options;
}

/** The comment that gives these options back, here and in Cloudflare's own import. */
export function commentFor(options) {
  return typeof options?.proxied === 'boolean' ? ` ; cf_tags=cf-proxied:${options.proxied}` : '';
}
