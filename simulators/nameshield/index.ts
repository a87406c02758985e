import { serve } from '../frame/serve.js';
import type { RunningSimulator, Simulator, SimulatorOptions } from '../simulator.js';
import { answerErrors } from './errors.js';
import { addFrontProxy } from './front-proxy.js';
import { recordRoutes } from './routes/records.js';
import { registrarRoutes } from './routes/registrar.js';
import { zoneRoutes } from './routes/zones.js';
import { seedSample } from './sample.js';
import { NameshieldState } from './state.js';

const MAX_TOKENS = 10;

export interface NameshieldOptions extends SimulatorOptions {
  /** The bearer token that `credentials` gives. */
  token?: string;
  /** More tokens of the same user, each with its own rate limit. */
  otherTokens?: string[];
  /** Callers from any other address get a 403. All are allowed if left out. */
  allowedIps?: string[];
  /** The one version under `/dns` that answers. */
  dnsVersion?: 'v2' | 'v3' | 'v4';
  /** The field that marks pending edits. Nameshield's own name for it is not known. */
  pendingField?: string;
}

export interface RunningNameshield extends RunningSimulator {
  credentials: { token: string };
  state: NameshieldState;
}

export async function startNameshield(options: NameshieldOptions = {}): Promise<RunningNameshield> {
  const { token = '00000000-1111-4222-8333-444444444444', otherTokens = [], allowedIps, rateLimit = true } = options;
  const { dnsVersion = 'v3', pendingField = 'pending_action' } = options;
  const tokens = [token, ...otherTokens];
  if (tokens.length > MAX_TOKENS) throw new RangeError(`An account holds ${MAX_TOKENS} tokens, not ${tokens.length}.`);
  const state = new NameshieldState();
  const account = { state, base: `/dns/${dnsVersion}`, pendingField };
  const sample = options.sample ? seedSample(state) : undefined;

  const server = await serve(options.port, (app) => {
    answerErrors(app);
    addFrontProxy(app, { tokens, allowedIps, rateLimit });
    zoneRoutes(app, account);
    recordRoutes(app, account);
    registrarRoutes(app, state);
  });
  return { ...server, credentials: { token }, sample, state };
}

export const nameshield: Simulator = { service: 'nameshield', start: startNameshield };
