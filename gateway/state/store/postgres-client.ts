import pg from 'pg';

/** The first half of the key of each advisory lock that the gateway takes. It spells "raml". */
export const LOCK_CLASS = 0x72616d6c;

export function connectionTo(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    application_name: 'raml-bridge',
    connectionTimeoutMillis: 5000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
}

/** A connection outside the pool, with no limit on the time of a query. */
export async function connectAlone(url: string): Promise<pg.Client> {
  const client = new pg.Client(connectionTo(url));
  // Its user learns of a lost connection from the next query, or from "end".
  client.on('error', () => {});
  await client.connect();
  return client;
}
