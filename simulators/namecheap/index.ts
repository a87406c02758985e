import { checkCount } from '../frame/options.js';
import { serve } from '../frame/serve.js';
import type { RunningSimulator, Simulator, SimulatorOptions } from '../simulator.js';
import type { Credentials } from './auth.js';
import { addEndpoint } from './endpoint.js';
import { seedSample } from './sample.js';
import { NamecheapState } from './state.js';

export interface NamecheapOptions extends SimulatorOptions {
  apiUser?: string;
  apiKey?: string;
  /** The one `ClientIp` on the allow-list. */
  clientIp?: string;
  /** `setHosts` refuses more rows than this. */
  maxHosts?: number;
  /** SRV rows, which the API never shows, survive `setHosts`. */
  keepHiddenRows?: boolean;
  /** Throttles with error 500000 under HTTP 200 instead of HTTP 405. */
  throttleInXml?: boolean;
}

export interface RunningNamecheap extends RunningSimulator {
  credentials: Credentials;
  state: NamecheapState;
}

export async function startNamecheap(options: NamecheapOptions = {}): Promise<RunningNamecheap> {
  const { apiUser = 'exampleuser', apiKey = 'namecheap-simulator-key', clientIp = '192.0.2.100' } = options;
  const { maxHosts = Infinity, keepHiddenRows = false, throttleInXml = false, rateLimit = true } = options;
  if (maxHosts !== Infinity) checkCount('maxHosts', maxHosts);
  const credentials = { api_user: apiUser, api_key: apiKey, client_ip: clientIp };
  const state = new NamecheapState();
  const sample = options.sample ? seedSample(state) : undefined;

  const server = await serve(options.port, (app) => {
    addEndpoint(app, { state, user: apiUser, maxHosts, keepHiddenRows }, { credentials, rateLimit, throttleInXml });
  });
  return { ...server, credentials: { ...credentials }, sample, state };
}

export const namecheap: Simulator = { service: 'namecheap', start: startNamecheap };
