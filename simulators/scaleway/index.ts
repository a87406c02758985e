import { checkCount } from '../frame/options.js';
import { serve } from '../frame/serve.js';
import type { RunningSimulator, Simulator, SimulatorOptions } from '../simulator.js';
import { BASE, ORGANIZATION_ID, PROJECT_ID } from './account.js';
import { answerErrors } from './errors.js';
import { addFrontProxy } from './front-proxy.js';
import { certificateRoutes } from './routes/certificates.js';
import { domainRoutes } from './routes/domains.js';
import { fileRoutes } from './routes/files.js';
import { orderRoutes } from './routes/orders.js';
import { recordRoutes } from './routes/records.js';
import { searchRoutes } from './routes/search.js';
import { versionRoutes } from './routes/versions.js';
import { zoneRoutes } from './routes/zones.js';
import { seedSample } from './sample.js';
import { ScalewayState } from './state.js';

export interface ScalewayOptions extends SimulatorOptions {
  /** The one `X-Auth-Token` that is accepted. */
  secretKey?: string;
  /** The key may only read. */
  readOnly?: boolean;
  /** A larger `page_size` is cut to this without a word. */
  maxPageSize?: number;
  /** Roll a failing batch back. Otherwise the changes before the failing one stay. */
  atomicBatches?: boolean;
}

export interface RunningScaleway extends RunningSimulator {
  credentials: { secret_key: string; project_id: string };
  state: ScalewayState;
}

const SERVICE = {
  name: 'domain',
  description: 'Domains and DNS API',
  version: 'v2beta1',
  documentation_url: 'https://www.scaleway.com/en/developers/api/domains-and-dns/',
};

export async function startScaleway(options: ScalewayOptions = {}): Promise<RunningScaleway> {
  const { secretKey = '5ca1e000-0000-4000-8000-5ec2e7000001', readOnly = false, rateLimit = true } = options;
  const { maxPageSize = 1000, atomicBatches = false } = options;
  checkCount('maxPageSize', maxPageSize);
  const state = new ScalewayState();
  const account = { state, maxPageSize, atomicBatches };
  const sample = options.sample ? seedSample(state) : undefined;

  const server = await serve(options.port, (app) => {
    answerErrors(app);
    addFrontProxy(app, { secretKey, readOnly, rateLimit });
    zoneRoutes(app, account);
    recordRoutes(app, account);
    versionRoutes(app, account);
    fileRoutes(app, account);
    certificateRoutes(app, account);
    domainRoutes(app, account);
    searchRoutes(app, account);
    orderRoutes(app, account);
    app.get(BASE, async () => SERVICE);
    app.get('/organizations', async () => ({ organizations: [{ id: ORGANIZATION_ID, name: 'Example', users: [] }] }));
  });
  return { ...server, credentials: { secret_key: secretKey, project_id: PROJECT_ID }, sample, state };
}

export const scaleway: Simulator = { service: 'scaleway', start: startScaleway };
