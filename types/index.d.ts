import type { FastifyPluginAsync } from 'fastify';

export interface RamlBridgeOptions {
  /** The config file. By default `raml-bridge.yaml` in the working folder. */
  config?: string;
}

/** Serves the gateway under the `prefix` that it is registered with. The app's own routes come first. */
declare const ramlBridge: FastifyPluginAsync<RamlBridgeOptions>;

export default ramlBridge;
