import type { Context, Feature } from '../feature.js';

export function createExports({ parts }: Context): Feature {
  return {
    routes: {
      'GET /v1/exports/domains': async (request) => (await import('./domains.js')).exportDomains(parts, request),
    },
  };
}
