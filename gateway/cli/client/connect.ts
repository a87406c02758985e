import { existsSync } from 'node:fs';
import type { Terminal } from '../terminal.js';
import { Api } from './api.js';
import { Failure } from './failure.js';
import { givenUrl } from './given-url.js';

export interface ConnectOptions {
  url?: string;
  key?: string;
  config?: string;
}

export interface Connection {
  api: Api;
  /** Stops the gateway, if it is the command's own. */
  close?(): Promise<void>;
}

const DEFAULT_CONFIG = 'raml-bridge.yaml';
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

export async function connect(options: ConnectOptions, terminal: Terminal): Promise<Connection> {
  const url = givenUrl(options);
  if (url) {
    const base = baseOf(url);
    const api = new Api(base, keyOf(options));
    if (base.protocol === 'http:' && !LOOPBACK.test(base.hostname)) {
      terminal.warn(`The key goes to ${base.host} unencrypted. Use https.`);
    }
    return { api };
  }

  if (options.key) throw new Failure('usage', '--key is for a running gateway. Name it with --url or RAML_BRIDGE_URL.');
  if (!options.config && !existsSync(DEFAULT_CONFIG)) {
    throw new Failure('usage', `There is no gateway to ask: no URL is given, and no ${DEFAULT_CONFIG} is here.`, {}, [
      'For a running gateway, give --url and --key, or set RAML_BRIDGE_URL and RAML_BRIDGE_KEY.',
      'With no server, name a config that has your accounts with --config.',
      'To try it out, start "raml-bridge demo".',
    ]);
  }
  return (await import('./own-gateway.js')).startOwnGateway(options.config ?? DEFAULT_CONFIG);
}

/** No message repeats the text, which may hold a password. */
function baseOf(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new Failure('usage', 'The URL must start with http:// or https://, as in http://127.0.0.1:8080.');
  }
  if (url.username || url.password || url.search || url.hash) {
    throw new Failure('usage', 'The URL must have no user, password, query or fragment. The key goes in --key.');
  }
  url.pathname = `${url.pathname.replace(/\/+$/, '').replace(/\/v1$/, '')}/v1`;
  return url;
}

function keyOf(options: ConnectOptions): string {
  const key = (options.key ?? process.env.RAML_BRIDGE_KEY ?? '').trim().replace(/^Bearer /, '');
  if (!key) throw new Failure('usage', 'A running gateway needs a key. Set RAML_BRIDGE_KEY, or give --key.');
  if (/[^ -~]/.test(key)) throw new Failure('usage', 'The key has a line break or a character that is not ASCII.');
  return key;
}
