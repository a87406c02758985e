import { stringify } from 'yaml';
import { simulators } from '../../simulators/index.js';
import { didYouMean } from '../files/did-you-mean.js';
import { StartError } from '../start-error.js';
import { stopSignal } from './stop-signal.js';

interface Options {
  port?: number;
  empty?: boolean;
  rateLimit: boolean;
  json?: boolean;
}

export async function simulate(service: string, { port, empty, rateLimit, json }: Options): Promise<void> {
  const names = simulators.map((each) => each.service);
  const simulator = simulators.find((each) => each.service === service);
  if (!simulator) {
    throw new StartError(
      `There is no simulator of "${service}". ${didYouMean(service, names) ?? `There are: ${names.join(', ')}.`}`,
    );
  }
  const stopped = stopSignal();
  const running = await simulator.start({ port, sample: !empty, rateLimit }).catch((error: NodeJS.ErrnoException) => {
    throw error.syscall === 'listen'
      ? new StartError(`Cannot listen on port ${port} (${error.code}). Choose another with --port.`)
      : error;
  });
  const { origin, credentials, sample } = running;
  const account = { id: service, service, origin, credentials };
  console.log(
    json
      ? JSON.stringify({ account, sample: sample ?? null })
      : `# ${service} is simulated at ${origin}. Ctrl-C stops it. For a gateway's config:\n${stringify({ accounts: [account] })}`,
  );
  await stopped;
  await running.close();
}
