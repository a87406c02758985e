import { fingerprint } from '../../compile/cache/fingerprint.js';
import type { Recall } from '../../compile/cache/recall.js';
import { type LoadedConfig, loadConfig } from '../../config/load-config.js';
import { DiagnosticsError, formatDiagnostic } from '../../files/diagnostic.js';
import { packageVersion } from '../../files/package-root.js';
import { compileProject, withoutLints } from '../load-project.js';
import { awaitingRestart, withLiveSettings } from './live-config.js';
import type { Brief, Reading } from './protocol.js';

export interface Found {
  reading: Reading;
  inputs: [path: string, fingerprint: string][];
  /** It ended before any spec was read, so what would mend it may be a file that is not among the inputs. */
  early?: boolean;
}

/** Reads the config and compiles what it names, for a gateway that is running. */
export async function readAgain({ file, piped, config: running, version }: Brief, recall?: Recall): Promise<Found> {
  const own: Found['inputs'] = piped ? [] : [[file, fingerprint(file)]];
  const stopEarly = (remark: string): Found => ({ reading: { remarks: [remark] }, inputs: own, early: true });
  if (packageVersion() !== version)
    return stopEarly('Another version of raml-bridge is installed. It takes a restart.');
  let loaded: LoadedConfig;
  try {
    loaded = piped
      ? { config: running, checkAgainst: () => [] }
      : loadConfig(file, process.env, undefined, { again: true });
  } catch (error) {
    if (error instanceof DiagnosticsError) return stopEarly(error.message);
    throw error;
  }

  const config = withLiveSettings(running, loaded.config);
  const { project, diagnostics, inputs } = await compileProject({ ...loaded, config }, recall);
  const waiting = awaitingRestart(running, loaded.config).map((key) => `The change to "${key}" takes a restart.`);
  const remarks = [...withoutLints(diagnostics).map(formatDiagnostic), ...waiting];
  return { reading: { project, remarks }, inputs: [...own, ...inputs] };
}
