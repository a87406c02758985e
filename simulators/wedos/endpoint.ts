import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { authenticate, type Credentials } from './auth.js';
import { Refusal, refuse, textOf } from './codes.js';
import type { Command } from './command.js';
import type { Dialect } from './dialect.js';
import { readDocument, readEnvelope } from './envelope.js';
import type { Fields } from './fields.js';
import type { Limits } from './limits.js';
import type { WedosState } from './state.js';

export interface Endpoint {
  state: WedosState;
  credentials: Credentials;
  dialect: Dialect;
  commands: Map<string, Command>;
  limits: Limits | undefined;
  createDelayMs: number;
}

const PAGES = {
  'protection-page': '<!DOCTYPE html><html><head><title>Protection</title></head><body>Verifying you.</body></html>',
  'agent-limit': 'User-Agent Rate Limit',
};

export function addEndpoint(app: FastifyInstance, endpoint: Endpoint): void {
  app.all('/wapi/json', async (request, reply) => {
    const body = await answer(request, endpoint);
    return reply.type('text/html; charset=UTF-8').send(body);
  });
  app.setNotFoundHandler((_request, reply) => reply.code(404).type('text/html').send('<h1>Not Found</h1>'));
}

async function answer(request: FastifyRequest, endpoint: Endpoint): Promise<string> {
  const { state, credentials, dialect, commands, limits, createDelayMs } = endpoint;
  const now = state.now();
  const seconds = Math.floor(now / 1000);
  const svTRID = `${seconds}.${String(now % 1000).padStart(4, '0')}.${state.nextId()}`;
  let document: Fields | undefined;
  const respond = (code: number, result: string, data?: unknown) => {
    const [clTRID, command, test] = ['clTRID', 'command', 'test'].map((key) => document?.raw(key));
    const timestamp = dialect.number(seconds);
    return JSON.stringify({
      response: { code: dialect.number(code), result, timestamp, clTRID, svTRID, command, data, test },
    });
  };

  try {
    limits?.checkBlock(now);
    document = readDocument(request);
    const envelope = readEnvelope(document);
    authenticate(envelope, credentials, now);
    if (!state.allowedIps.includes(request.ip)) refuse(2051);
    limits?.checkQuotas(envelope.command, now);
    const command = commands.get(envelope.command) ?? refuse(2010);
    const failure = state.takeFailure(envelope.command);
    if (typeof failure === 'string') return PAGES[failure];
    if (failure) refuse(failure);

    const origin = { command: envelope.command, clTRID: document.optional('clTRID'), svTRID };
    const work = command({ data: envelope.data, state, dialect, origin });
    if (envelope.test) return respond(1000, textOf(1000));
    const { code = 1000, data } = work() ?? {};
    if (envelope.command === 'domain-create' && createDelayMs) await sleep(createDelayMs, undefined, { ref: false });
    return respond(code, textOf(code), data);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    state.failedRequests++;
    limits?.countFailure(now);
    return respond(error.code, error.message);
  }
}
