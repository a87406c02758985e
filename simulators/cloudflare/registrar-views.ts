import { timestamp } from '../frame/dates.js';
import type { Registrar, Registration } from './registrar.js';
import type { Workflow } from './workflow.js';

export function registrationView(registration: Registration): object {
  return {
    domain_name: registration.name,
    status: registration.status,
    created_at: timestamp(registration.createdAt),
    expires_at: registration.expiresAt && timestamp(registration.expiresAt),
    auto_renew: registration.autoRenew,
    locked: registration.locked,
    privacy_mode: registration.privacyMode,
  };
}

export function checkView(registrar: Registrar, name: string): object {
  const offer = registrar.offer(name);
  if (offer === 'domain_premium') return { name, registrable: false, tier: 'premium', reason: offer };
  if (typeof offer === 'string') return { name, registrable: false, reason: offer };
  const pricing = { currency: 'USD', registration_cost: offer.registration, renewal_cost: offer.renewal };
  return { name, registrable: true, tier: 'standard', pricing };
}

export function workflowView(
  workflow: Workflow,
  name: string,
  registration: Registration | undefined,
  links: { self: string; resource: string },
): object {
  const { state, completed } = workflow;
  return {
    state,
    completed,
    created_at: timestamp(workflow.createdAt),
    updated_at: timestamp(workflow.updatedAt),
    links,
    context: {
      domain_name: name,
      ...(state === 'succeeded' && registration && { registration: registrationView(registration) }),
      ...(state === 'action_required' && { action: 'verify_registrant_email' }),
    },
    ...(state === 'failed' && { error: workflow.error }),
  };
}
