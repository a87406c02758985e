import { checkCount } from '../frame/options.js';
import { serve } from '../frame/serve.js';
import type { RunningSimulator, Simulator, SimulatorOptions } from '../simulator.js';
import { answerErrors } from './errors.js';
import { dynamicDnsRoutes } from './routes/dynamic-dns.js';
import { hostingRoutes } from './routes/hosting.js';
import { orderRoutes } from './routes/orders.js';
import { serviceRoutes } from './routes/services.js';
import { v1DnsRoutes } from './routes/v1-dns.js';
import { v2DnsRoutes } from './routes/v2-dns.js';
import { seedSample } from './sample.js';
import { requireSignature } from './signature.js';
import { WebsupportState } from './state.js';

export interface WebsupportOptions extends SimulatorOptions {
  apiKey?: string;
  secret?: string;
  /** The clock, in milliseconds. */
  now?: () => number;
  /** A larger `rowsPerPage` is cut to this. */
  maxPageSize?: number;
  /** The vendor's bug: v2 lists `priority`, `port` and `weight` as null. On unless this is false. */
  nullNumbers?: boolean;
  /** How long a new order cannot be paid. */
  confirmAfterMs?: number;
}

export interface RunningWebsupport extends RunningSimulator {
  credentials: { api_key: string; secret: string };
  state: WebsupportState;
}

export async function startWebsupport(options: WebsupportOptions = {}): Promise<RunningWebsupport> {
  const { apiKey = 'websupport-simulator-key', secret = 'websupport-simulator-secret', now = Date.now } = options;
  const { maxPageSize = 100, nullNumbers = true, confirmAfterMs = 2000 } = options;
  checkCount('maxPageSize', maxPageSize);
  if (!(confirmAfterMs >= 0)) throw new RangeError(`confirmAfterMs must be 0 or more, not ${confirmAfterMs}.`);
  const state = new WebsupportState(now);
  const account = { state, maxPageSize, nullNumbers, confirmAfterMs };
  const sample = options.sample ? seedSample(state) : undefined;

  const server = await serve(options.port, (app) => {
    answerErrors(app);
    requireSignature(app, { apiKey, secret, now });
    app.get('/v2/check', async () => ({ verified: true }));
    serviceRoutes(app, account);
    v1DnsRoutes(app, account);
    v2DnsRoutes(app, account);
    dynamicDnsRoutes(app, account);
    hostingRoutes(app, account);
    orderRoutes(app, account);
  });
  return { ...server, credentials: { api_key: apiKey, secret }, sample, state };
}

export const websupport: Simulator = { service: 'websupport', start: startWebsupport };
