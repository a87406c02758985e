import { createHash } from 'node:crypto';
import { Redis } from 'ioredis';
import type { Logger } from 'pino';
import type { RedisConfig } from '../../config/config.js';
import { StartError } from '../../start-error.js';
import { addressOf, reasonOf, unavailable } from '../unavailable.js';

/** After this much silence the connection is given up, and commands fail at once until there is a new one. */
const SILENCE_MS = 3000;
export const RECONNECT = { connectTimeout: SILENCE_MS, retryStrategy: () => 250, keepAlive: 10_000 };

/** A Lua script, which Redis runs as one step. */
export type Script<Reply> = (keys: string[], ...values: (string | number)[]) => Promise<Reply>;

/** A node's way to Redis. Nothing waits for a server that is away: it rejects with `store-unavailable`. */
export interface Connection {
  commands: Redis;
  subscriber: Redis;
  /** What is named may hold a secret or an address, so a key has only its hash. */
  keyOf(kind: string, ...named: unknown[]): string;
  channelOf(name: string): string;
  script<Reply>(name: string, lua: string): Script<Reply>;
  close(): void;
}

export function failClosed(error: unknown): never {
  throw unavailable('Redis', error);
}

export function hashOf(...values: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(values)).digest('base64url');
}

export async function connect({ url, prefix }: RedisConfig, logger: Logger): Promise<Connection> {
  const commands = await open(url);
  const subscriber = await open(url).catch((error) => {
    commands.disconnect();
    throw error;
  });
  let reachable = true;
  commands.on('reconnecting', () => {
    if (reachable) logger.error({ redis: addressOf(url) }, 'Redis is away');
    reachable = false;
  });
  commands.on('ready', () => {
    logger.info({ redis: addressOf(url) }, 'Redis is back');
    reachable = true;
  });

  return {
    commands,
    subscriber,
    keyOf: (kind, ...named) => `${prefix}:${kind}:${hashOf(...named)}`,
    // Unlike keys, channels are common to all of a server's numbered databases.
    channelOf: (name) => `${prefix}:${commands.options.db}:${name}`,
    script<Reply>(name: string, lua: string): Script<Reply> {
      commands.defineCommand(name, { lua });
      const run: (...values: unknown[]) => Promise<Reply> = Reflect.get(commands, name);
      return (keys, ...values) => run.call(commands, keys.length, ...keys, ...values).catch(failClosed);
    },
    close() {
      commands.disconnect();
      subscriber.disconnect();
    },
  };
}

async function open(url: string): Promise<Redis> {
  const client = new Redis(url, {
    ...RECONNECT,
    lazyConnect: true,
    socketTimeout: SILENCE_MS,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    autoResendUnfulfilledCommands: false,
    // A primary that has been made a replica: its name will soon lead to the new one.
    reconnectOnError: ({ message }) => message.startsWith('READONLY'),
  });
  let failure: unknown;
  client.on('error', (error) => {
    failure ??= error;
  });
  await client.connect().catch((error) => {
    failure ??= error;
  });
  // A database number that does not exist is only an error event, and leaves the client in database 0.
  if (failure === undefined) return client;
  client.disconnect();
  throw new StartError(`Redis at ${addressOf(url)} cannot be used: ${reasonOf(failure)}`);
}
