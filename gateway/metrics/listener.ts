import { once } from 'node:events';
import { createServer } from 'node:http';
import { AggregatorRegistry, prometheusContentType } from 'prom-client';
import type { Config } from '../config/config.js';
import { listen } from '../server/lifecycle.js';
import type { Readings } from './meter.js';

export interface MetricsListener {
  url: string;
  close(): void;
}

/** Serves the sum of what `read` gives, and nothing else. Scrapes that overlap share one reading. */
export async function serveMetrics(
  address: Config['listen'],
  read: () => Promise<Readings[]>,
): Promise<MetricsListener> {
  let reading: Promise<string> | undefined;
  const server = createServer(({ method, url = '' }, response) => {
    const answer = (status: number, text: string): void =>
      void response.writeHead(status, { 'content-type': prometheusContentType }).end(text);
    if (url.split('?')[0] !== '/metrics' || (method !== 'GET' && method !== 'HEAD'))
      return answer(404, 'This port serves only GET /metrics.\n');
    reading ??= read()
      .then((all) => AggregatorRegistry.aggregate(all).metrics())
      .finally(() => (reading = undefined));
    reading.then(
      (text) => answer(200, text),
      (error) => answer(500, `${error}\n`),
    );
  });
  const url = await listen({ server, listen: (at) => once(server.listen(at), 'listening') }, address, '"metrics"');
  return { url: `${url}/metrics`, close: () => server.close().closeAllConnections() };
}
