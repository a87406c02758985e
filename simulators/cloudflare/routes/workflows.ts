import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { originOf, readParam } from '../../frame/request.js';
import { Refusal, success } from '../envelope.js';
import { readBody } from '../input.js';
import { isDomainName } from '../names.js';
import type { Registrar } from '../registrar.js';
import { workflowView } from '../registrar-views.js';
import type { Workflow } from '../workflow.js';

type Kind = keyof Registrar['workflows'];

const filled = z.string().min(1);
const contact = z.object({
  email: z.email(),
  phone: z.string().regex(/^\+\d{1,3}\.\d{4,14}$/),
  postal_info: z.object({
    name: filled,
    organization: filled.optional(),
    address: z.object({
      street: filled,
      city: filled,
      state: filled,
      postal_code: filled,
      country_code: z.string().regex(/^[A-Z]{2}$/),
    }),
  }),
});
const order = z.object({
  domain_name: z.string().toLowerCase().refine(isDomainName, 'must be a domain name in ASCII'),
  years: z.int().min(1).max(10).optional(),
  auto_renew: z.boolean().default(false),
  privacy_mode: z.enum(['redaction', 'off']).default('redaction'),
  contacts: z.object({ registrant: contact.optional() }).optional(),
});
const update = z.strictObject({ auto_renew: z.boolean() });

/** The registrar's two writes, and the polling of each. */
export function workflowRoutes(app: FastifyInstance, registrar: Registrar): void {
  const domainOf = (request: FastifyRequest) => readParam(request, 'domain').toLowerCase();

  function answer(request: FastifyRequest, kind: Kind, name: string, workflow: Workflow): object {
    const base = app.prefix.replace(':account_id', readParam(request, 'account_id'));
    const resource = `${originOf(request)}${base}/registrations/${name}`;
    const links = { self: `${resource}/${kind}-status`, resource };
    return success(workflowView(workflow, name, registrar.registrations.get(name), links));
  }

  function begin(reply: FastifyReply, kind: Kind, name: string, workflow: Workflow): object {
    const { request } = reply;
    const early = /\brespond-async\b/i.test(String(request.headers.prefer)) && answer(request, kind, name, workflow);
    workflow.advance();
    const finished = kind === 'registration' ? 201 : 200;
    reply.code(early || !workflow.completed ? 202 : finished);
    return early || answer(request, kind, name, workflow);
  }

  app.post('/registrations', async (request, reply) => {
    const { domain_name: name, years, auto_renew, privacy_mode, contacts } = readBody(request, order);
    const choices = { years, autoRenew: auto_renew, privacyMode: privacy_mode, registrant: contacts?.registrant };
    return begin(reply, 'registration', name, registrar.register({ name, ...choices }));
  });

  app.patch('/registrations/:domain', async (request, reply) => {
    const name = domainOf(request);
    return begin(reply, 'update', name, registrar.setAutoRenew(name, readBody(request, update).auto_renew));
  });

  for (const kind of ['registration', 'update'] as const) {
    app.get(`/registrations/:domain/${kind}-status`, async (request) => {
      const name = domainOf(request);
      const workflow = registrar.workflows[kind].get(name);
      if (!workflow) throw new Refusal(404, 10000, `There is no ${kind} workflow for ${name}.`);
      workflow.advance();
      return answer(request, kind, name, workflow);
    });
  }
}
