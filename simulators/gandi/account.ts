import type { GandiState } from './state.js';

export const USER = {
  id: '5f0c6a52-7d1e-4b0a-9c53-0e6f1b2a3c4d',
  username: 'example-org',
  name: 'Example Org',
  email: 'hostmaster@example.com',
  lang: 'en',
} as const;

/** What every group of routes works on. */
export interface Account {
  state: GandiState;
  maxPageSize: number;
  /** The organization that holds the domains and zones, if that is not the user. */
  sharingId?: string;
}

export function holderId({ sharingId }: Account): string {
  return sharingId ?? USER.id;
}
