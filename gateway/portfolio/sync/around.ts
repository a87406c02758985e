import type { BuiltIn } from '../../pipeline/built-in.js';
import type { SyncContext } from './context.js';
import type { ListKind } from './list-copy.js';
import { watchListWrite } from './list-writes.js';
import { watchRecordWrite } from './record-writes.js';
import { serveList } from './serve-lists.js';
import { serveRecords } from './serve-records.js';

export const LISTS = new Map<string, ListKind>([
  ['/v1/domains', 'domains'],
  ['/v1/zones', 'zones'],
]);

/** The lists that a write may change, by the first pattern that it matches. One that an extension adds may change both. */
const WRITES: [RegExp, ListKind[]][] = [
  [/ \/v1\/(?:hosting|contacts|nssets|notifications)\b/, []],
  [/ \/v1\/domains\/\{domain\}\/(?:forwards|dnssec)\b/, []],
  [/ \/v1\/zones\/\{zone\}\//, []],
  [/ \/v1\/zones\b/, ['zones']],
  [/^PATCH \/v1\/domains\/\{domain\}$/, ['domains']],
  [/./, ['domains', 'zones']],
];

/** Where the stored copies join an account's routes. */
export function aroundRoutes(context: SyncContext): BuiltIn['around'] {
  return (route, account, next) => {
    const { method, path } = route;
    if (!path.startsWith('/v1/') || method === 'HEAD' || method === 'OPTIONS') return next;
    if (method === 'GET') {
      const kind = LISTS.get(path);
      if (kind) return serveList(context, route, kind, account, next);
      return path === '/v1/zones/{zone}/records' ? serveRecords(context, account, next) : next;
    }
    const tellsChanges = /^\/v1\/zones\/\{zone\}\/(?:file|records(?:\/\{name\}\/\{type\})?)$/.test(path);
    const step = path.includes('/{zone}/') ? watchRecordWrite(context, tellsChanges, account, next) : next;
    const kinds = WRITES.find(([pattern]) => pattern.test(`${method} ${path}`))?.[1] ?? [];
    return kinds.length > 0 ? watchListWrite(context, route, kinds, account, step) : step;
  };
}
