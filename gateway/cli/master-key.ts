import { createMasterKeys } from '../access/master-keys.js';
import { rotateMasterKey } from '../access/rotate.js';
import { StartError } from '../start-error.js';
import { createStore } from '../state/store/store.js';
import { count } from './count.js';
import { loadProject } from './load-project.js';

export async function rotate(options: { config: string }): Promise<void> {
  const { config } = await loadProject(options.config);
  const store = createStore(config);
  if (!store.exists()) throw new StartError(`Nothing is encrypted yet: there is no database in ${config.dataDir}.`);
  const masterKeys = createMasterKeys(config);
  try {
    const { resealed, damaged } = await rotateMasterKey(await store.open(), masterKeys);
    console.log(`Encrypted ${count(resealed, 'secret')} under the new master key.`);
    if (damaged > 0) console.log(`Left ${count(damaged, 'secret')} that did not decrypt.`);
    console.log(
      masterKeys.file
        ? `The key is in ${masterKeys.file}. Back it up. Older backups of the database need the old key.`
        : 'Now keep only the first key in masterKey. Older backups of the database need the other.',
    );
  } finally {
    await store.close();
  }
}
