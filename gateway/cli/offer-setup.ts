import type { Config } from '../config/config.js';
import type { Gateway } from '../gateway.js';

/** On standard error and never in the log, which is kept and is read by more people. */
export async function offerSetup({ users, url: own }: Gateway, { publicUrl: url = own }: Config): Promise<void> {
  try {
    const token = await users?.setup.newToken();
    if (token)
      console.error(`There is no user yet. To make the first admin, open ${url}/ and give it this token:\n${token}`);
  } catch (error) {
    // The config's keys work without a database.
    console.error(`No token for the first admin could be made. ${(error as Error).message}`);
  }
}
