import { serve } from '../frame/serve.js';
import type { RunningSimulator, Simulator, SimulatorOptions } from '../simulator.js';
import { guardAccess } from './access.js';
import { answerErrors } from './errors.js';
import { domainRoutes } from './routes/domains.js';
import { recordRoutes } from './routes/records.js';
import { registrationRoutes } from './routes/registration.js';
import { seedSample } from './sample.js';
import { type Settings, settingsFrom } from './settings.js';
import { NameComState } from './state.js';

export type NameComOptions = SimulatorOptions & Partial<Settings>;

export interface RunningNameCom extends RunningSimulator {
  credentials: { username: string; token: string };
  state: NameComState;
}

export async function startNameCom(options: NameComOptions = {}): Promise<RunningNameCom> {
  const settings = settingsFrom(options);
  const state = new NameComState();
  const sample = options.sample ? seedSample(state) : undefined;

  const server = await serve(options.port, (app) => {
    answerErrors(app);
    guardAccess(app, settings);
    domainRoutes(app, state, settings);
    registrationRoutes(app, state);
    recordRoutes(app, state, settings);
  });
  return { ...server, credentials: { username: settings.username, token: settings.token }, sample, state };
}

export const namecom: Simulator = { service: 'namecom', start: startNameCom };
