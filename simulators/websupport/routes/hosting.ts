import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { type Account, hostingOf } from '../account.js';
import { found, invalid } from '../errors.js';
import { type FtpAccount, ftpFields, type Hosting } from '../hosting.js';
import { parse, readId, readObject } from '../input.js';
import { domainName } from '../names.js';
import { v1Page, v2Page } from '../pages.js';

const FTP = '/v2/service/:service/ftp-account';

const assignment = z.object({
  domain: domainName,
  type: z.string().optional(),
  wordpressInstallationData: z.looseObject({}).optional(),
});

export function hostingRoutes(app: FastifyInstance, { state, maxPageSize }: Account): void {
  app.get('/v1/user/self/hosting', async (request) =>
    v1Page(
      request,
      [...state.hostings.values()].map(({ id, name, uuid }) => ({ id, name, uuid })),
    ),
  );

  app.post('/v2/service/:service/assign-domain', async (request) => {
    const hosting = hostingOf(request, state);
    const wanted = parse(assignment, readObject(request));
    const assigned = [...state.hostings.values()].flatMap(({ assignments }) => assignments);
    if (assigned.some(({ domain }) => domain === wanted.domain)) throw invalid('domain', 'It is already assigned.');
    const id = state.nextId();
    hosting.assignments.push({ id, ...wanted });
    return { assignmentId: id };
  });

  app.get(FTP, async (request) => v2Page(request, hostingOf(request, state).ftpAccounts.map(view), maxPageSize));
  app.get(`${FTP}/:id`, async (request) => view(accountOf(request, hostingOf(request, state))));

  app.post(FTP, async (request, reply) => {
    const hosting = hostingOf(request, state);
    hosting.ftpAccounts.push({ id: state.nextId(), ...readAccount(request, hosting) });
    return reply.code(204).send();
  });

  app.put(`${FTP}/:id`, async (request, reply) => {
    const hosting = hostingOf(request, state);
    const account = accountOf(request, hosting);
    Object.assign(account, readAccount(request, hosting, account));
    return reply.code(204).send();
  });

  app.delete(`${FTP}/:id`, async (request, reply) => {
    const hosting = hostingOf(request, state);
    hosting.ftpAccounts.splice(hosting.ftpAccounts.indexOf(accountOf(request, hosting)), 1);
    return reply.code(204).send();
  });
}

function accountOf(request: FastifyRequest, { ftpAccounts }: Hosting): FtpAccount {
  return found(
    ftpAccounts.find(({ id }) => id === readId(request)),
    'FTP account',
  );
}

/** An update keeps a login or password that it leaves out, and resets everything else. */
function readAccount(request: FastifyRequest, hosting: Hosting, old?: FtpAccount): Omit<FtpAccount, 'id'> {
  const fields = parse(ftpFields, { login: old?.login, password: old?.password, ...readObject(request) });
  if (hosting.ftpAccounts.some((other) => other !== old && other.login === fields.login)) {
    throw invalid('login', 'This login is already used.');
  }
  return fields;
}

function view({ password: _, ...shown }: FtpAccount): object {
  return shown;
}
