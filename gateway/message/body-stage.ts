// The short way through a stage, for the commonest case: a JSON body, and work on it that has nothing to do with the
// head. The head then stays out of the isolate, and so does all else but the links. It gives what `stage.ts` gives.
import type { ActionBlock } from '../plan/actions.js';
import type { ScriptId } from '../plan/script.js';
import type { TypeId, TypeNode } from '../plan/type-node.js';
import { compileActions } from './actions.js';
import { DirectWriter } from './direct-writer.js';
import { documentedBody, documentedKind, documentedResponse } from './documented.js';
import { OPEN } from './filter.js';
import type { OpenMessage } from './message.js';
import { parseJson } from './parse-json.js';
import { type Destination, type Path, parseDestination, parsePath } from './path.js';
import { appliesTo, type StageSpec, type StageTools } from './stage.js';
import { writeJson } from './write-json.js';

export const JSON_TYPE = 'application/json';

export interface BodyStageSpec {
  blocks: ActionBlock[];
  /** What the body is whitelisted against, if it is. */
  type?: TypeId;
  /** The number of dropped variables and a space then stand before the new body. */
  counting?: boolean;
}

/** Gives the new body, which is empty if there is none. */
export type BodyStage = (body: string, alter: (script: ScriptId, open: OpenMessage) => void) => string;

/**
 * The work of a stage on a JSON message of this status, in two halves that cannot affect each other, or undefined if
 * it does not come apart. `onlyBody` tells the scripts that see nothing but the body.
 */
export function splitStage(
  { blocks, responses, counting }: StageSpec,
  status: number,
  types: TypeNode[],
  onlyBody: (script: ScriptId) => boolean,
): { head: ActionBlock[]; body: BodyStageSpec } | undefined {
  const documented = responses && documentedBody(documentedResponse(responses, status)?.bodies ?? [], JSON_TYPE);
  if (responses && (!documented || documentedKind(documented, JSON_TYPE, types) !== 'json')) return undefined;
  const applied = blocks.filter(({ mediaType }) => appliesTo(mediaType, JSON_TYPE));
  const [head, body] = [half(applied, 'head'), half(applied, 'body')];
  const isWhole = count(head) + count(body) === count(applied);
  if (!isWhole || !applied.every(({ alter }) => alter === undefined || onlyBody(alter))) return undefined;
  return { head, body: { blocks: body, type: documented?.type, counting } };
}

/** The quick ways to read and to write take memory in proportion to the body, a pattern's stack even outside the isolate's limit. */
const SMALL = 128 * 1024;

export function compileBodyStage(
  { blocks, type, counting }: BodyStageSpec,
  { filters, maxDepth }: StageTools,
  parseSmall = (text: string): unknown => parseJson(text, maxDepth),
): BodyStage {
  const steps = blocks.map((block) => ({ actions: compileActions(block), script: block.alter }));
  const filter = type === undefined ? OPEN : filters.of(type);
  const writer = new DirectWriter(filter);

  return (text, alter) => {
    const isSmall = text.length <= SMALL;
    const value = isSmall ? parseSmall(text) : parseJson(text, maxDepth);
    const open = { status: 0, params: null, query: null, headers: null, body: value };
    for (const { actions, script } of steps) {
      for (const action of actions) action(open);
      if (script !== undefined) alter(script, open);
    }
    const tally = counting ? { dropped: 0 } : undefined;
    const isPlain = isSmall && !text.includes('\\');
    const body = (isPlain ? writer.write(open.body, tally) : writeJson(open.body, filter, undefined, tally)) ?? '';
    return tally ? `${tally.dropped} ${body}` : body;
  };
}

type Side = 'head' | 'body';

function half(blocks: ActionBlock[], side: Side): ActionBlock[] {
  const isOnSide = (path: Path | Destination): boolean =>
    path.kind === 'name' || (path.kind === 'dotted' && (path.segments[0] === 'body') === (side === 'body'));
  return blocks.map(({ rename, set, remove, alter }) => ({
    rename: rename.filter(
      ({ from, to }) => isOnSide(parsePath(from)) && isOnSide(parseDestination(parsePath(from), to)),
    ),
    set: set.filter(({ path }) => isOnSide(parsePath(path))),
    remove: remove.filter((path) => isOnSide(parsePath(path))),
    alter: side === 'body' ? alter : undefined,
  }));
}

function count(blocks: ActionBlock[]): number {
  return blocks.reduce((sum, { rename, set, remove }) => sum + rename.length + set.length + remove.length, 0);
}
