import { emptyMessage } from '../message/message.js';
import { scriptsOnly } from '../message/stage.js';
import type { Route } from '../plan/route.js';
import type { Parts } from './parts.js';
import { buildStage } from './stage.js';
import { Template } from './template.js';
import type { Incoming, Inheritance, Visit } from './visit.js';

const OUTERMOST: Inheritance = { depth: 0, locks: [], routing: false, fresh: false };

export interface Located {
  visit: Visit;
  /** The canonical path, encoded. */
  path: string;
}

/** Starts a visit: settles the URI parameters, and with them the one path that this request is about. */
export function buildLocate(route: Route, parts: Parts): (incoming: Incoming) => Located | Promise<Located> {
  const template = new Template(route.path);
  const basePath = new Template(parts.plan.apis[route.api]?.basePath ?? '');

  const locate = ({ errand, from = OUTERMOST, rawParams, headers }: Incoming, params: Record<string, string>) => {
    const path = template.fill(params);
    const publicUrl = parts.publicUrl();
    const request = emptyMessage();
    request.params = params;
    const scene = {
      root: publicUrl + basePath.fill(params),
      url: publicUrl + path,
      address: errand.address,
      method: route.method,
      request,
    };
    const { depth, locks, routing, witness } = from;
    const fresh = from.fresh || /no-cache|no-store|max-age=0\b/i.test(String(headers['cache-control'] ?? ''));
    return {
      path,
      visit: { depth, locks, routing, fresh, witness, errand, scene, rawParams, accept: headers.accept?.toString() },
    };
  };
  if (route.canonical.length === 0) return (incoming) => locate(incoming, incoming.params);

  const canonical = buildStage(scriptsOnly(route.canonical), parts);
  return async (incoming) => {
    const { visit } = locate(incoming, incoming.params);
    return locate(incoming, (await canonical(visit.scene.request, visit)).params);
  };
}
