import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Invalid } from './errors.js';
import { readQuery } from './input.js';
import type { GandiState, Purchase } from './state.js';

/** A paid call that has passed validation. */
export interface Order {
  purchase: Purchase;
  /** Runs once the purchase is booked, and gives the 202's message. */
  start(): string;
}

const payer = z.object({ sharing_id: z.string().optional() });

/** Under `Dry-Run: 1` nothing is bought, and even invalid input is answered with a 200. */
export function placeOrder(reply: FastifyReply, state: GandiState, validate: () => Order): FastifyReply {
  if (reply.request.headers['dry-run'] === '1') return reply.send(dryRun(validate));
  const { sharing_id } = readQuery(reply.request, payer);
  const { purchase, start } = validate();
  state.purchases.push({ ...purchase, ...(sharing_id && { sharingId: sharing_id }) });
  return reply.code(202).send({ message: start() });
}

function dryRun(validate: () => Order): object {
  try {
    validate();
    return { status: 'success' };
  } catch (error) {
    if (error instanceof Invalid) return error.body;
    throw error;
  }
}
