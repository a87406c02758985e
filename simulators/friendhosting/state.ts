import { toCents } from '../frame/prices.js';
import type { Code } from './codes.js';
import { dateOf, monthsAfter, type Order, STATUS } from './order.js';
import { newPlan, type Plan } from './plan.js';

export interface Purchase {
  process: 'create' | 'renew';
  orderid: number;
  months: number;
  cost: number;
  paid: boolean;
}

/** One Friendhosting account. Tests may read and change everything directly. */
export class FriendhostingState {
  readonly plans: Plan[] = [];
  readonly orders: Order[] = [];
  /** Every accepted order and renewal, paid or not. */
  readonly purchases: Purchase[] = [];
  balance = 100;
  currency = 'EUR';
  apiEnabled = true;
  /** Any address if empty. */
  allowedIps: string[] = [];
  readonly now: () => number;
  #holding = false;
  #waiting: Purchase[] = [];
  #failures: { command: string; code: Code }[] = [];

  constructor(now: () => number) {
    this.now = now;
  }

  get today(): string {
    return dateOf(this.now());
  }

  addPlan(fields: Partial<Plan> = {}): Plan {
    const plan = newPlan(Math.max(0, ...this.plans.map(({ id }) => id)) + 1, fields);
    this.plans.push(plan);
    return plan;
  }

  /** Active and paid for a year, unless `fields` say otherwise. */
  addOrder(plan: Plan, fields: Partial<Order> = {}): Order {
    const { today } = this;
    const order: Order = {
      orderid: this.orders.reduce((last, { orderid }) => Math.max(last, orderid), 500) + 1,
      plan,
      addons: [],
      domain: '',
      domainReg: 0,
      status: STATUS.active,
      orderdate: today,
      startdate: today,
      todate: monthsAfter(today, 12),
      restarts: 0,
      reinstalls: 0,
      ...fields,
    };
    this.orders.push(order);
    return order;
  }

  order(orderid: number): Order {
    const order = this.orders.find((candidate) => candidate.orderid === orderid);
    if (!order) throw new Error(`There is no order ${orderid}: call addOrder first.`);
    return order;
  }

  /** Returns the warning, if the purchase has to wait for staff or for money. */
  buy(wanted: Omit<Purchase, 'paid'>): 30 | 31 | undefined {
    const purchase = { ...wanted, paid: false };
    this.purchases.push(purchase);
    return this.#pay(purchase);
  }

  /** Adds to the balance, and pays what waits for it. */
  deposit(amount: number): void {
    this.balance = toCents(this.balance + amount);
    for (const purchase of this.purchases) if (!purchase.paid) this.#pay(purchase);
  }

  /** From now on, orders and renewals answer 30 and wait for `finishWork`, as those of a manual plan always do. */
  holdWork(): void {
    this.#holding = true;
  }

  finishWork(): void {
    this.#holding = false;
    for (const purchase of this.#waiting.splice(0)) this.#deliver(purchase);
  }

  /** All commands share one path, so a fault cannot single one out. This fails it once. */
  failNext(command: string, code: Code): void {
    this.#failures.push({ command, code });
  }

  takeFailure(command: string): Code | undefined {
    const index = this.#failures.findIndex((failure) => failure.command === command);
    return index < 0 ? undefined : this.#failures.splice(index, 1)[0]?.code;
  }

  #pay(purchase: Purchase): 30 | 31 | undefined {
    if (purchase.cost > this.balance) return 31;
    this.balance = toCents(this.balance - purchase.cost);
    purchase.paid = true;
    const order = this.order(purchase.orderid);
    if (!this.#holding && !order.plan.manual) return void this.#deliver(purchase);
    if (purchase.process === 'create') order.status = STATUS.inProgress;
    this.#waiting.push(purchase);
    return 30;
  }

  #deliver({ process, orderid, months }: Purchase): void {
    const order = this.order(orderid);
    if (process === 'create') Object.assign(order, { status: STATUS.active, startdate: this.today });
    order.todate = monthsAfter(order.todate ?? this.today, months);
  }
}
