import type { FastifyRequest } from 'fastify';
import { readParam } from '../frame/request.js';
import { Failure } from './errors.js';
import { isZoneName } from './names.js';
import type { NicruState } from './state.js';
import type { Zone } from './zone.js';

export const ZONE = '/dns-master/services/:service/zones/:zone';

/** A zone is found only under the service that holds it. */
export function zoneOf(request: FastifyRequest, state: NicruState, kind?: 'primary' | 'secondary'): Zone {
  const service = state.service(readParam(request, 'service'));
  const name = readParam(request, 'zone');
  if (!isZoneName(name)) throw new Failure('badName', `Invalid domain name ${name}.`);
  const zone = state.zone(name);
  if (zone.service !== service.name) throw new Failure('noZone', `There is no zone ${name}.`);
  if (kind && service.primary !== (kind === 'primary')) {
    throw new Failure('wrongKind', `This call needs a ${kind} service.`);
  }
  return zone;
}
