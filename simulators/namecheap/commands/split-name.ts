import type { Domain } from '../domain.js';
import { Failure } from '../errors.js';
import type { Params } from '../params.js';
import type { NamecheapState } from '../state.js';

/** The domain that `SLD` and `TLD` name. `example.co` with `uk` names none. */
export function splitDomain(params: Params, state: NamecheapState): Domain {
  const sld = params.required('SLD');
  const name = `${sld}.${params.required('TLD')}`.toLowerCase();
  if (sld.includes('.')) throw new Failure('unknownDomain', `Domain ${name} not found`);
  return state.domain(name);
}
