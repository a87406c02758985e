/** How a body is read. `json`, `form` and `multipart` have fields that the whitelist filters. */
export type BodyKind = 'json' | 'form' | 'multipart' | 'text' | 'binary';

/** `Application/JSON; charset=utf-8` gives `application/json`. */
export function essence(contentType: string): string {
  if (contentType === 'application/json') return contentType;
  const end = contentType.indexOf(';');
  return (end < 0 ? contentType : contentType.slice(0, end)).trim().toLowerCase();
}

export function bodyKind(contentType: string): BodyKind {
  const type = essence(contentType);
  if (type === 'application/json' || type === 'text/json' || type.endsWith('+json')) return 'json';
  if (type === 'application/x-www-form-urlencoded') return 'form';
  if (type === 'multipart/form-data') return 'multipart';
  if (type.startsWith('text/') || type === 'application/xml' || type.endsWith('+xml')) return 'text';
  return 'binary';
}

/** Whether a media range such as `image/*` takes in a type. Both are essences. */
export function covers(range: string, type: string): boolean {
  return range === type || range === '*/*' || (range.endsWith('/*') && type.startsWith(range.slice(0, -1)));
}

/** How a flow or an envelope reads a body that no documentation describes. */
export function readable(mediaType: string): BodyKind | 'discard' {
  const kind = bodyKind(mediaType);
  return kind === 'binary' || kind === 'multipart' ? 'discard' : kind;
}
