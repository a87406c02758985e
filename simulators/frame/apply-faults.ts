import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Fault } from '../simulator.js';
import type { FaultQueue } from './fault-queue.js';
import { bodyOf, pathOf, queryOf } from './request.js';

/** Faults strike ahead of the vendor's own checks, as a broken network or front proxy would. */
export function applyFaults(app: FastifyInstance, faults: FaultQueue, closing: AbortSignal): void {
  const answerLost = new WeakSet<FastifyRequest>();

  app.addHook('preValidation', async (request, reply) => {
    const fault = faults.take(request.method, pathOf(request), () => [queryOf(request), bodyOf(request)]);
    if (!fault) return;
    if (fault.delayMs) await sleep(fault.delayMs, undefined, { signal: closing });
    if (fault.respond) return respond(reply, fault.respond);
    if (fault.reset === 'after') answerLost.add(request);
    if (fault.reset === 'before') {
      reply.hijack();
      reset(request);
    }
  });

  app.addHook('onSend', async (request) => {
    if (answerLost.has(request)) reset(request);
  });
}

function respond(reply: FastifyReply, { status, headers = {}, body }: NonNullable<Fault['respond']>): FastifyReply {
  // Fastify would add a charset to a string's media type; bytes go out under the headers exactly as given.
  const text = typeof body === 'object' ? JSON.stringify(body) : (body ?? '');
  const type = typeof body === 'object' ? 'application/json' : 'text/plain';
  return reply.code(status).type(type).headers(headers).send(Buffer.from(text));
}

function reset({ socket }: FastifyRequest): void {
  if (!socket.destroyed) socket.resetAndDestroy();
}
