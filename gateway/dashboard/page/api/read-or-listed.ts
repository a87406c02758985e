import { type Api, type List, path } from './client.js';
import { Failure } from './failure.js';

/** Reads one domain or zone. While its vendor is down it is taken from the list, which is stored, and `outage` says why. */
export async function readOrListed<T extends { name: string }>(
  api: Api,
  list: string,
  name: string,
  account?: string,
): Promise<{ item: T; outage?: string }> {
  try {
    return { item: await api.get<T>(list + path`/${name}`, { account }) };
  } catch (error) {
    const { status, message } = Failure.from(error);
    if (status < 500) throw error;
    const listed = await api.all<List<T>>(list, { account, q: name }).catch(() => undefined);
    const item = listed?.items.find((each) => each.name === name);
    if (!item) throw error;
    return { item, outage: message };
  }
}
