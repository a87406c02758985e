import { refuse } from '../codes.js';
import type { Commands } from '../command.js';
import { toDocument } from '../notifications.js';

export const queueCommands: Commands = {
  'ping-async'({ state, origin }) {
    return () => {
      state.accept({ origin, finish: () => ({ round: 1, time: Math.floor(state.now() / 1000), done: 1 }) });
      return { code: 1001 };
    };
  },

  'poll-req'({ state, dialect }) {
    if (!state.polling || state.pushUrl) refuse(2150);
    return () => {
      const [oldest] = state.notifications;
      if (!oldest) return { code: 1003 };
      return { data: { notify: toDocument(oldest, dialect) } };
    };
  },

  'poll-ack'({ data, state }) {
    if (!state.polling || state.pushUrl) refuse(2150);
    const id = data.required('id');
    if (id !== state.notifications[0]?.id.toString()) refuse(2151);
    return () => {
      state.notifications.shift();
      return { code: 1002 };
    };
  },
};
