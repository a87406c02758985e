import { onTestFinished } from 'vitest';
import { accountAt, startApi } from '../conformance/vendor-bridge.ts';
import { DNS_VENDORS } from '../conformance/vendors/index.js';

export { KEY } from '../conformance/vendor-bridge.ts';

export const basic = (key) => ({ authorization: `Basic ${btoa(`anyone:${key}`)}` });
export const row = (name, type, value, ttl = 3600) => ({ name, type, ttl, value });
export const OUTAGE = { times: Infinity, respond: { status: 401, body: { message: 'OK, good try' } } };

/** A vendor's simulator that holds `zones`, a map of name to rows, until the test ends. */
export async function startVendor(service, zones) {
  const vendor = DNS_VENDORS.find((each) => each.service === service);
  const simulator = await vendor.start();
  onTestFinished(() => simulator.close());
  const addZone = (zone, rows = []) => vendor.addZone(simulator, zone, rows);
  for (const [zone, rows] of Object.entries(zones)) addZone(zone, rows);
  const rows = (zone) => vendor.published(simulator, zone);
  return {
    simulator,
    addZone,
    rows,
    values: (zone, name, type) =>
      rows(zone)
        .filter((each) => each.name === name && each.type === type)
        .map(({ value }) => value)
        .sort(),
    writes: () => simulator.requests.filter(vendor.isWrite),
  };
}

/** The shipped specs over one account at each service, until the test ends. `scopes` maps each further key to its own. */
export async function startWorld(zonesByService, scopes = {}, { pins = {}, ...config } = {}) {
  const vendors = {};
  for (const [service, zones] of Object.entries(zonesByService)) vendors[service] = await startVendor(service, zones);
  const accounts = Object.entries(vendors).map(([id, { simulator }]) =>
    accountAt(id, simulator, { id, zones: pins[id] }),
  );
  const keys = Object.entries(scopes).map(([name, own]) => ({ name, key: name, scopes: own }));
  const bridge = await startApi(accounts, { keys, ...config });
  onTestFinished(() => bridge.close());
  return { ...bridge, ...vendors };
}

/** One gateway over every DNS vendor, each with `rows` in a zone of its own. `check` is run for each in turn. */
export async function atEveryVendor(rows, scopes, check) {
  const zones = DNS_VENDORS.map(({ service }) => [service, `${service}.example`]);
  const world = await startWorld(
    Object.fromEntries(zones.map(([service, zone]) => [service, { [zone]: rows }])),
    scopes,
  );
  for (const [service, zone] of zones) {
    await check(world, world[service], zone).catch((error) => {
      throw Object.assign(error, { message: `At ${service}: ${error.message}` });
    });
  }
}
