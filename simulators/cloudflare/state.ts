import { seedable } from '../frame/names.js';
import { isDomainName } from './names.js';
import { Quota } from './quota.js';
import type { RecordInput } from './record.js';
import { Registrar } from './registrar.js';
import { Zone, type ZoneFields } from './zone.js';

export type Right = `${'zone' | 'dns' | 'registrar'}:${'read' | 'write'}`;

/** All that one token sees: its own account, and the zones of a second. Tests may read and change it directly. */
export class CloudflareState {
  readonly accountId = 'acc0000000000000000000000000000a';
  readonly otherAccountId = 'acc0000000000000000000000000000b';
  /** By id, of both accounts. */
  readonly zones = new Map<string, Zone>();
  readonly registrar = new Registrar((name) => {
    (this.findZone(name) ?? this.addZone(name)).status = 'active';
  });
  /** Behind `/registrar-sandbox/`. It shares nothing with `registrar` and makes no zones. */
  readonly sandbox = new Registrar();
  /** Rights that the token lacks. */
  readonly denied = new Set<Right>();
  readonly quota = new Quota();
  readonly #zoneIds = new Map<string, string>();

  /** Records are given as to the API, and checked alike. Replaces the account's zone of that name, with a new id. */
  addZone(name: string, records: RecordInput[] = [], fields: Partial<ZoneFields> = {}): Zone {
    const zone = new Zone(seedable(name, isDomainName), fields.accountId ?? this.accountId, fields);
    for (const record of records) zone.add(record);
    const replaced = this.findZone(name, zone.accountId);
    if (replaced) this.zones.delete(replaced.id);
    this.zones.set(zone.id, zone);
    this.#zoneIds.set(`${zone.accountId} ${name}`, zone.id);
    return zone;
  }

  findZone(name: string, accountId: string = this.accountId): Zone | undefined {
    return this.zones.get(this.#zoneIds.get(`${accountId} ${name}`) ?? '');
  }

  zone(name: string, accountId: string = this.accountId): Zone {
    const zone = this.findZone(name, accountId);
    if (!zone) throw new Error(`Account ${accountId} has no zone ${name}.`);
    return zone;
  }
}
