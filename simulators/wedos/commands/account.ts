import { refuse } from '../codes.js';
import type { Commands } from '../command.js';
import { isDate } from '../dates.js';
import type { Movement } from '../state.js';

export const accountCommands: Commands = {
  ping() {
    return () => undefined;
  },

  'credit-info'({ state }) {
    return () => ({ data: { amount: state.credit.toFixed(2), currency: 'CZK' } });
  },

  'account-list'({ data, state, dialect }) {
    const from = data.required('date_from', 3004);
    const to = data.required('date_to', 3004);
    if (!isDate(from) || !isDate(to) || from > to) refuse(3005);
    const found = state.movements.filter(({ createdDate }) => createdDate >= from && createdDate.slice(0, 10) <= to);
    const byId = Object.fromEntries(found.map((movement) => [movement.id, view(movement)]));
    return () => ({ data: found.length > 0 ? byId : dialect.empty() });
  },
};

function view({ id, description, amount, createdDate }: Movement): Record<string, string> {
  return {
    ID: String(id),
    type: amount < 0 ? 'payment' : 'deposit',
    num: String(id),
    description,
    amount: amount.toFixed(2),
    bill_num: '',
    bill_date: '',
    blocked: '0',
    created_date: createdDate,
  };
}
