import type { Bus } from '../bus.js';
import type { Connection } from './connection.js';

/**
 * One channel of Redis's carries all of the bus's, so that a subscription holds from the moment it is made.
 * `here` tells this node's listeners, who are the only ones to hear while Redis is away.
 */
export async function createRedisBus({ commands, subscriber, channelOf }: Connection, here: Bus): Promise<Bus> {
  const carrier = channelOf('bus');
  const self = crypto.randomUUID();
  subscriber.on('message', (name, message) => {
    if (name !== carrier) return;
    const [sender, channel, text] = parse(message);
    if (sender !== self && channel !== undefined && text !== undefined) void here.publish(channel, text);
  });
  await subscriber.subscribe(carrier);

  return {
    subscribe: here.subscribe,
    async publish(channel, text) {
      const sent = commands.publish(carrier, JSON.stringify([self, channel, text])).catch(() => {});
      await Promise.all([here.publish(channel, text), sent]);
    },
  };
}

function parse(message: string): string[] {
  try {
    return Array.from(JSON.parse(message), String);
  } catch {
    return [];
  }
}
