import { didYouMean } from '../../files/did-you-mean.js';
import { isRead } from '../../message/methods.js';
import { placeholdersIn } from '../../message/placeholders.js';
import type { Binding, Flow, Method, Route, Target } from '../../plan/route.js';
import { child, type Document } from '../source/node.js';
import { placeOf } from '../source/position.js';
import type { ApiContext, Endpoint } from './context.js';
import { type Along, agreed, nearest, type Placed } from './nearest.js';
import { paramsAfter } from './params-after.js';
import { type OwnedBlock, toActions } from './route-actions.js';

interface Candidate extends Placed {
  binding: (Target | Flow) & { service: string };
}

export interface RouteFacts {
  method: Method;
  routed: boolean;
  needsKey: boolean;
  blocks: OwnedBlock[];
  along: Along;
}

/** Settles where a route goes, and shares out its actions and locks among its bindings. */
export function bind(endpoint: Endpoint, facts: RouteFacts, context: ApiContext): Pick<Route, 'actions' | 'bindings'> {
  const { problems, annotations, services } = context;
  const { routed, blocks, along } = facts;
  const candidates = candidatesOf(endpoint, facts, context);
  const locks = along('lock').filter(({ level }) => level > endpoint.resources.length || !isRead(facts.method));
  const params = placeholdersIn(context.basePath + endpoint.path);
  const binders = new Set<Document>(routed ? candidates.map(({ owner }) => owner) : []);
  const shared = blocks.filter(({ owner }) => !binders.has(owner));
  if (candidates.length === 0) {
    problems.warnUnlessFailed(
      endpoint.at,
      `${endpoint.label} has no target or flow, so it answers 501`,
      'Bind it with (x-proxy-target).',
    );
  }

  const groups = new Map<string, Candidate[]>();
  for (const each of candidates) {
    const key = routed ? each.binding.service : '';
    groups.set(key, [...(groups.get(key) ?? []), each]);
  }
  const bindings = [...groups.values()].flatMap((group): Binding[] => {
    const [winner, ...rivals] = nearest(group);
    if (!winner) return [];
    const { binding, key, value } = winner;
    for (const rival of rivals) {
      const fix = routed
        ? 'Keep one of them.'
        : 'Keep one of them, or let (x-proxy-routing) choose among several services.';
      problems.error(
        rival.key,
        `This ${rival.key.text} binds what the ${key.text} at ${placeOf(key)} binds already`,
        fix,
      );
    }
    if (services.hasCredentials(binding.service) && !facts.needsKey) {
      const fix = 'Secure it with a scheme that has (x-proxy-auth), and no null beside it.';
      problems.error(
        key,
        `${endpoint.label} would spend the credentials of "${binding.service}" without checking a key`,
        fix,
      );
    }
    const isOwn = ({ owner }: { owner: Document }) => routed && group.some((each) => each.owner === owner);
    const own = blocks.filter(isOwn);
    const applies = (each: Placed) => isOwn(each) || !binders.has(each.owner);
    const lock = agreed(locks.filter(applies), (each) => annotations.lock(each), problems);
    // A file that binds nothing here speaks of its other routes.
    const notes = along('unverified').filter(({ owner }) => !routed || isOwn({ owner }));
    const unverified = agreed(notes, (each) => annotations.unverified(each), problems)?.read;
    const check = (template: string | undefined, at: Placed['value'], known: string[] | undefined) => {
      for (const name of placeholdersIn(template ?? '').filter((each) => known && !known.includes(each))) {
        problems.error(at, `${endpoint.label} has no URI parameter "${name}"`, didYouMean(name, known ?? []));
      }
    };
    if (lock) check(lock.read, lock.value, params);
    const requestBlocks = [...shared, ...own].filter(({ status }) => status === undefined).map(({ block }) => block);
    if (binding.kind === 'target')
      check(binding.path, child(value, 'path') ?? key, paramsAfter(requestBlocks, params, context.scripts.scripts));
    return [{ actions: toActions(own), lock: lock?.read, unverified, ...binding }];
  });
  return { actions: toActions(shared), bindings };
}

function candidatesOf(endpoint: Endpoint, { method, along }: RouteFacts, { annotations }: ApiContext): Candidate[] {
  const paths = ['', ...endpoint.resources.map(({ path }) => path), endpoint.path];
  const targets = along('target').flatMap((found): Candidate[] => {
    const target = annotations.target(found);
    if (!target) return [];
    const annotated = paths[found.level] ?? '';
    const rest = annotated === endpoint.path ? '' : endpoint.path.slice(annotated.replace(/\/$/, '').length);
    const path =
      target.path === undefined ? endpoint.path : (rest ? target.path.replace(/\/$/, '') : target.path) + rest;
    return [{ binding: { kind: 'target', ...target, method: target.method ?? method, path }, ...found }];
  });
  const flows = along('flow').flatMap((found): Candidate[] => {
    const binding = annotations.flow(found);
    return binding ? [{ binding, ...found }] : [];
  });
  return [...targets, ...flows];
}
