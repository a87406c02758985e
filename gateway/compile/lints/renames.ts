import { keyHeader, keyPlaces } from '../../access/key-places.js';
import { didYouMean } from '../../files/did-you-mean.js';
import { EVERY, parseDestination, parsePath, type Segment } from '../../message/path.js';
import { REPLACED } from '../../pipeline/whitelist-request.js';
import type { ActionBlock, Actions } from '../../plan/actions.js';
import type { Plan } from '../../plan/plan.js';
import type { Route } from '../../plan/route.js';
import type { ScriptId } from '../../plan/script.js';
import { GATEWAYS_OWN } from '../../upstream/headers.js';
import type { At } from '../source/node.js';
import { hasName, missAt, type Surface } from './documented-paths.js';
import type { Lints, Rule } from './lints.js';

export type Rename = ActionBlock['rename'][number];
export type RenamePlaces = (rename: Rename) => { from: At; to: At } | undefined;

/** An action, by the paths that it reads and writes. */
interface Step {
  rename?: Rename;
  reads?: string;
  writes?: string;
  script?: ScriptId;
  mediaType?: string;
}

/** What stands between a rename and the whitelist. */
interface Between {
  paths: string[];
  scripts: ScriptId[];
  /** The gateway itself moves the values. */
  merged?: boolean;
}

/** A rename in a trait is reported only if it is of no use on any route. */
export function lintRenames(plan: Plan, placeOf: RenamePlaces, lints: Lints): void {
  const verdicts = new Map<string, [Rule, At, string, string] | undefined>();
  const judge = (rule: Rule, at: At | undefined, fault: [message: string, fix: string] | undefined): void => {
    const key = `${rule} ${at?.doc.file.path}:${at?.offset}`;
    if (!fault) verdicts.set(key, undefined);
    else if (at && !verdicts.has(key)) verdicts.set(key, [rule, at, ...fault]);
  };

  for (const route of plan.routes) {
    const label = `${route.method} ${route.path}`;
    const owns: Actions[] = route.bindings.map(({ actions }) => actions);
    for (const own of owns) {
      const steps = stepsOf([...route.actions.request, ...own.request]);
      for (const [index, { rename, mediaType }] of steps.entries()) {
        if (!rename) continue;
        const before = steps.slice(0, index);
        const between = { paths: before.flatMap(({ writes }) => writes ?? []), scripts: scriptsOf(before) };
        const surface = { ...route, bodies: bodiesFor(route.bodies, mediaType) };
        const path = segmentsOf(rename.from);
        const fix =
          path &&
          (withheld(path, route, plan, between) ?? faultOf(path, surface, [route], between, plan, route.canonical));
        judge(
          'unused-rename',
          placeOf(rename)?.from,
          fix ? [`${label} never lets "${rename.from}" in, so there is nothing to rename`, fix] : undefined,
        );
      }

      for (const response of route.responses) {
        const first = stepsOf(own.responses[response.status] ?? []);
        const steps = [...first, ...stepsOf(route.actions.responses[response.status] ?? [])];
        for (const [index, { rename, writes = '', mediaType }] of steps.entries()) {
          if (!rename) continue;
          const after = steps.slice(index + 1);
          const merged = index < first.length && route.routing?.mode === 'fan-out';
          const between = { paths: after.flatMap(({ reads }) => reads ?? []), scripts: scriptsOf(after), merged };
          const surface = { ...response, bodies: bodiesFor(response.bodies, mediaType) };
          const path = segmentsOf(writes) ?? rename.to;
          const isGateways = path[0] === 'headers' && GATEWAYS_OWN.has(path[1] ?? '');
          const fix = isGateways ? undefined : faultOf(path, surface, route.responses, between, plan);
          const message = `The response ${response.status} of ${label} does not document "${rename.to}", so it is dropped`;
          judge('dropped-rename', placeOf(rename)?.to, fix ? [message, fix] : undefined);
        }
      }
    }
  }
  for (const verdict of verdicts.values()) if (verdict) lints.warn(...verdict);
}

