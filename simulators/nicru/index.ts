import { checkCount } from '../frame/options.js';
import { serve } from '../frame/serve.js';
import type { RunningSimulator, Simulator, SimulatorOptions } from '../simulator.js';
import { answerErrors } from './envelope.js';
import { addOAuth, type Credentials } from './oauth.js';
import { fileRoutes } from './routes/files.js';
import { recordRoutes } from './routes/records.js';
import { settingRoutes } from './routes/settings.js';
import { zoneRoutes } from './routes/zones.js';
import { seedSample } from './sample.js';
import { NicruState } from './state.js';
import { Tokens } from './tokens.js';

export interface NicruOptions extends SimulatorOptions {
  clientId?: string;
  clientSecret?: string;
  /** The contract number. */
  username?: string;
  password?: string;
  /** The life of an access token. */
  tokenSeconds?: number;
  /** The clock, in milliseconds. */
  now?: () => number;
}

export interface RunningNicru extends RunningSimulator {
  credentials: Credentials;
  state: NicruState;
}

export async function startNicru(options: NicruOptions = {}): Promise<RunningNicru> {
  const { tokenSeconds = 3600, now = Date.now } = options;
  checkCount('tokenSeconds', tokenSeconds);
  const credentials = {
    client_id: options.clientId ?? 'nicru-simulator-app',
    client_secret: options.clientSecret ?? 'nicru-simulator-secret',
    username: options.username ?? '123456/NIC-D',
    password: options.password ?? 'nicru simulator p@ss&word',
  };
  const state = new NicruState(credentials.username, new Tokens(tokenSeconds, now), now);
  const sample = options.sample ? seedSample(state) : undefined;

  const server = await serve(options.port, (app) => {
    answerErrors(app);
    addOAuth(app, state.tokens, { ...credentials });
    zoneRoutes(app, state);
    recordRoutes(app, state);
    fileRoutes(app, state);
    settingRoutes(app, state);
  });
  return { ...server, credentials, sample, state };
}

export const nicru: Simulator = { service: 'nicru', start: startNicru };
