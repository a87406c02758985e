import { createRequire } from 'node:module';
import type { SecureContext } from 'node:tls';
import type { OutboundConfig } from '../config/read-outbound.js';
import { ConnectionPool, type Connections, UNTIMED } from './connection-pool.js';

const require = createRequire(import.meta.url);

/** The ways out: one for each pair of authorities and proxy, made when it is first used. */
export class WaysOut {
  readonly #plain = new ConnectionPool();
  readonly #others = new Map<string, Connections>();
  readonly #found = new WeakMap<OutboundConfig, Connections>();

  for(way: OutboundConfig): Connections {
    if (!way.ca && !way.proxy) return this.#plain;
    return this.#found.get(way) ?? this.#find(way);
  }

  async close(): Promise<void> {
    await Promise.all([this.#plain, ...this.#others.values()].map((connections) => connections.close()));
  }

  #find(way: OutboundConfig): Connections {
    const key = JSON.stringify([way.ca, way.proxy]);
    const connections = this.#others.get(key) ?? createConnections(way);
    this.#others.set(key, connections);
    this.#found.set(way, connections);
    return connections;
  }
}

function createConnections({ ca = [], proxy }: OutboundConfig): Connections {
  const secureContext = ca.length > 0 ? trusting(ca) : undefined;
  return proxy ? throughProxy(proxy, secureContext) : new ConnectionPool(secureContext);
}

function throughProxy(proxy: string, secureContext: SecureContext | undefined): Connections {
  // It needs the methods that only the entry point gives to a dispatcher.
  const { ProxyAgent }: typeof import('undici') = require('undici');
  const { origin, username, password } = new URL(proxy);
  // undici would leave out a user that has no password, which is how some proxies take a token.
  const login = Buffer.from(`${decodeURIComponent(username)}:${decodeURIComponent(password)}`).toString('base64');
  const token = username || password ? `Basic ${login}` : undefined;
  const tls = secureContext && { secureContext };
  const dispatcher = new ProxyAgent({ ...UNTIMED, uri: origin, token, requestTls: tls, proxyTls: tls });
  // The agent has pools of its own.
  return { take: () => ({ dispatcher, release() {} }), close: () => dispatcher.destroy() };
}

/** The option `ca` would replace Node's authorities, and those of NODE_EXTRA_CA_CERTS. This adds to both. */
function trusting(certificates: string[]): SecureContext {
  const secure = (require('node:tls') as typeof import('node:tls')).createSecureContext();
  for (const certificate of certificates) secure.context.addCACert(certificate);
  return secure;
}
