import { startCloudflare } from '#simulators/cloudflare/index.js';
import { useVendor } from '../conformance/vendor-bridge.js';

/** As `useVendor`, with a way to seed a zone of its own for each test, and to see what a request wrote. */
export function useCloudflare(options = {}) {
  const vendor = useVendor('cloudflare', () => startCloudflare({ rateLimit: false, ...options }));
  const { simulator } = vendor;
  let zones = 0;
  return {
    ...vendor,
    newZone(records = [], fields = {}) {
      const name = `zone${++zones}.example`;
      return { name, path: `/zones/${name}/records`, zone: simulator.state.addZone(name, records, fields) };
    },
    async writesDuring(work) {
      simulator.requests.length = 0;
      await work();
      return simulator.requests.filter(({ method, path }) => method !== 'GET' && !path.endsWith('/domain-check'));
    },
  };
}
