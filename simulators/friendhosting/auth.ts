import { required } from './call.js';
import { refuse } from './codes.js';
import { FriendhostingState } from './state.js';

export interface Account {
  login: string;
  apiKey: string;
  password: string;
  state: FriendhostingState;
}

/** Returns the state that the request works on. */
export function authenticate(params: Map<string, string>, ip: string, account: Account): FriendhostingState {
  const { state } = account;
  const login = required({ params }, 'login', 3);
  if (params.has('pass') && params.has('apikey')) refuse(9);
  const field = params.has('pass') ? 'pass' : 'apikey';
  const secret = required({ params }, field, 6);
  if (login === 'test') return field === 'pass' && secret === 'test' ? throwaway(state) : refuse(7);
  if (login !== account.login) refuse(4);
  if (!state.apiEnabled) refuse(5);
  if (secret !== (field === 'pass' ? account.password : account.apiKey)) refuse(7);
  if (state.allowedIps.length > 0 && !state.allowedIps.includes(ip)) refuse(54);
  return state;
}

/** The test login sees the real plans, can afford any of them, and keeps nothing. */
function throwaway({ now, plans, currency }: FriendhostingState): FriendhostingState {
  const state = new FriendhostingState(now);
  state.plans.push(...plans);
  return Object.assign(state, { currency, balance: 1_000_000 });
}
