import type { FastifyInstance } from 'fastify';
import { RateWindow } from '../frame/rate-window.js';
import { authenticate, type Credentials } from './auth.js';
import type { Account, Command } from './command.js';
import { findCommand } from './commands/index.js';
import { envelope } from './envelope.js';
import { Failure } from './errors.js';
import { Params } from './params.js';

interface Access {
  credentials: Credentials;
  rateLimit: boolean;
  throttleInXml: boolean;
}

const XML = 'text/xml; charset=utf-8';
const THROTTLED_PAGE = '<html><head><title>405 Not Allowed</title></head><body><h1>405 Not Allowed</h1></body></html>';

export function addEndpoint(app: FastifyInstance, account: Account, access: Access): void {
  const windows = [new RateWindow(50, 60_000), new RateWindow(700, 3_600_000), new RateWindow(8000, 86_400_000)];
  app.route({
    method: ['GET', 'POST'],
    url: '/xml.response',
    handler: async (request, reply) => {
      if (!access.rateLimit || windows.every((window) => window.admit())) {
        return reply.type(XML).send(answer(new Params(request), account, access.credentials));
      }
      if (!access.throttleInXml) return reply.code(405).type('text/html').send(THROTTLED_PAGE);
      return reply.type(XML).send(envelope({ failure: new Failure('throttled', 'Too many requests') }));
    },
  });
}

function answer(params: Params, account: Account, credentials: Credentials): string {
  let command: Command | undefined;
  try {
    authenticate(params, credentials);
    command = findCommand(params.required('Command', 'noCommand'));
    if (!command) throw new Failure('badCommand', 'Parameter Command is invalid');
    const mishap = account.state.takeMishap(command.name);
    return envelope(mishap ? { command, ...mishap } : { command, result: command.run(params, account) });
  } catch (failure) {
    if (failure instanceof Failure) return envelope({ command, failure });
    throw failure;
  }
}
