import { isAnnotation } from '../annotations/annotation-key.js';
import { keepDocumented } from '../raml/documented.js';
import { childrenOf, type Layer, layersUnder } from '../raml/layer.js';
import { type BodyLayers, bodyLayers } from './bodies.js';
import type { ApiContext } from './context.js';

/** A request or one response: the method's or the response's layers, and those of its body. */
export interface MessageLayers {
  layers: Layer[];
  body: BodyLayers;
}

/** By ascending status. */
export function responseLayers(method: Layer[], label: string, context: ApiContext): Map<number, MessageLayers> {
  const written = childrenOf(layersUnder(method, 'responses'), (key) => (isAnnotation(key) ? undefined : key));
  for (const [status, layers] of written) {
    if (/^[1-5]\d\d$/.test(status)) continue;
    written.delete(status);
    for (const { key } of status.includes('<<') ? [] : layers) {
      context.problems.error(key, `"${status}" is not an HTTP status`, 'Use a number from 100 to 599.');
    }
  }
  const kept = keepDocumented(written, (status) => `the response ${status} of ${label}`, context);
  return new Map(
    [...kept]
      .sort(([a], [b]) => Number(a) - Number(b))
      .map(([status, layers]) => [
        Number(status),
        { layers, body: bodyLayers(layers, `the response ${status} of ${label}`, context) },
      ]),
  );
}