/**
 * Gives a fix if nothing at the path, or of the bare name, can pass. Where something in between may move values, only
 * a name that neither it nor the documentation has anywhere is sure to be lost.
 */
function faultOf(
  path: Segment[] | string,
  surface: Surface,
  all: Surface[],
  between: Between,
  plan: Plan,
  paramScripts: ScriptId[] = [],
): string | undefined {
  const isBare = typeof path === 'string';
  const beside = isBare ? [] : missAt(path, surface, plan.types);
  if (!beside) return undefined;
  const name = isBare ? path : (path.findLast((segment) => segment !== EVERY) ?? '');
  const scripts = [...between.scripts, ...(path[0] === 'params' ? paramScripts : [])];
  const touching = between.paths.filter((other) => isBare || overlaps(segmentsOf(other), path));
  // Another action works on this very place.
  if (!isBare && touching.some((other) => (segmentsOf(other)?.length ?? 0) >= path.length)) return undefined;
  if (isBare || between.merged || scripts.length > 0 || touching.length > 0) {
    if (mentions(name, { paths: touching, scripts }, plan) || hasName(name, all, plan.types)) return undefined;
  }
  return (
    didYouMean(
      name,
      beside.filter((each) => each !== name),
    ) ?? 'Document it, or correct the path.'
  );
}

/** Some headers are taken out of a request even if they are documented. */
function withheld([root, name]: Segment[], route: Route, plan: Plan, between: Between): string | undefined {
  if (root !== 'headers' || !name || mentions(name, between, plan)) return undefined;
  const isWithheld = [...REPLACED, ...keyPlaces(route, plan).map(keyHeader)].includes(name);
  return isWithheld ? 'The gateway keeps this header to itself.' : undefined;
}

function mentions(name: string, { paths, scripts }: Between, plan: Plan): boolean {
  const reached = new Set(scripts);
  for (const id of reached) for (const other of plan.scripts[id]?.imports ?? []) reached.add(other);
  const texts = [...paths, ...[...reached].map((id) => plan.scripts[id]?.code ?? '')];
  const word = new RegExp(`(?<!\\w)${name.replace(/[^\w]/g, '.')}(?!\\w)`, 'i');
  return texts.some((text) => word.test(text));
}

function stepsOf(blocks: ActionBlock[]): Step[] {
  return blocks.flatMap(({ rename, set, remove, alter, mediaType }): Step[] => [
    ...rename.map((each) => ({ rename: each, reads: each.from, writes: destinationOf(each), mediaType })),
    ...set.map(({ path }) => ({ writes: path })),
    ...remove.map((path) => ({ reads: path })),
    { script: alter },
  ]);
}

/** As a whole path, if `from` tells where that is. */
function destinationOf({ from, to }: Rename): string {
  const path = parsePath(from);
  if (parseDestination(path, to).kind === 'dotted') return to;
  if (path.kind === 'jsonpath') return `$..${to}`;
  const holder = path.segments[0] === 'body' ? from.replace(/\.(?:\\.|[^.])*$/, '') : path.segments[0];
  return `${holder}.${to.replace(/[.*]/g, '\\$&')}`;
}

function segmentsOf(text: string): Segment[] | undefined {
  const path = parsePath(text);
  return path.kind === 'dotted' ? path.segments : undefined;
}

/** Whether one path can be the other or lie beneath it. A JSONPath can be anywhere. */
function overlaps(a: Segment[] | undefined, b: Segment[]): boolean {
  return (a ?? []).slice(0, b.length).every((each, at) => each === EVERY || b[at] === EVERY || each === b[at]);
}

function scriptsOf(steps: Step[]): ScriptId[] {
  return steps.flatMap(({ script }) => script ?? []);
}

function bodiesFor(bodies: Route['bodies'], mediaType: string | undefined): Route['bodies'] {
  return bodies.filter((body) => mediaType === undefined || body.mediaType.split(';')[0] === mediaType);
}
