import type { FastifyInstance, FastifyRequest } from 'fastify';
import { bodyOf, isForm, pathOf } from '../frame/request.js';
import { type Account, authenticate } from './auth.js';
import { errorFields, Refusal, refuse } from './codes.js';
import { controlCommands } from './commands/controls.js';
import { purchaseCommands } from './commands/purchases.js';
import { readCommands } from './commands/reads.js';
import type { Dialect } from './dialect.js';
import { inDialect, phpJson, phpSerialize, type Result } from './wire.js';

const COMMANDS = new Map(Object.entries({ ...readCommands, ...purchaseCommands, ...controlCommands }));

export function addEndpoint(app: FastifyInstance, account: Account, dialect: Dialect): void {
  app.route({
    method: ['GET', 'POST'],
    url: '/apih.php',
    handler: async (request, reply) => {
      const params = paramsOf(request);
      const result = inDialect(run(params, request.ip, account, dialect), dialect);
      const write = params.get('json') === '1' ? phpJson : phpSerialize;
      return reply.type('text/html; charset=UTF-8').send(write(result));
    },
  });
  app.setNotFoundHandler((_request, reply) => reply.code(404).type('text/html').send('<h1>Not Found</h1>'));
}

function run(params: Map<string, string>, ip: string, account: Account, dialect: Dialect): Result {
  try {
    const state = authenticate(params, ip, account);
    const name = params.get('command') ?? '';
    const command = COMMANDS.get(name) ?? refuse(8);
    const failure = state.takeFailure(name);
    if (failure) refuse(failure);
    return { status: 'SUCCESS', ...command({ params, state, dialect }) };
  } catch (error) {
    if (error instanceof Refusal) return { status: 'ERROR', ...errorFields(error.code) };
    throw error;
  }
}

/** As in PHP, the last of a repeated field wins, the body wins over the query, and a JSON body is not read. */
function paramsOf(request: FastifyRequest): Map<string, string> {
  const query = new URLSearchParams(request.url.slice(pathOf(request).length));
  return new Map([...query, ...new URLSearchParams(isForm(request) ? bodyOf(request) : '')]);
}
