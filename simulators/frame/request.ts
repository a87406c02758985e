import type { FastifyRequest } from 'fastify';

export function pathOf(request: FastifyRequest): string {
  return request.url.replace(/\?.*/s, '');
}

/** As sent, without the question mark. */
export function queryOf(request: FastifyRequest): string {
  return request.url.slice(pathOf(request).length + 1);
}

/** Bodies reach a simulator unparsed: it checks signatures over them and refuses bad ones in its vendor's words. */
export function bodyOf(request: FastifyRequest): string {
  return Buffer.isBuffer(request.body) ? request.body.toString() : '';
}

/** For links in answers. It comes from the listening socket, so that a `Host` header cannot point them elsewhere. */
export function originOf(request: FastifyRequest): string {
  return request.server.listeningOrigin;
}

export function readParam(request: FastifyRequest, name: string): string {
  return (request.params as Record<string, string>)[name] ?? '';
}

export function mediaTypeOf({ headers }: FastifyRequest): string | undefined {
  return headers['content-type']?.split(';')[0]?.trim().toLowerCase();
}

export function isJson(request: FastifyRequest): boolean {
  return mediaTypeOf(request) === 'application/json';
}

export function isForm(request: FastifyRequest): boolean {
  return mediaTypeOf(request) === 'application/x-www-form-urlencoded';
}
