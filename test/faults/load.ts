import { expect } from 'vitest';
import { send } from '../support/client.js';
import { steadyLoad } from '../support/steady-load.js';

/** Runs `fault` with the load flowing before and after it. */
export async function underLoad(ask, fault) {
  const load = steadyLoad(ask, 15);
  try {
    await load.flowing();
    await fault();
    await load.flowing();
  } finally {
    await load.stop();
  }
}

/** A request to one of the healthy routes of shop.ts, by turns a read, a write and a flow. */
export async function askHealthy(origin, id) {
  const [method, route] = [
    ['GET', 'items'],
    ['POST', 'items'],
    ['GET', 'flow'],
  ][Number(id.replace(/\D/g, '')) % 3];
  const { status, body } = await send(origin, method, `/${route}/${id}`, method === 'POST' ? { json: { id } } : {});
  expect({ status, body }).toEqual({ status: 200, body: { id, label: `item ${id}` } });
}
