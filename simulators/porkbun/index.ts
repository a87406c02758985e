import { serve } from '../frame/serve.js';
import type { RunningSimulator, Simulator, SimulatorOptions } from '../simulator.js';
import { Api } from './api.js';
import { answerErrors } from './errors.js';
import { Limits } from './limits.js';
import { domainRoutes } from './routes/domains.js';
import { orderRoutes } from './routes/orders.js';
import { recordRoutes } from './routes/records.js';
import { seedSample } from './sample.js';
import { readSettings, type Settings } from './settings.js';
import { PorkbunState } from './state.js';

export interface PorkbunOptions extends SimulatorOptions, Partial<Settings> {}

export interface RunningPorkbun extends RunningSimulator {
  credentials: { api_key: string; secret_key: string };
  state: PorkbunState;
}

export async function startPorkbun(options: PorkbunOptions = {}): Promise<RunningPorkbun> {
  const settings = readSettings(options);
  const state = new PorkbunState();
  const account = { state, settings, limits: new Limits(settings.form, options.rateLimit ?? true) };
  const sample = options.sample ? seedSample(state) : undefined;

  const server = await serve(options.port, (app) => {
    const api = new Api(app, account);
    answerErrors(app, settings);
    api.read('/ping', () => ({ yourIp: '127.0.0.1' }));
    domainRoutes(api, account);
    orderRoutes(api, account);
    recordRoutes(api, account);
  });
  return { ...server, credentials: { api_key: settings.apiKey, secret_key: settings.secretKey }, sample, state };
}

export const porkbun: Simulator = { service: 'porkbun', start: startPorkbun };
