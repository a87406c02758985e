import { keyPlaces, needsKey } from '../access/key-places.js';
import type { Message } from '../message/message.js';
import { isBranch } from '../message/tree.js';
import type { ByName } from '../plan/route.js';
import type { Json } from '../plan/type-node.js';
import { Problem } from '../problems.js';
import { isInScope } from './authenticate.js';
import type { Listing } from './directories.js';
import { scriptFailed } from './outcome.js';
import type { Parts } from './parts.js';
import { Template } from './template.js';
import type { Visit } from './visit.js';

type Params = Record<string, string>;

/** A route that is routed by name, as one caller may see it. */
interface Subject {
  routing: ByName;
  label(params: Params): string;
  may(params: Params): boolean;
  read(force: boolean | 'unknown'): Promise<{ listings: Listing[]; fresh: boolean }>;
}

export function isLookUp(name: string): boolean {
  return name === 'locate' || name === 'directory';
}

/** What a flow on `self` may ask of a route's directory. Only the caller's scopes for that route decide what it learns. */
export function lookUp(name: string, input: Message, visit: Visit, parts: Parts): Promise<Json> {
  const { route, choices } = Object(JSON.parse(input.body ?? '{}'));
  const subject = subjectOf(String(route), visit, parts);
  if (name === 'directory') return namesIn(subject, input.params);
  if (!Array.isArray(choices) || !choices.every(isParams))
    throw scriptFailed('"locate" takes "choices": a list of URI parameters, each as text');
  return firstHeld(subject, choices);
}

async function namesIn({ routing, may, read }: Subject, others: Params): Promise<string[]> {
  const { listings } = await read('unknown');
  refuseGuess(listings.filter(({ known }) => !known));
  const names = new Set(listings.flatMap((listing) => [...listing.names]));
  return [...names].filter((name) => may({ ...others, [routing.param]: name })).sort();
}

async function firstHeld({ routing, label, may, read }: Subject, all: Params[]): Promise<Params> {
  // What comes after the last choice in scope could only tell the caller what exists.
  const choices = all.slice(0, all.findLastIndex(may) + 1);
  const forbidden = (tried: Params[]) =>
    new Problem('forbidden', 'The key has no scope for this.', { reason: tried.map(label).join(' or ') });
  if (choices.length === 0) throw forbidden(all);

  const find = (listings: Listing[]) =>
    choices.find((choice) => listings.some((listing) => holds(listing, choice[routing.param] ?? '', routing)));
  let { listings, fresh } = await read('unknown');
  if (!fresh && !find(listings)) ({ listings } = await read(true));

  const found = find(listings);
  if (!found) {
    refuseGuess(listings.filter(({ failure }) => failure));
    throw new Problem('not-found', 'No account holds this name.', { reason: choices.map(label).join(' or ') });
  }
  // An account whose list is not known may hold an earlier choice, unless the config has settled where this one is.
  const pinned = routing.pinned && listings.some(({ account }) => account.pins.includes(found[routing.param] ?? ''));
  if (found !== choices[0] && !pinned) refuseGuess(listings.filter(({ known }) => !known));
  if (!may(found)) throw forbidden([found]);
  return found;
}

function holds({ account, names, failure }: Listing, name: string, { pinned }: ByName): boolean {
  return names.has(name) || (pinned && failure !== undefined && account.pins.includes(name));
}

/** The account's own problem could be a 404, and names what this caller may have no right to know. */
function refuseGuess(unread: Listing[]): void {
  if (unread.length === 0) return;
  const reason = unread.map(({ account, failure }) => `${account.id}: ${failure?.code}`).join(', ');
  throw new Problem('incomplete-list', 'An account could not be asked which names it holds. Try again.', { reason });
}

function subjectOf(name: string, visit: Visit, { plan, routes, directories }: Parts): Subject {
  const route = routes.get(name)?.route;
  if (route?.routing?.mode !== 'by-name') throw scriptFailed(`"${name}" is not a route that is routed by name`);
  const { routing } = route;
  const { caller } = visit.errand;
  const template = new Template(route.path);
  const open = visit.routing || (caller ? keyPlaces(route, plan).length === 0 : !needsKey(route, plan));
  return {
    routing,
    label: (params) => `${route.method} ${template.fill(params)}`,
    may: (params) => open || (caller !== undefined && isInScope(caller, route, template.fill(params))),
    read: (force) => directories.read(routing, visit, force),
  };
}

function isParams(value: unknown): value is Params {
  return isBranch(value) && Object.values(value).every((each) => typeof each === 'string');
}
