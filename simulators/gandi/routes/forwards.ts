import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { originOf, readParam } from '../../frame/request.js';
import { matchesPattern } from '../../frame/wildcards.js';
import type { Account } from '../account.js';
import { notFound, Refusal } from '../errors.js';
import { accepts, readBody, readQuery } from '../input.js';
import { pageOf, sortBy } from '../lists.js';
import { emailAddress } from '../names.js';
import type { Forward } from '../state.js';

const FORWARDS = '/v5/email/forwards/:fqdn';

const listQuery = z.object({
  source: z.string().optional(),
  destination: z.string().optional(),
  sort_by: sortBy<Forward>({ source: ({ source }) => source, destination: ({ destinations }) => destinations.join() }),
});
const change = z.object({ destinations: z.array(emailAddress).min(1) });
const localPart = z.string().regex(/^[\w+*-]+(\.[\w+*-]+)*$/, 'Not the local part of an address');
const creation = change.extend({ source: localPart.max(64) });

export function forwardRoutes(app: FastifyInstance, { state, maxPageSize }: Account): void {
  const held = (request: FastifyRequest) => {
    const { fqdn } = state.domain(readParam(request, 'fqdn'));
    return { fqdn, forwards: state.forwards.get(fqdn) ?? [] };
  };
  const existing = (request: FastifyRequest) => {
    const forward = held(request).forwards.find(({ source }) => source === readParam(request, 'source'));
    if (!forward) throw notFound();
    return forward;
  };

  app.get(FORWARDS, async (request, reply) => {
    const { fqdn, forwards } = held(request);
    const query = readQuery(request, listQuery);
    const matching = forwards
      .filter(({ source }) => matchesPattern(source, query.source))
      .filter(({ destinations }) => destinations.some((address) => matchesPattern(address, query.destination)))
      .sort(query.sort_by);
    if (accepts(request, 'text/csv')) return reply.type('text/csv').send(csv(matching));
    return pageOf(reply, maxPageSize, matching, forwards.length).map((forward) => ({
      ...forward,
      href: `${originOf(request)}/v5/email/forwards/${fqdn}/${encodeURIComponent(forward.source)}`,
    }));
  });

  app.post(FORWARDS, async (request, reply) => {
    const { fqdn, forwards } = held(request);
    const { source, destinations } = readBody(request, creation);
    if (forwards.some((other) => other.source === source)) throw new Refusal(409, `${source} is already forwarded.`);
    state.addForward(fqdn, source, destinations);
    return reply.code(201).send({ message: 'Forward created' });
  });

  app.put(`${FORWARDS}/:source`, async (request, reply) => {
    existing(request).destinations = readBody(request, change).destinations;
    return reply.code(202).send({ message: 'Forward updated' });
  });

  app.delete(`${FORWARDS}/:source`, async (request, reply) => {
    const { fqdn, forwards } = held(request);
    state.forwards.set(fqdn, forwards.toSpliced(forwards.indexOf(existing(request)), 1));
    return reply.code(202).send({ message: 'Forward deleted' });
  });
}

function csv(forwards: Forward[]): string {
  // The apostrophe keeps a spreadsheet from running an address as a formula.
  const cell = (text: string) => `"${text.replace(/^[=+@-]/, "'$&").replaceAll('"', '""')}"`;
  const rows = forwards.map(({ source, destinations }) => `${cell(source)},${cell(destinations.join(' '))}\r\n`);
  return `source,destinations\r\n${rows.join('')}`;
}
