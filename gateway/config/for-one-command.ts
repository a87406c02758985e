import type { Config } from './config.js';

/** For a gateway that lives for one command: no further port, no limit on its one caller, and no log among its output. */
export function forOneCommand(config: Config): Config {
  const { file } = config.log;
  // A log file still records what is changed. A device such as /dev/stdout would mix with the result.
  const logsToFile = file !== undefined && !/^\/(?:dev|proc)\//.test(file);
  return {
    ...config,
    listeners: [],
    rateLimit: undefined,
    log: logsToFile ? config.log : { level: 'silent' },
  };
}
