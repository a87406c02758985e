import { expect, test } from 'vitest';
import { useZoneFiles } from './zone-file-bridge.ts';

const { read, write } = useZoneFiles();
test('a zone is written and read back', async () => {
  const sets = [{ name: 'www', type: 'TXT', ttl: 60, values: ['a "b"'] }];
  const { text } = await write([...sets, { name: '@', type: 'ALIAS', ttl: 60, values: ['a.example.'] }]);
  expect(await read(text)).toMatchObject(sets);
});
