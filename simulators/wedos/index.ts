import { serve } from '../frame/serve.js';
import type { RunningSimulator, Simulator, SimulatorOptions } from '../simulator.js';
import type { Credentials } from './auth.js';
import { accountCommands } from './commands/account.js';
import { contactCommands } from './commands/contacts.js';
import { domainCommands } from './commands/domains.js';
import { nssetCommands } from './commands/nssets.js';
import { orderCommands } from './commands/orders.js';
import { queueCommands } from './commands/queue.js';
import { rowCommands } from './commands/rows.js';
import { zoneCommands } from './commands/zones.js';
import { Dialect, type DialectOptions } from './dialect.js';
import { addEndpoint } from './endpoint.js';
import { Limits } from './limits.js';
import { startPushing } from './push.js';
import { seedSample } from './sample.js';
import { WedosState } from './state.js';

export interface WedosOptions extends SimulatorOptions, DialectOptions, Partial<Credentials> {
  /** Milliseconds since 1970. The hourly hash, the limits, all dates and automatic publishing follow it. */
  now?: () => number;
  /** How long the answer to `domain-create` takes. WEDOS needs 5 to 20 seconds. */
  createDelayMs?: number;
  /** The wait before a push that was not answered 200 is sent again. */
  pushRetryMs?: number;
}

export interface RunningWedos extends RunningSimulator {
  credentials: Credentials;
  state: WedosState;
}

export async function startWedos(options: WedosOptions = {}): Promise<RunningWedos> {
  const { user = 'api@example.com', password = 'wedos-simulator-password', createDelayMs = 0 } = options;
  const credentials = { user, password };
  const dialect = new Dialect(options);
  const limits = options.rateLimit === false ? undefined : new Limits();
  const state = new WedosState(options.now ?? Date.now);
  const sample = options.sample ? seedSample(state) : undefined;
  const commands = new Map(
    Object.entries({
      ...accountCommands,
      ...domainCommands,
      ...orderCommands,
      ...contactCommands,
      ...nssetCommands,
      ...zoneCommands,
      ...rowCommands,
      ...queueCommands,
    }),
  );

  const endpoint = { state, credentials, dialect, commands, limits, createDelayMs };
  const server = await serve(options.port, (app) => addEndpoint(app, endpoint));
  const stopPushing = startPushing(state, dialect, options.pushRetryMs ?? 180_000);
  const close = (): Promise<void> => {
    stopPushing();
    return server.close();
  };
  return { ...server, close, credentials: { ...credentials }, sample, state };
}

export const wedos: Simulator = { service: 'wedos', start: startWedos };
