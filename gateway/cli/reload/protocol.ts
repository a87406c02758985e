import type { Config } from '../../config/config.js';
import type { Project } from '../../edition.js';

/** What a reader starts with. */
export interface Brief {
  file: string;
  /** The config came through a pipe, and so cannot be read again. */
  piped: boolean;
  /** As the gateway read it at its start. */
  config: Config;
  version: string;
}

export type ToWatcher = Brief | 'read';

export interface Reading {
  /** Absent if the files have an error. */
  project?: Project;
  /** Errors and warnings, as they are printed. */
  remarks: string[];
}
