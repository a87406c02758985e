// The two whole-zone writes, behind one type, so that they are planned and applied alike.
import { type ZonePlan, zonePlan } from './answers.js';
import type { Request } from './api.js';
import { asFailure } from './failure.js';
import type { ClientOptions, Session } from './session.js';
import { locate, readZoneSource } from './zone-source.js';

export interface ZoneWrite {
  zone: string;
  /** One request. It changes the zone unless `query` has `dry_run`. */
  send(query: NonNullable<Request['query']>): Promise<ZonePlan>;
}

export interface FileOptions extends ClientOptions {
  account?: string;
  prune: boolean;
  adapt?: boolean;
}

export interface CopyOptions extends ClientOptions {
  to: string;
  from?: string;
  prune: boolean;
}

/** The file is read once, so what is applied is what was planned. */
export async function fileWrite(
  session: Session,
  zone: string,
  file: string,
  options: FileOptions,
): Promise<ZoneWrite> {
  const source = await readZoneSource(zone, file);
  const api = await session.api();
  const { account, prune, adapt } = options;
  const path = ['zones', zone, source.isJson ? 'records' : 'file'];
  const body = { mediaType: source.isJson ? 'application/json' : 'text/dns', text: source.text };
  return {
    zone,
    send: (query) =>
      api
        .json(
          { method: 'PUT', path, query: { account, prune, adapt, ...query }, body, writes: !query.dry_run },
          zonePlan,
        )
        .catch((error) => Promise.reject(locate(source, asFailure(error)))),
  };
}

export async function copyWrite(session: Session, zone: string, options: CopyOptions): Promise<ZoneWrite> {
  const api = await session.api();
  const { to, prune } = options;
  const path = ['zones', zone, 'copies'];
  let { from } = options;
  return {
    zone,
    async send(query) {
      const body = { mediaType: 'application/json', text: JSON.stringify({ from_account: from, to_account: to }) };
      const writes = !query.dry_run;
      const plan = await api.json({ method: 'POST', path, query: { prune, ...query }, body, writes }, zonePlan);
      // Once the copy has begun, two accounts hold the zone.
      from ??= plan.from_account;
      return plan;
    },
  };
}
