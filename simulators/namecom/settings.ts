import { checkCount } from '../frame/options.js';

export interface Settings {
  /** The accepted Basic credentials. */
  username: string;
  token: string;
  /** Two-step verification blocks the API: good credentials get a 403. */
  twoStep: boolean;
  rateLimit: boolean;
  /** A larger `perPage` is cut to this without a word. */
  maxPageSize: number;
  /** What `nextPage` is on the last page. */
  lastNextPage: 'absent' | null | 0;
  /** How `host` reads at the apex. */
  apexHost: null | '';
  /** The status that refuses a duplicate record. */
  duplicateStatus: 400 | 409 | 422 | 500;
}

export function settingsFrom({
  username = 'namecom-simulator',
  token = 'namecom-simulator-token',
  twoStep = false,
  rateLimit = true,
  maxPageSize = 1000,
  lastNextPage = 'absent',
  apexHost = null,
  duplicateStatus = 400,
}: Partial<Settings>): Settings {
  checkCount('maxPageSize', maxPageSize);
  return { username, token, twoStep, rateLimit, maxPageSize, lastNextPage, apexHost, duplicateStatus };
}
