import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { isHostName } from '../../frame/names.js';
import type { Account } from '../account.js';
import { readQuery } from '../input.js';
import { currency, type Process, priceBands, VAT } from '../prices.js';
import type { CheckStatus, GandiState } from '../state.js';

const processName = z.enum(['create', 'renew', 'transfer']);
const checkQuery = z.object({
  name: z.string().min(1).toLowerCase(),
  processes: z.preprocess((given) => [given].flat(), z.array(processName)).default(['create']),
  currency,
  grid: z.enum(['A', 'B', 'C', 'D', 'E']).default('A'),
  max_duration: z.coerce.number().int().min(1).default(10),
});

export function checkRoutes(app: FastifyInstance, { state }: Account): void {
  app.get('/v5/domain/check', async (request) => {
    const { name, processes, currency, grid, max_duration } = readQuery(request, checkQuery);
    const products = processes.map((process) => {
      const status = checkStatus(state, name, process);
      const priced = status.startsWith('available') || (process === 'renew' && status === 'unavailable');
      const prices = priceBands(name, process, currency)
        .filter((band) => band.min_duration <= max_duration)
        .map((band) => ({ ...band, max_duration: Math.min(band.max_duration, max_duration) }));
      return { name, process, status, taxes: [], ...(priced && { prices }) };
    });
    return { currency, grid, taxes: [VAT], products };
  });
}

export function checkStatus(state: GandiState, fqdn: string, process: Process): CheckStatus {
  if (!isHostName(fqdn)) return 'error_invalid';
  if (state.domains.has(fqdn) || state.registrations.has(fqdn)) return 'unavailable';
  const status = state.availability.get(fqdn) ?? 'available';
  if (process === 'create' || status === 'pending' || status.startsWith('error_')) return status;
  return process === 'transfer' && status === 'unavailable' ? 'available' : 'unavailable';
}
