import { type ApplyOptions, applyWrite } from './client/apply-write.js';
import { inSession } from './client/session.js';
import { type FileOptions, fileWrite } from './client/zone-write.js';

export function zoneApply(zone: string, file: string, options: FileOptions & ApplyOptions): Promise<void> {
  return inSession(options, async (session) =>
    applyWrite(session, await fileWrite(session, zone, file, options), options),
  );
}
