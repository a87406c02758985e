export const WRITABLE_TYPES = [
  'A',
  'AAAA',
  'ALIAS',
  'CAA',
  'CNAME',
  'MX',
  'MXE',
  'NS',
  'TXT',
  'URL',
  'URL301',
  'FRAME',
] as const;
export const EMAIL_TYPES = ['MX', 'MXE', 'FWD', 'OX', 'NONE', 'GMAIL'] as const;
export type EmailType = (typeof EMAIL_TYPES)[number];

export interface Host {
  id: number;
  /** Relative, `@` for the apex. */
  name: string;
  /** SRV rows are made in the dashboard, and the API never shows them. */
  type: (typeof WRITABLE_TYPES)[number] | 'SRV';
  address: string;
  mxPref: number;
  ttl: number;
  /** A dynamic-DNS row, which only the dashboard can make. */
  dynamic: boolean;
}

export type HostInput = Pick<Host, 'name' | 'type' | 'address'> & Partial<Pick<Host, 'mxPref' | 'ttl' | 'dynamic'>>;

const WITH_TARGET = ['CNAME', 'ALIAS', 'MX', 'NS'];
const REDIRECTS = ['URL', 'URL301', 'FRAME'];

export class Zone {
  /** What is stored, hidden rows included. */
  hosts: Host[] = [];
  emailType: EmailType = 'FWD';
  readonly #name: string;
  #lastId = 1000;

  /** A new zone is parked. */
  constructor(name: string) {
    this.#name = name;
    this.hosts = this.#parking();
  }

  add(input: HostInput): Host {
    const host = this.#host(input);
    this.hosts.push(host);
    return host;
  }

  /** Every row gets a new id. */
  replace(inputs: HostInput[]): void {
    this.hosts = inputs.map((input) => this.#host(input));
  }

  /** What `getHosts` lists. An empty zone shows parking rows that it does not hold. */
  shown(): Host[] {
    const visible = this.hosts.filter(({ type }) => type !== 'SRV');
    return visible.length > 0 ? visible : this.#parking();
  }

  /** Redirects, mail forwarding and dynamic DNS end when the domain leaves Namecheap's name servers. */
  endServices(): void {
    this.hosts = this.hosts
      .filter(({ type }) => !REDIRECTS.includes(type))
      .map((host) => ({ ...host, dynamic: false }));
    if (this.emailType === 'FWD') this.emailType = 'NONE';
  }

  #parking(): Host[] {
    return [
      this.#host({ name: 'www', type: 'CNAME', address: 'parkingpage.namecheap.com.' }),
      this.#host({ name: '@', type: 'URL', address: `http://www.${this.#name}/?from=@` }),
    ];
  }

  #host({ name, type, address, mxPref = 10, ttl = 1800, dynamic = false }: HostInput): Host {
    const dot = WITH_TARGET.includes(type) && !address.endsWith('.') ? '.' : '';
    return { id: ++this.#lastId, name, type, address: address + dot, mxPref, ttl, dynamic };
  }
}
