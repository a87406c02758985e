import { needsKey } from '../../access/key-places.js';
import type { Project } from '../../edition.js';
import type { ActionBlock, Actions } from '../../plan/actions.js';
import type { Binding, Body, Route } from '../../plan/route.js';
import type { ScriptId } from '../../plan/script.js';
import { type Field, listFields } from './list-fields.js';

/** The output of `routes --json`, which users' programs read: names here are kept for good. */
export interface RouteReport {
  method: string;
  path: string;
  needsKey: boolean;
  strict: boolean;
  idempotent: boolean;
  sensitive: boolean;
  delegated: boolean;
  /** Only on a GET: on a write the annotation keeps nothing. */
  cache?: { ttlMs: number; key?: string };
  routing?: string;
  /** Empty for a route that answers 501. */
  bindings: BindingReport[];
  request: MessageReport;
  responses: (MessageReport & { status: number })[];
}

export interface MessageReport {
  /** Parameters, query and headers. */
  fields: Field[];
  bodies: { mediaType: string; fields: Field[] }[];
  actions: ActionReport[];
}

export type BindingReport = { service: string; accounts: string[]; lock?: string; unverified?: string } & (
  | { kind: 'target'; method: string; path: string; safe: boolean; baseUrl?: string }
  | { kind: 'flow'; script: string }
);

/** The value of a `set` is left out, since authors put tokens there. */
export type ActionReport = { service?: string; mediaType?: string } & (
  | { action: 'rename'; path: string; to: string }
  | { action: 'set' | 'remove'; path: string }
  | { action: 'alter'; script: string }
);

export function describeRoute(route: Route, project: Project): RouteReport {
  const { types } = project.plan;
  const bodies = (list: Body[]) =>
    list.map(({ mediaType, type }) => ({ mediaType, fields: listFields(types, type, 'body') }));
  const shared = (pick: (actions: Actions) => ActionBlock[] | undefined) =>
    describeActions(pick(route.actions), project);
  const own = (pick: (actions: Actions) => ActionBlock[] | undefined) =>
    route.bindings.flatMap(({ service, actions }) =>
      describeActions(pick(actions), project).map((action) => ({ ...action, service })),
    );

  return {
    method: route.method,
    path: route.path,
    needsKey: needsKey(route, project.plan),
    strict: route.strict,
    idempotent: route.idempotent,
    sensitive: route.sensitive,
    delegated: route.delegated,
    cache: route.method === 'GET' ? route.cache : undefined,
    routing: route.routing?.mode,
    bindings: route.bindings.map((binding) => describeBinding(binding, project)),
    request: {
      fields: (['params', 'query', 'headers'] as const).flatMap((part) => listFields(types, route[part], part)),
      bodies: bodies(route.bodies),
      actions: [...shared(({ request }) => request), ...own(({ request }) => request)],
    },
    responses: route.responses.map(({ status, ...response }) => ({
      status,
      fields: listFields(types, response.headers, 'headers'),
      bodies: bodies(response.bodies),
      actions: [...own(({ responses }) => responses[status]), ...shared(({ responses }) => responses[status])],
    })),
  };
}

function describeBinding(binding: Binding, project: Project): BindingReport {
  const { service, lock, unverified } = binding;
  const { config, plan } = project;
  const accounts = config.accounts.filter((account) => account.service === service).map(({ id }) => id);
  const common = { service, accounts, lock, unverified };
  if (binding.kind === 'flow') return { ...common, kind: 'flow', script: placeOf(binding.script, project) };
  const baseUrl = config.services[service]?.baseUrl ?? plan.services.find(({ name }) => name === service)?.baseUrl;
  return {
    ...common,
    kind: 'target',
    method: binding.method,
    path: binding.path,
    safe: binding.safe ?? false,
    baseUrl,
  };
}

function describeActions(blocks: ActionBlock[] | undefined, project: Project): ActionReport[] {
  return (blocks ?? []).flatMap(({ mediaType, rename, set, remove, alter }): ActionReport[] => [
    ...rename.map(({ from, to }) => ({ action: 'rename' as const, path: from, to, mediaType })),
    ...set.map(({ path }) => ({ action: 'set' as const, path, mediaType })),
    ...remove.map((path) => ({ action: 'remove' as const, path, mediaType })),
    ...(alter === undefined ? [] : [{ action: 'alter' as const, script: placeOf(alter, project), mediaType }]),
  ]);
}

function placeOf(id: ScriptId, { plan }: Project): string {
  return `${plan.scripts[id]?.file}:${plan.scripts[id]?.line}`;
}
