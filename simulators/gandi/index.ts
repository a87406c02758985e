import { checkCount } from '../frame/options.js';
import { serve } from '../frame/serve.js';
import type { RunningSimulator, Simulator, SimulatorOptions } from '../simulator.js';
import { USER } from './account.js';
import { answerErrors } from './errors.js';
import { addFrontProxy } from './front-proxy.js';
import { authorizeRoutes } from './id/authorize.js';
import { Grants } from './id/grants.js';
import { tokenRoutes } from './id/token.js';
import { checkRoutes } from './routes/check.js';
import { domainRoutes } from './routes/domains.js';
import { forwardRoutes } from './routes/forwards.js';
import { recordListRoutes } from './routes/record-lists.js';
import { recordSetRoutes } from './routes/record-sets.js';
import { registrationRoutes } from './routes/registration.js';
import { renewalRoutes } from './routes/renewal.js';
import { zoneRoutes } from './routes/zones.js';
import { seedSample } from './sample.js';
import { GandiState } from './state.js';

export interface GandiOptions extends SimulatorOptions {
  /** The one personal access token that is accepted. */
  token?: string;
  /** A key for the deprecated `Apikey` scheme. None is accepted if left out. */
  apiKey?: string;
  /** A larger `per_page` is cut to this without a word. */
  maxPageSize?: number;
  /** Puts everything in this organization: the zone list is then empty unless `sharing_id` names it. */
  sharingId?: string;
}

export interface RunningGandi extends RunningSimulator {
  credentials: { token: string };
  state: GandiState;
  grants: Grants;
}

export async function startGandi(options: GandiOptions = {}): Promise<RunningGandi> {
  const { token = 'gandi-simulator-token', apiKey, maxPageSize = 500, sharingId, rateLimit = true } = options;
  checkCount('maxPageSize', maxPageSize);
  const state = new GandiState();
  const grants = new Grants();
  const account = { state, maxPageSize, sharingId };
  const sample = options.sample ? seedSample(state) : undefined;

  const server = await serve(options.port, (app) => {
    answerErrors(app);
    authorizeRoutes(app, grants);
    tokenRoutes(app, grants, token);
    addFrontProxy(app, { token, apiKey, rateLimit, grants });
    domainRoutes(app, account);
    checkRoutes(app, account);
    registrationRoutes(app, account);
    renewalRoutes(app, account);
    zoneRoutes(app, account);
    recordListRoutes(app, account);
    recordSetRoutes(app, account);
    forwardRoutes(app, account);
    app.get('/v5/organization/user-info', async () => USER);
  });
  return { ...server, credentials: { token }, oauth: grants.application, sample, state, grants };
}

export const gandi: Simulator = { service: 'gandi', start: startGandi };
