import { refuse, textOf } from '../codes.js';
import type { Commands } from '../command.js';

export const queueCommands: Commands = {
  'ping-async'({ state, origin }) {
    return () => {
      state.accept({ origin, finish: () => ({ round: 1, time: Math.floor(state.now() / 1000), done: 1 }) });
      return { code: 1001 };
    };
  },

  'poll-req'({ state, dialect }) {
    if (!state.polling) refuse(2150);
    return () => {
      const [oldest] = state.notifications;
      if (!oldest) return { code: 1003 };
      const { id, code, timestamp, ...rest } = oldest;
      const outcome = { code: dialect.number(code), result: textOf(code), timestamp: dialect.number(timestamp) };
      return { data: { notify: { ...outcome, ...rest, [dialect.notificationId]: dialect.number(id) } } };
    };
  },

  'poll-ack'({ data, state }) {
    if (!state.polling) refuse(2150);
    const id = data.required('id');
    if (id !== state.notifications[0]?.id.toString()) refuse(2151);
    return () => {
      state.notifications.shift();
      return { code: 1002 };
    };
  },
};
