export const ORDER_STATUSES = [
  'fee_waiting',
  'setup_processing',
  'active',
  'renew_processing',
  'expired',
  'disabled',
  'canceled',
  'transfer_fee_waiting',
  'transfer_processing',
  'deleted',
] as const;

export interface Server {
  name: string;
  addr_ipv4?: string;
  addr_ipv6?: string;
}

/** One order for a name. Old orders stay in the list, so a name can be there twice. */
export interface Domain {
  name: string;
  status: (typeof ORDER_STATUSES)[number];
  /** `YYYY-MM-DD`. */
  expiration: string;
  setupDate: string;
  owner: string;
  admin?: string;
  /** A `.cz` domain has an NSSET and no servers; any other has servers alone. */
  nsset?: string;
  servers: Server[];
  unpaidRenewal?: boolean;
}

/** A name that is not free and not in this account. */
export interface Unavailable {
  status: 'taken' | 'quarantine' | 'reserved' | 'blocked';
  /** The code that transfers it. */
  authInfo?: string;
  nearExpiry?: boolean;
}

interface RegistryObject {
  /** Held at another registrar. */
  foreign?: boolean;
  authInfo?: string;
}

export interface Contact extends RegistryObject {
  tld: string;
  cname: string;
  /** Under the names that `contact-create` takes. */
  details: Record<string, string>;
}

export interface Nsset extends RegistryObject {
  name: string;
  servers: Server[];
  techContact: string;
  createdDate: string;
  updatedDate?: string;
  transferDate?: string;
}

export interface Tld {
  /** CZK a year. */
  price: number;
  periods: number[];
  /** Registration answers 1001. */
  asynchronous?: boolean;
}

export function defaultTlds(): Map<string, Tld> {
  const tld = (price: number): Tld => ({ price, periods: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] });
  return new Map([
    ['cz', tld(160)],
    ['eu', tld(190)],
    ['sk', { price: 390, periods: [1], asynchronous: true }],
    ...['com', 'net', 'org', 'info', 'example', 'test'].map((name): [string, Tld] => [name, tld(300)]),
  ]);
}

export function wedosServers(): Server[] {
  return ['net', 'cz', 'eu', 'com'].map((tld) => ({ name: `ns.wedos.${tld}` }));
}

export function wedosDelegation(tld: string): Pick<Domain, 'nsset' | 'servers'> {
  return tld === 'cz' ? { nsset: 'WEDOS', servers: [] } : { servers: wedosServers() };
}
