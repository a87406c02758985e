import type { Message } from '../message/message.js';
import type { StageSpec } from '../message/stage.js';
import type { Route } from '../plan/route.js';
import type { Tap } from '../upstream/upstream.js';
import type { Soon } from './chain.js';
import type { Parts } from './parts.js';
import type { SceneStep, Step } from './stage.js';
import type { Handler, Incoming, Visit } from './visit.js';

type Whitelist = (incoming: Incoming, visit: Visit) => Soon<Message>;

/**
 * How `test` and `trace` see into a gateway of their own, and metrics into one that serves. Steps are wrapped while routes
 * are built, so a gateway with no probe runs the bare steps.
 */
export interface Probe {
  route(route: Route, handler: Handler, parts: Parts): Handler;
  whitelist(route: Route, step: Whitelist, parts: Parts): Whitelist;
  /** `build` makes other stages, which are not wrapped. */
  stage(spec: StageSpec, step: SceneStep, build: (spec: StageSpec) => SceneStep): SceneStep;
  respond(route: Route, step: Step, parts: Parts): Step;
  signed?(signed: Message, unsigned: Message): void;
  /** With this, the whitelist counts what it leaves out of each query and each JSON or form body. */
  dropped?(route: Route, direction: 'request' | 'response', count: number): void;
  tap?: Tap;
}

export const NO_PROBE: Probe = {
  route: (_route, handler) => handler,
  whitelist: (_route, step) => step,
  stage: (_spec, step) => step,
  respond: (_route, step) => step,
};
