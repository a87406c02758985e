// The entry point of the bundle that runs inside each isolate. Scripts can reach nothing that `boot` returns.
import { ExactNumber } from '../../gateway/message/exact-number.js';
import { Filters } from '../../gateway/message/filter.js';
import { JsonError } from '../../gateway/message/parse-json.js';
import { PathError } from '../../gateway/message/path.js';
import { compileStage, type Stage } from '../../gateway/message/stage.js';
import type { ScriptId } from '../../gateway/plan/script.js';
import type { Input, Output, Settings } from '../protocol.js';
import { runStage } from './alter.js';
import { Dollar } from './dollar.js';
import { makeBigIntExact } from './exact-bigint.js';
import { Flow } from './flow.js';
import { harden } from './harden.js';
import { helpers } from './helpers.js';
import { Scripts } from './scripts.js';
import { guardSizes } from './size-guards.js';

export interface Runtime {
  defineScript(id: ScriptId, compiled: () => unknown, imports: string): void;
  defineStage(id: number, spec: string): void;
  runStages(jobs: [stage: number, input: Input][]): Output[];
  startFlow(script: ScriptId, input: Input, callsLeft: number): void;
  settleFlow(settlement: string, body: string, callsLeft: number): void;
  /** Gives a `Turn`. Called apart from the two above, because a flow runs on until their promises drain. */
  collectFlow(): string;
  endFlow(): void;
}

export function boot(settings: string): Runtime {
  const { types, maxDepth, memoryBytes }: Settings = JSON.parse(settings);
  const tools = { types, filters: new Filters(types), maxDepth };
  const scripts = new Scripts();
  const stages = new Map<number, Stage>();
  let flow: Flow | undefined;

  guardSizes(memoryBytes);
  makeBigIntExact();
  harden([helpers, Dollar, ExactNumber, JsonError, PathError]);

  return {
    defineScript: (id, compiled, imports) => scripts.define(id, compiled, JSON.parse(imports)),
    defineStage: (id, spec) => void stages.set(id, compileStage(JSON.parse(spec), tools)),
    runStages: (jobs) => jobs.map(([id, input]) => runStage(stages.get(id) as Stage, input, scripts)),
    startFlow: (script, input, callsLeft) => {
      flow = new Flow(callsLeft);
      void flow.start(script, input, scripts);
    },
    settleFlow: (settlement, body, callsLeft) => flow?.settle(JSON.parse(settlement), body, callsLeft),
    collectFlow: () => JSON.stringify(flow?.collect()),
    endFlow: () => {
      flow = undefined;
    },
  };
}
