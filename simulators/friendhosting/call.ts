import { type Code, refuse } from './codes.js';
import type { Dialect } from './dialect.js';
import type { Order } from './order.js';
import { KINDS, type Plan } from './plan.js';
import type { FriendhostingState } from './state.js';
import type { Result } from './wire.js';

export interface Call {
  params: Map<string, string>;
  state: FriendhostingState;
  dialect: Dialect;
}

export type Commands = Record<string, (call: Call) => Result>;

/** An empty field counts as missing. */
export function required({ params }: Pick<Call, 'params'>, name: string, code: Code): string {
  return params.get(name) || refuse(code);
}

export function kindOf({ params }: Call): Plan['vid'] {
  const vid = params.get('vid') || 'hosting';
  return KINDS.find((kind) => kind === vid) ?? refuse(24);
}

export function orderOf(call: Call, unknownCode: Code = 19): Order {
  const id = required(call, 'orderid', 18);
  return call.state.orders.find(({ orderid }) => String(orderid) === id) ?? refuse(unknownCode);
}

export function checkPaid({ state }: Call, order: Order): void {
  if (state.purchases.some(({ orderid, paid }) => orderid === order.orderid && !paid)) refuse(20);
}
