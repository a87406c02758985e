import type { Project } from '../../edition.js';
import type { Readings } from '../../metrics/meter.js';

/** The project goes to each worker as the primary has read it, so that a replacement runs what the others do. */
export type ToWorker =
  | { kind: 'run'; project: Project; first: boolean }
  | { kind: 'prepare'; project: Project }
  | { kind: 'commit' }
  | { kind: 'discard' }
  | { kind: 'measure' }
  | { kind: 'stop' };

export type FromWorker =
  | { kind: 'waiting' }
  | { kind: 'listening'; url: string }
  | { kind: 'refused'; message: string }
  /** Answers `measure`. */
  | { kind: 'readings'; readings: Readings }
  /** Answers a step of a reload. */
  | { kind: 'done'; failure?: string };
