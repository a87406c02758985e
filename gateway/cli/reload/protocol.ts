import type { Config } from '../../config/config.js';
import type { Project } from '../../edition.js';

/** What the reader's thread starts with. Any message to it asks for another reading. */
export interface Brief {
  file: string;
  /** As the gateway read it at its start. */
  config: Config;
  version: string;
  watch: boolean;
}

export interface Reading {
  /** Absent if the files have an error. */
  project?: Project;
  /** Errors and warnings, as they are printed. */
  remarks: string[];
}
