import { serve } from '../frame/serve.js';
import type { RunningSimulator, Simulator, SimulatorOptions } from '../simulator.js';
import { chooseDialect, type Dialect } from './dialect.js';
import { addEndpoint } from './endpoint.js';
import { seedSample } from './sample.js';
import { FriendhostingState } from './state.js';

export interface FriendhostingOptions extends SimulatorOptions, Partial<Dialect> {
  login?: string;
  apiKey?: string;
  /** Accepted in place of the key. It is not in `credentials`, since a request may carry only one of the two. */
  password?: string;
  /** Milliseconds since 1970. Order dates follow it. */
  now?: () => number;
}

export interface RunningFriendhosting extends RunningSimulator {
  credentials: { login: string; api_key: string };
  state: FriendhostingState;
}

export async function startFriendhosting(options: FriendhostingOptions = {}): Promise<RunningFriendhosting> {
  // The default key only works if it is percent-encoded.
  const { login = 'hosting-admin', apiKey = 'friendhosting-simulator-k3y+/=' } = options;
  const { password = 'friendhosting-simulator-password', now = Date.now } = options;
  const dialect = chooseDialect(options);
  const state = new FriendhostingState(now);
  if (options.sample) seedSample(state);

  const server = await serve(options.port, (app) => addEndpoint(app, { login, apiKey, password, state }, dialect));
  return { ...server, credentials: { login, api_key: apiKey }, state };
}

export const friendhosting: Simulator = { service: 'friendhosting', start: startFriendhosting };
