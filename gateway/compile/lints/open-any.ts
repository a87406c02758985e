import { PORTFOLIO } from '../../pipeline/built-in.js';
import type { PlacedRoute } from '../routes/route.js';
import type { Draft } from '../types/draft.js';
import type { Lints } from './lints.js';

/** Reported where the `any` is written, once, with the first route that it opens. */
export function lintOpenAny(routes: PlacedRoute[], lints: Lints): void {
  const seen = new Set<Draft>();
  const reported = new Set<string>();
  for (const { route, filtered } of routes) {
    // No service stands behind the gateway's own routes, so there is nothing to hold back.
    if (route.bindings.every(({ service }) => service === PORTFOLIO)) continue;
    const waiting = [...filtered];
    for (let draft = waiting.pop(); draft; draft = waiting.pop()) {
      if (seen.has(draft)) continue;
      seen.add(draft);
      const { form } = draft.meaning;
      if (form.kind === 'array') waiting.push(form.items);
      if (form.kind === 'union') waiting.push(...form.members);
      if (form.kind === 'object') {
        const listed = [...[...form.properties.values()].map(({ type }) => type), ...form.patterns.values()];
        waiting.push(...(listed.length === 0 && form.additional ? [form.additional] : listed));
      }
      if (form.kind !== 'any' || !form.at) continue;
      const place = `${form.at.doc.file.path}:${form.at.offset}`;
      if (reported.has(place)) continue;
      reported.add(place);
      const message = `This lets every field through, at any depth, in ${route.method} ${route.path}`;
      lints.warn('open-any', form.at, message, 'List the fields.');
    }
  }
}
