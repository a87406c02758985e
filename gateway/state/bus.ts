import type { Logger } from 'pino';

/** Tells every node, this one too. A node that is not connected at that moment never hears of it. */
export interface Bus {
  /** Never rejects. */
  publish(channel: string, text: string): Promise<void>;
  /** Gives the function that ends the subscription. A listener that throws is logged, and stops no other. */
  subscribe(channel: string, listener: (text: string) => void): () => void;
}

export function createMemoryBus(logger: Logger): Bus {
  const channels = new Map<string, Set<{ listener(text: string): void }>>();
  return {
    async publish(channel, text) {
      for (const { listener } of [...(channels.get(channel) ?? [])]) {
        try {
          listener(text);
        } catch (error) {
          logger.error({ reason: String(error) }, 'a listener failed');
        }
      }
    },
    subscribe(channel, listener) {
      const subscription = { listener };
      const subscriptions = (channels.get(channel) ?? new Set()).add(subscription);
      channels.set(channel, subscriptions);
      return () => {
        if (subscriptions.delete(subscription) && subscriptions.size === 0) channels.delete(channel);
      };
    },
  };
}
