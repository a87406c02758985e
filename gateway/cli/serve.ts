import { loadProject } from './load-project.js';
import { offerSetup } from './offer-setup.js';
import { stopSignal } from './stop-signal.js';

export async function serve(options: {
  config: string;
  port?: number;
  host?: string;
  workers?: number;
}): Promise<void> {
  const { config, plan } = await loadProject(options.config);
  const listen = { host: options.host ?? config.listen.host, port: options.port ?? config.listen.port };
  const project = { config: { ...config, listen }, plan };
  const { workers = 1 } = options;

  const stopped = stopSignal();
  const announce = (url: string): void => {
    // Where the log is not on standard output, its "listening" line is not either.
    if (config.log.file || !['debug', 'info'].includes(config.log.level)) console.error(`Listening on ${url}`);
  };
  if (workers > 1) return (await import('./workers/primary.js')).runWorkers(project, workers, stopped, announce);

  const gateway = await (await import('../gateway.js')).startGateway(project);
  announce(gateway.url);
  await offerSetup(gateway, config);
  await stopped;
  await gateway.close();
}
