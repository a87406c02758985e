import { createRequire } from 'node:module';
import type { Dispatcher } from 'undici';
// The package's entry point also loads fetch and WebSocket, which would be a sixth of the start's time.
import Agent from 'undici/lib/dispatcher/agent.js';
import type { OutboundConfig } from '../config/read-outbound.js';

/** Each exchange keeps its own time. */
const UNTIMED = { headersTimeout: 0, bodyTimeout: 0 };
const require = createRequire(import.meta.url);

/** The connection pools: one set for each pair of authorities and proxy, made when it is first used. */
export class Dispatchers {
  readonly #plain = new Agent(UNTIMED);
  readonly #others = new Map<string, Dispatcher>();
  readonly #found = new WeakMap<OutboundConfig, Dispatcher>();

  for(way: OutboundConfig): Dispatcher {
    if (!way.ca && !way.proxy) return this.#plain;
    return this.#found.get(way) ?? this.#find(way);
  }

  async close(): Promise<void> {
    await Promise.all([this.#plain, ...this.#others.values()].map((dispatcher) => dispatcher.destroy()));
  }

  #find(way: OutboundConfig): Dispatcher {
    const key = JSON.stringify([way.ca, way.proxy]);
    const dispatcher = this.#others.get(key) ?? createDispatcher(way);
    this.#others.set(key, dispatcher);
    this.#found.set(way, dispatcher);
    return dispatcher;
  }
}

function createDispatcher({ ca = [], proxy }: OutboundConfig): Dispatcher {
  const connect = ca.length > 0 ? { secureContext: trusting(ca) } : undefined;
  if (!proxy) return new Agent({ ...UNTIMED, connect });
  // It needs the methods that only the entry point gives to a dispatcher.
  const { ProxyAgent }: typeof import('undici') = require('undici');
  const { origin, username, password } = new URL(proxy);
  // undici would leave out a user that has no password, which is how some proxies take a token.
  const login = Buffer.from(`${decodeURIComponent(username)}:${decodeURIComponent(password)}`).toString('base64');
  const token = username || password ? `Basic ${login}` : undefined;
  return new ProxyAgent({ ...UNTIMED, uri: origin, token, requestTls: connect, proxyTls: connect });
}

/** The option `ca` would replace Node's authorities, and those of NODE_EXTRA_CA_CERTS. This adds to both. */
function trusting(certificates: string[]): import('node:tls').SecureContext {
  const secure = (require('node:tls') as typeof import('node:tls')).createSecureContext();
  for (const certificate of certificates) secure.context.addCACert(certificate);
  return secure;
}
