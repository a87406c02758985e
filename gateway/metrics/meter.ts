import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { NO_PROBE, type Probe } from '../pipeline/probe.js';
import { Problem } from '../problems.js';
import type { Observer, Served } from '../server/traffic.js';

/** One process's metrics as plain data. */
export type Readings = Awaited<ReturnType<Registry['getMetricsAsJSON']>>;

export interface Meter {
  probe: Probe;
  observe: Observer;
  read(): Promise<Readings>;
}

const SECONDS = [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30];

/** Each label's values come from the Plan or are a status, so neither a caller nor a service can add series at will. */
export function createMeter(running: () => number): Meter {
  const registry = new Registry();
  const metric = <Label extends string>(name: string, help: string, ...labelNames: Label[]) => ({
    name: `raml_bridge_${name}`,
    help,
    labelNames,
    registers: [registry],
  });
  const timing = (name: string, help: string, label: string) =>
    new Histogram({ ...metric(name, help, label), buckets: SECONDS });

  const requests = new Counter(metric('requests_total', 'Requests that have ended.', 'route', 'status'));
  const requestTimes = timing('request_duration_seconds', 'How long requests took.', 'route');
  const inFlight = new Gauge(metric('requests_running', 'Requests that count against limits.concurrentRequests.'));
  const calls = new Counter(metric('service_calls_total', 'Calls to services.', 'service', 'status'));
  const callTimes = timing('service_call_duration_seconds', 'How long calls to services took.', 'service');
  const drops = new Counter(
    metric('dropped_variables_total', 'Variables that the whitelist dropped.', 'route', 'direction'),
  );
  collectDefaultMetrics({ register: registry });

  const probe: Probe = {
    ...NO_PROBE,
    route(route, handler) {
      // Prometheus sees no increase in a series' first value, and the first drop is the one to be noticed.
      for (const direction of ['request', 'response']) drops.inc({ route: nameOf(route), direction }, 0);
      return handler;
    },
    dropped(route, direction, count) {
      if (count > 0) drops.inc({ route: nameOf(route), direction }, count);
    },
    async tap(request, { account, send }) {
      const [service, started] = [account.service.name, performance.now()];
      try {
        const answer = await send(request);
        calls.inc({ service, status: answer.status });
        return answer;
      } catch (error) {
        calls.inc({ service, status: Problem.from(error).code });
        throw error;
      } finally {
        callTimes.observe({ service }, (performance.now() - started) / 1000);
      }
    },
  };

  return {
    probe,
    observe(served, status, ms) {
      const route = served ? nameOf(served) : 'none';
      requests.inc({ route, status });
      requestTimes.observe({ route }, ms / 1000);
    },
    read() {
      inFlight.set(running());
      return registry.getMetricsAsJSON();
    },
  };
}

function nameOf({ method, path }: Served): string {
  return `${method} ${path}`;
}
