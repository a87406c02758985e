import { operationsOf } from '../../pipeline/catalogue.js';
import type { Context, RouteAnswer, RouteRequest } from '../feature.js';
import { answerPage } from '../paging.js';
import { connectionOf } from './stored-account.js';

export function listVendors(request: RouteRequest, { config, parts: { plan } }: Context): RouteAnswer {
  const vendors = plan.services.map((service) => ({
    service: service.name,
    title: service.title ?? service.name,
    sandbox: service.sandboxUrl !== undefined,
    oauth: connectionOf(service, config) !== undefined,
    credentials: service.credentials.map(({ name, label = name, secret = true, required, description = null }) => ({
      name,
      label,
      secret,
      required,
      description,
    })),
    one_of: service.oneOf ?? [],
    operations: operationsOf(service, plan).map(({ method, path, unverified }) => ({
      method,
      path,
      unverified: unverified !== null,
      note: unverified,
    })),
  }));
  return answerPage(request, vendors);
}
