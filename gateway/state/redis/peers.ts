import { StartError } from '../../start-error.js';
import type { Connection } from './connection.js';

const COUNT_MS = 1000;

export interface Peers {
  /** How many nodes there were, this one included, when Redis last said. */
  count(): number;
  close(): void;
}

/** A node is present for as long as it is subscribed, so one that dies leaves nothing behind. */
export async function joinPeers({ commands, subscriber, channelOf }: Connection, storeId?: string): Promise<Peers> {
  const everyone = channelOf('nodes');
  await subscriber.subscribe(everyone);
  if (storeId !== undefined) {
    await subscriber.subscribe(channelOf(`store:${storeId}`));
    const stores = await commands.pubsub('CHANNELS', channelOf('store:*'));
    if (stores.length > 1) {
      throw new StartError(
        'Another node uses this Redis with a different store. Give every node the same "database", ' +
          'or, if it is another gateway, give each its own "redis: { url, prefix }".',
      );
    }
  }

  let count = 1;
  // This is also the traffic by which a connection that has gone silent is found out.
  const recount = async (): Promise<void> => {
    const [[, present]] = await Promise.all([commands.pubsub('NUMSUB', everyone), subscriber.ping()]);
    // Nodes come back one by one after an outage, so a lower count is believed only gradually.
    count = Math.max(Number(present), count - 0.1, 1);
  };
  await recount();
  const timer = setInterval(() => recount().catch(() => {}), COUNT_MS).unref();
  return { count: () => Math.ceil(count), close: () => clearInterval(timer) };
}
