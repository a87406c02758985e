import { bodyKind } from '../../message/media-type.js';
import type { ActionBlock, Actions } from '../../plan/actions.js';
import { annotationsOn } from '../annotations/annotations.js';
import type { Document } from '../source/node.js';
import type { ApiContext } from './context.js';
import type { MessageLayers } from './responses.js';

/** One `(x-proxy-actions)` of a route. Without a status it acts on the request. */
export interface OwnedBlock {
  block: ActionBlock;
  owner: Document;
  status?: number;
}

/** In the order of application: by rank, and within a rank the node, its body, then a media type. */
export function blocksOn({ layers, body }: MessageLayers, context: ApiContext, status?: number): OwnedBlock[] {
  const found = [
    ...[layers, body.whole]
      .flatMap((each) => annotationsOn(each, 'actions'))
      .map((f) => ({ ...f, mediaType: undefined })),
    ...[...body.byMediaType].flatMap(([mediaType, each]) =>
      annotationsOn(each, 'actions').map((f) => ({ ...f, mediaType })),
    ),
  ].sort((a, b) => a.rank - b.rank);

  // A text body is one string, until something may have made a value of it.
  let reshaped = status !== undefined && context.services.anyReshapesAnswers();

  return found.map(({ mediaType, owner, ...entry }) => {
    const { block, bodyPaths, movesBody } = context.annotations.actions(entry);
    const reached = mediaType ? [mediaType] : [...body.byMediaType.keys()];
    if (reached.length > 0 && reached.every(streams)) {
      for (const at of bodyPaths) {
        context.problems.error(at, `The ${reached.join(' or ')} body streams, so actions cannot reach into it`);
      }
    }
    reshaped ||= movesBody;
    if (!reshaped && reached.length > 0 && reached.every((each) => bodyKind(each) === 'text')) {
      for (const at of bodyPaths) {
        const message = `The ${reached.join(' or ')} body is one string, so this path finds no field in it`;
        context.problems.warn(
          at,
          message,
          'Change it in an alter script, or document it as JSON and give the service an encoding and a decoding.',
        );
      }
    }
    reshaped ||= block.alter !== undefined;
    return { block: mediaType ? { mediaType, ...block } : block, owner, status };
  });
}

export function toActions(blocks: OwnedBlock[]): Actions {
  const actions: Actions = { request: [], responses: {} };
  for (const { block, status } of blocks) {
    if (status === undefined) actions.request.push(block);
    else actions.responses[status] = [...(actions.responses[status] ?? []), block];
  }
  return actions;
}

function streams(mediaType: string): boolean {
  return bodyKind(mediaType) === 'binary' || bodyKind(mediaType) === 'multipart';
}
