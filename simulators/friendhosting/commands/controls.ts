import { type Call, type Commands, checkPaid, orderOf } from '../call.js';
import { refuse } from '../codes.js';
import { daysLeft, type Order, STATUS } from '../order.js';

export const controlCommands: Commands = {
  suspendOrder(call) {
    const order = processed(call);
    if (order.status === STATUS.suspended) refuse(21);
    order.status = STATUS.suspended;
    return { orderid: order.orderid };
  },

  unSuspendOrder(call) {
    const order = processed(call);
    if (order.status === STATUS.active) refuse(22);
    if (daysLeft(order, call.state.today) < 0) refuse(23);
    order.status = STATUS.active;
    return { orderid: order.orderid };
  },

  restartOrder(call) {
    const order = runningServer(call);
    order.restarts++;
    return { orderid: order.orderid };
  },

  reinstallOrder(call) {
    const order = runningServer(call);
    order.reinstalls++;
    return { orderid: order.orderid };
  },
};

function processed(call: Call): Order {
  const order = orderOf(call);
  if (order.status === STATUS.active || order.status === STATUS.suspended) return order;
  checkPaid(call, order);
  return refuse(25);
}

function runningServer(call: Call): Order {
  const order = processed(call);
  if (!order.plan.controllable) refuse(25);
  if (daysLeft(order, call.state.today) < 0) refuse(23);
  return order.status === STATUS.suspended ? refuse(21) : order;
}
