import type { Body } from '../plan/route.js';
import type { TypeNode } from '../plan/type-node.js';
import { type BodyKind, bodyKind, covers, essence } from './media-type.js';
import { isSuccess } from './message.js';

/** The documentation that a status is held to. An undocumented 2xx or 304 borrows a documented 2xx's. */
export function documentedResponse<R extends { status: number; bodies: unknown[] }>(
  responses: R[],
  status: number,
): R | undefined {
  const exact = responses.find((response) => response.status === status);
  if (exact || !(isSuccess(status) || status === 304)) return exact;
  const successes = responses.filter((response) => isSuccess(response.status));
  return successes.find(({ bodies }) => bodies.length > 0) ?? successes[0];
}

/** The most exact of the documented bodies that takes in a media type. */
export function documentedBody<B extends Body>(bodies: B[], mediaType: string): B | undefined {
  return (
    bodies.find((body) => essence(body.mediaType) === mediaType) ??
    bodies.find((body) => body.mediaType !== '*/*' && covers(essence(body.mediaType), mediaType)) ??
    bodies.find((body) => body.mediaType === '*/*')
  );
}

/** A body documented as a file, or as `any` under a range of media types, is not read even if it is JSON. */
export function documentedKind(body: Body, mediaType: string, types: TypeNode[]): BodyKind {
  const type = types[body.type];
  const kind = bodyKind(mediaType);
  if (type?.kind === 'scalar' && type.type === 'file') return 'binary';
  return body.mediaType.includes('*') && type?.kind === 'any' && kind !== 'text' ? 'binary' : kind;
}
