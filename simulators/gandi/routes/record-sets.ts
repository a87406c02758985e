import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { originOf, readParam } from '../../frame/request.js';
import type { Account } from '../account.js';
import { Refusal } from '../errors.js';
import { parse, readBody } from '../input.js';
import { namedSet, setContent, toInput, ttl } from '../record-fields.js';
import { type RecordSet, type RecordSetInput, storedValues, type Zone } from '../zone.js';
import { recordSetHref, recordSetView } from '../zone-views.js';

const RECORDS = '/v5/livedns/domains/:fqdn/records';
const SET = `${RECORDS}/:rrset_name/:rrset_type`;

const setKey = namedSet.pick({ rrset_name: true, rrset_type: true });
const printable = z.string().regex(/^[ -~]*$/, 'Only printable ASCII is allowed');
const patchValues = z.array(printable.max(16_384)).default([]);
const patchBody = z.object({ add_rrset_values: patchValues, remove_rrset_values: patchValues, rrset_ttl: ttl });

/** Calls on one record set. */
export function recordSetRoutes(app: FastifyInstance, { state }: Account): void {
  const zoneOf = (request: FastifyRequest) => state.zone(readParam(request, 'fqdn'));
  const keyOf = (request: FastifyRequest) => parse(setKey, request.params, 'path');
  const inputOf = (request: FastifyRequest) => toInput({ ...keyOf(request), ...readBody(request, setContent) });

  const existing = (request: FastifyRequest): [Zone, RecordSet] => {
    const zone = zoneOf(request);
    const { rrset_name: name, rrset_type: type } = keyOf(request);
    if (request.method === 'PATCH' || request.method === 'DELETE') zone.checkSpelling(name, type);
    const set = zone.find(name, type);
    if (!set) throw new Refusal(404, `Can't find the DNS record ${name}/${type} in the zone`, 'dns-record');
    return [zone, set];
  };

  app.get(SET, async (request) => recordSetView(originOf(request), ...existing(request)));
  app.post(RECORDS, async (request, reply) => create(reply, zoneOf(request), toInput(readBody(request, namedSet))));
  app.post(SET, async (request, reply) => create(reply, zoneOf(request), inputOf(request)));
  app.put(SET, async (request, reply) => write(reply, zoneOf(request), inputOf(request)));

  app.patch(SET, async (request, reply) => {
    const [zone, set] = existing(request);
    const body = readBody(request, patchBody);
    const added = storedValues(set.type, body.add_rrset_values, 'add_rrset_values');
    const removed = new Set(storedValues(set.type, body.remove_rrset_values, 'remove_rrset_values'));
    const values = [...new Set([...set.values.filter((value) => !removed.has(value)), ...added])];
    if (values.length === 0) return remove(reply, zone, set);
    return recordSetView(originOf(request), zone, zone.put({ ...set, ttl: body.rrset_ttl ?? set.ttl, values }));
  });

  app.delete(SET, async (request, reply) => remove(reply, ...existing(request)));
}

/** POST never appends to a set. */
function create(reply: FastifyReply, zone: Zone, input: RecordSetInput): FastifyReply {
  const old = zone.find(input.name, input.type);
  if (!old) return write(reply, zone, input);
  const { values, ttl } = zone.stored({ ...input, ttl: input.ttl ?? old.ttl });
  const same = ttl === old.ttl && values.length === old.values.length && values.every((v) => old.values.includes(v));
  if (!same) throw new Refusal(409, 'A DNS Record already exists with this name and type');
  return reply.send({ message: 'A DNS Record already exists with same value' });
}

function write(reply: FastifyReply, zone: Zone, input: RecordSetInput): FastifyReply {
  zone.checkSpelling(input.name, input.type);
  const href = recordSetHref(originOf(reply.request), zone, zone.put(input));
  return reply.code(201).header('Location', href).send({ message: 'DNS Record Created' });
}

function remove(reply: FastifyReply, zone: Zone, set: RecordSet): FastifyReply {
  zone.replace((other) => other === set);
  return reply.code(204).send();
}
