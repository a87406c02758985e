import { serve } from '../frame/serve.js';
import type { RunningSimulator, Simulator, SimulatorOptions } from '../simulator.js';
import { guardAccess } from './access.js';
import { answerErrors } from './errors.js';
import { resolveLoosePaths } from './loose-paths.js';
import { domainRoutes } from './routes/domains.js';
import { offerRoutes } from './routes/offers.js';
import { orderRoutes } from './routes/orders.js';
import { recordRoutes } from './routes/records.js';
import { seedSample } from './sample.js';
import { type Settings, settingsFrom } from './settings.js';
import { GoDaddyState } from './state.js';

export type GoDaddyOptions = SimulatorOptions & Partial<Settings>;

export interface RunningGoDaddy extends RunningSimulator {
  credentials: { token: string };
  /** The same account under the classic `sso-key` scheme. */
  keyCredentials: { key: string; secret: string };
  state: GoDaddyState;
}

export async function startGoDaddy(options: GoDaddyOptions = {}): Promise<RunningGoDaddy> {
  const settings = settingsFrom(options);
  const state = new GoDaddyState();
  const sample = options.sample ? seedSample(state) : undefined;

  const server = await serve(options.port, (app) => {
    answerErrors(app);
    resolveLoosePaths(app);
    guardAccess(app, state, settings);
    domainRoutes(app, state, settings);
    offerRoutes(app, state);
    orderRoutes(app, state);
    recordRoutes(app, state, settings);
  });
  const { token, key, secret } = settings;
  return { ...server, credentials: { token }, keyCredentials: { key, secret }, sample, state };
}

export const godaddy: Simulator = { service: 'godaddy', start: startGoDaddy };
