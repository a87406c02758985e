import type { ActionBlock } from '../plan/actions.js';
import type { Body } from '../plan/route.js';
import type { ScriptId } from '../plan/script.js';
import type { TypeNode } from '../plan/type-node.js';
import { compileActions } from './actions.js';
import { documentedBody, documentedKind, documentedResponse } from './documented.js';
import { filterFields, toFields, valuesOf } from './fields.js';
import type { Filter, Filters } from './filter.js';
import { covers, essence } from './media-type.js';
import type { Message, OpenMessage } from './message.js';
import { parseJson } from './parse-json.js';
import { put } from './tree.js';
import { writeJson } from './write-json.js';

/** The work done on a message between one parse of its body and one write. */
export interface StageSpec {
  blocks: ActionBlock[];
  /** In the last stage of a response: what its body is whitelisted against. */
  responses?: { status: number; bodies: Body[] }[];
  /** Its result says how many variables were `dropped`. */
  counting?: boolean;
}

/** A stage that only runs these scripts, in order. */
export function scriptsOnly(scripts: ScriptId[]): StageSpec {
  return { blocks: scripts.map((alter) => ({ rename: [], set: [], remove: [], alter })) };
}

export interface StageTools {
  types: TypeNode[];
  filters: Filters;
  maxDepth: number;
}

export type Stage = (message: Message, alter: (script: ScriptId, open: OpenMessage) => void) => Message;

/** The same code runs on the host for a stage with no script, and in the isolate for one that has any. */
export function compileStage({ blocks, responses, counting }: StageSpec, tools: StageTools): Stage {
  const steps = blocks.map((block) => ({ ...block, actions: compileActions(block) }));
  const whitelist = responses && compileWhitelist(responses, tools, counting);

  return (message, alter) => {
    const open = openMessage(message, tools.maxDepth);
    for (const { mediaType, actions, alter: script } of steps) {
      if (!appliesTo(mediaType, message.mediaType)) continue;
      for (const action of actions) action(open);
      if (script !== undefined) alter(script, open);
    }
    const closed = closeHead(open);
    closed.mediaType = message.mediaType;
    if (open.body === undefined) return closed;
    if (whitelist) whitelist(closed, open.body);
    else closed.body = writeJson(open.body);
    return closed;
  };
}

export function openMessage({ status, params, query, headers, body }: Message, maxDepth?: number): OpenMessage {
  const parsed = body === undefined ? undefined : parseJson(body, maxDepth);
  return { status, params: { ...params }, query: { ...query }, headers: { ...headers }, body: parsed };
}

/** Everything but the body, as text again. */
export function closeHead(open: OpenMessage): Message {
  const status = Number(open.status);
  if (status !== 0 && !(Number.isInteger(status) && status >= 200 && status <= 599)) {
    throw new RangeError('A status must be a whole number from 200 to 599');
  }
  const params: Record<string, string> = {};
  for (const [name, value] of Object.entries(toFields(open.params))) put(params, name, String(value));
  return { status, params, query: toFields(open.query), headers: toFields(open.headers, true) };
}

/** Actions under one media type skip a message in another, but not one whose body is absent or script-made. */
export function appliesTo(documented: string | undefined, mediaType: string | undefined): boolean {
  return documented === undefined || mediaType === undefined || covers(essence(documented), mediaType);
}

function compileWhitelist(
  documented: NonNullable<StageSpec['responses']>,
  { types, filters, maxDepth }: StageTools,
  counting = false,
): (message: Message, value: unknown) => void {
  const responses = documented.map(({ status, bodies }) => ({
    status,
    bodies: bodies.map((body): Body & { filter: Filter } => ({ ...body, filter: filters.of(body.type) })),
  }));

  return (message, value) => {
    const bodies = documentedResponse(responses, message.status)?.bodies ?? [];
    const wanted = essence(valuesOf(message.headers['content-type'])[0] ?? message.mediaType ?? 'application/json');
    const match = documentedBody(bodies, wanted);
    const body = match ?? bodies[0];
    if (!body) return;
    message.mediaType = match ? wanted : essence(body.mediaType);
    const kind = documentedKind(body, message.mediaType, types);
    const tally = counting ? { dropped: 0 } : undefined;
    if (kind === 'json') message.body = writeJson(value, body.filter, undefined, tally);
    else if (kind === 'form')
      message.body = writeJson(filterFields(toFields(value), body.filter, maxDepth, undefined, tally));
    else if (kind !== 'multipart' && typeof value === 'string') message.body = writeJson(value);
    if (tally) message.dropped = tally.dropped;
  };
}
