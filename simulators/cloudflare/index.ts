import { checkCount } from '../frame/options.js';
import { serve } from '../frame/serve.js';
import type { RunningSimulator, Simulator, SimulatorOptions } from '../simulator.js';
import { guardAccess } from './access.js';
import { answerErrors } from './envelope.js';
import { recordRoutes } from './routes/records.js';
import { registrarRoutes } from './routes/registrar.js';
import { zoneRoutes } from './routes/zones.js';
import { seedSample } from './sample.js';
import { CloudflareState } from './state.js';

export interface CloudflareOptions extends SimulatorOptions {
  /** The one bearer token that is accepted. */
  token?: string;
  /** For the older `X-Auth-Email` and `X-Auth-Key`. No pair is accepted if left out. */
  globalKey?: { email: string; key: string };
  /** Cuts the pages of every list to this. */
  maxPageSize?: number;
  /** The form in which an international zone's name is shown, and the only one that `?name=` finds. */
  zoneNames?: 'unicode' | 'punycode';
}

export interface RunningCloudflare extends RunningSimulator {
  credentials: { token: string; account_id: string };
  state: CloudflareState;
}

export async function startCloudflare(options: CloudflareOptions = {}): Promise<RunningCloudflare> {
  const { token = 'cloudflare-simulator-token', globalKey, rateLimit = true } = options;
  const { maxPageSize = 5000, zoneNames = 'unicode' } = options;
  checkCount('maxPageSize', maxPageSize);
  const state = new CloudflareState();
  const account = { state, maxPageSize, zoneNames };
  const sample = options.sample ? seedSample(state) : undefined;

  const server = await serve(options.port, (app) => {
    answerErrors(app);
    guardAccess(app, state, { token, globalKey, rateLimit });
    zoneRoutes(app, account);
    recordRoutes(app, account);
    registrarRoutes(app, account);
  });
  return { ...server, credentials: { token, account_id: state.accountId }, sample, state };
}

export const cloudflare: Simulator = { service: 'cloudflare', start: startCloudflare };
