import type { At } from '../source/node.js';
import { draftOf, emptyObject, type Form, type Meaning } from './draft.js';

type ScalarType = Extract<Form, { kind: 'scalar' }>['type'];

const SCALARS = new Map<string, [ScalarType, format?: string]>([
  ['string', ['string']],
  ['number', ['number']],
  ['integer', ['integer']],
  ['boolean', ['boolean']],
  ['nil', ['null']],
  ['file', ['file']],
  ['datetime', ['string', 'date-time']],
  ['date-only', ['string', 'date']],
  ['time-only', ['string', 'time']],
  ['datetime-only', ['string', 'date-time-local']],
]);

export const BUILT_IN_TYPES = [...SCALARS.keys(), 'any', 'object', 'array'];

export function builtInType(name: string, at: At): Meaning | undefined {
  if (name === 'any') return { form: { kind: 'any', at }, facets: {} };
  if (name === 'object') return { form: emptyObject(), facets: {} };
  if (name === 'array') return { form: { kind: 'array', items: draftOf({ kind: 'untyped' }) }, facets: {} };
  const [type, format] =
    name === 'date' && at.doc.version === '0.8' ? ['string' as const, 'http-date'] : (SCALARS.get(name) ?? []);
  return type && { form: { kind: 'scalar', type }, facets: format ? { format } : {} };
}
