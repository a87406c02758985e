import { loadProject } from './load-project.js';
import { offerSetup } from './offer-setup.js';
import { onHangUp } from './reload/hang-up-signal.js';
import { Reloader, type Swap } from './reload/reloader.js';
import { stopSignal } from './stop-signal.js';

export async function serve(options: {
  config: string;
  port?: number;
  host?: string;
  workers?: number;
  watch?: boolean;
}): Promise<void> {
  const { workers = 1, watch = false } = options;
  const reloader = new Reloader(options.config, watch);
  onHangUp(() => reloader.ask());
  const { config, plan } = await loadProject(options.config);
  const listen = { host: options.host ?? config.listen.host, port: options.port ?? config.listen.port };
  const project = { config: { ...config, listen }, plan };

  const stopped = stopSignal().then(() => reloader.close());
  const serving = (url: string, swap: Swap): void => {
    // Where the log is not on standard output, its "listening" line is not either.
    if (config.log.file || !['debug', 'info'].includes(config.log.level)) console.error(`Listening on ${url}`);
    reloader.start({ read: config, project, swap });
  };
  if (workers > 1) return (await import('./workers/primary.js')).runWorkers(project, workers, stopped, serving);

  const gateway = await (await import('../gateway.js')).startGateway(project);
  serving(gateway.url, async (next) => (await gateway.prepare(next)).commit());
  await offerSetup(gateway, config);
  await stopped;
  await gateway.close();
}
