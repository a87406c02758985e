import { join } from 'node:path';
import { loadConfig } from '#gateway/config/load-config.js';
import { DiagnosticsError } from '#gateway/files/diagnostic.js';
import { folder } from './folder.ts';

export function load(text, env = {}, files = {}) {
  return loadConfig(join(folder({ ...files, 'raml-bridge.yaml': text }), 'raml-bridge.yaml'), env);
}

/** What the user is told about a config that must be refused. */
export function refusal(text, env = {}, files = {}) {
  try {
    load(text, env, files);
  } catch (error) {
    if (error instanceof DiagnosticsError) return error.message;
    throw error;
  }
  throw new Error('The config was accepted');
}
