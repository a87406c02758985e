import { hasParameters } from '../raml/template.js';
import { child, type Entry, topOf } from '../source/node.js';
import { annotationName } from './annotation-key.js';
import type { Annotations } from './annotations.js';

/** Reads an annotation for its errors alone, so that one which no route uses is checked too. */
export function checkAlone(entry: Entry, annotations: Annotations): void {
  const name = annotationName(entry.key.text);
  const owner = topOf(entry.key.doc);
  // Parameters, and the service of a library's annotation, are known only where it is applied.
  if (hasParameters(entry.value)) return;
  if (name === 'target' || name === 'flow') {
    if (owner.kind !== 'library' || child(entry.value, 'service')) annotations[name]({ ...entry, owner, rank: 0 });
  } else if (name === 'actions' || name === 'routing' || name === 'auth' || name === 'canonical')
    annotations[name](entry);
  else if (name === 'lock' || name === 'cache' || name === 'unverified') annotations[name](entry);
  else if (name === 'error-text') annotations.errorText(entry);
  else if (name === 'strict' || name === 'idempotent' || name === 'sensitive' || name === 'delegated')
    annotations.flag(entry);
}
