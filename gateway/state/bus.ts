import { EventEmitter } from 'node:events';

/** Tells every node, this one too. A node that is not connected at that moment never hears of it. */
export interface Bus {
  publish(channel: string, text: string): Promise<void>;
  /** Gives the function that ends the subscription. */
  subscribe(channel: string, listener: (text: string) => void): () => void;
}

export function createMemoryBus(): Bus {
  const emitter = new EventEmitter().setMaxListeners(0);
  return {
    async publish(channel, text) {
      emitter.emit(`to ${channel}`, text);
    },
    subscribe(channel, listener) {
      emitter.on(`to ${channel}`, listener);
      return () => void emitter.off(`to ${channel}`, listener);
    },
  };
}
