import type { FastifyRequest } from 'fastify';
import { readParam } from '../frame/request.js';
import { found, Refusal } from './errors.js';
import type { Hosting } from './hosting.js';
import { readId } from './input.js';
import type { Service, WebsupportState } from './state.js';
import type { Zone } from './zone.js';

/** What every group of routes works on. */
export interface Account {
  state: WebsupportState;
  maxPageSize: number;
  nullNumbers: boolean;
  confirmAfterMs: number;
}

export function serviceOf(request: FastifyRequest, state: WebsupportState): Service {
  const id = readId(request, 'service');
  return permitted(
    found(
      state.services.find((service) => service.id === id),
      'Service',
    ),
    state,
  );
}

/** A hosting service has no zone, even if a domain of the same name has. */
export function zoneOfService(request: FastifyRequest, state: WebsupportState): Zone {
  const service = serviceOf(request, state);
  return found(state.domains.get(service.name) === service ? state.zones.get(service.name) : undefined, 'Zone');
}

export function zoneOfName(request: FastifyRequest, state: WebsupportState): Zone {
  const zone = state.zone(readParam(request, 'domain'));
  permitted(state.domain(zone.name), state);
  return zone;
}

export function hostingOf(request: FastifyRequest, state: WebsupportState): Hosting {
  const { id } = serviceOf(request, state);
  return found(
    [...state.hostings.values()].find(({ serviceId }) => serviceId === id),
    'Hosting',
  );
}

function permitted(service: Service, state: WebsupportState): Service {
  if (state.forbidden.has(service.id)) throw new Refusal(403, 'You are not allowed to use this service.');
  return service;
}
