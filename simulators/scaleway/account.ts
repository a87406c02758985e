import type { ScalewayState } from './state.js';

export const BASE = '/domain/v2beta1';
export const ORGANIZATION_ID = '00000000-0000-4000-8000-00000000a001';
export const PROJECT_ID = '00000000-0000-4000-8000-00000000b001';

/** What every group of routes is given. */
export interface Account {
  state: ScalewayState;
  maxPageSize: number;
  atomicBatches: boolean;
}
