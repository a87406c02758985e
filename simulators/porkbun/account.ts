import type { Domain } from './domain.js';
import { Refusal } from './errors.js';
import type { Limits } from './limits.js';
import type { Settings } from './settings.js';
import type { PorkbunState } from './state.js';

/** What every group of routes works on. */
export interface Account {
  state: PorkbunState;
  settings: Settings;
  limits: Limits;
}

/** The domain, if the account holds it and this key may manage it. */
export function managed(state: PorkbunState, name: string): Domain {
  const domain = state.domain(name);
  if (!domain.keyAllowed) throw new Refusal('DOMAIN_NOT_ALLOWED', 'This API key may not manage this domain.', 403);
  if (!domain.apiAccess) throw new Refusal('API_ACCESS_DISABLED', 'Domain is not opted in to API access.');
  return domain;
}
