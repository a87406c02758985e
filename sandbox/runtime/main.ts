// The entry point of the bundle that runs inside each isolate. Scripts can reach nothing that `boot` returns.
import { type BodyStageSpec, compileBodyStage } from '../../gateway/message/body-stage.js';
import { ExactNumber } from '../../gateway/message/exact-number.js';
import { Filters } from '../../gateway/message/filter.js';
import { JsonError } from '../../gateway/message/parse-json.js';
import { PathError } from '../../gateway/message/path.js';
import { compileStage, type StageSpec } from '../../gateway/message/stage.js';
import type { ScriptId } from '../../gateway/plan/script.js';
import type { BodyInput, Input, Result, Settings } from '../protocol.js';
import { runBodyStage, runStage } from './alter.js';
import { Dollar } from './dollar.js';
import { makeBigIntExact } from './exact-bigint.js';
import { Flow } from './flow.js';
import { harden } from './harden.js';
import { helpers } from './helpers.js';
import { createLearningParser } from './learning-parser.js';
import { Scripts } from './scripts.js';
import { guardSizes } from './size-guards.js';

export interface Runtime {
  defineScript(id: ScriptId, compiled: () => unknown, imports: string): void;
  /** `spec` is `{whole: StageSpec}` or `{body: BodyStageSpec}`, which says what input the stage takes. */
  defineStage(id: number, spec: string): void;
  runStages(stages: number[], inputs: (Input | BodyInput)[]): Result[];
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
  const stages = new Map<number, (input: never) => Result>();
  let flow: Flow | undefined;

  guardSizes(memoryBytes);
  makeBigIntExact();
  harden([helpers, Dollar, ExactNumber, JsonError, PathError]);

  return {
    defineScript: (id, compiled, imports) => scripts.define(id, compiled, JSON.parse(imports)),
    defineStage(id, text) {
      const spec: { whole: StageSpec } | { body: BodyStageSpec } = JSON.parse(text);
      if ('whole' in spec) {
        const stage = compileStage(spec.whole, tools);
        stages.set(id, (input: Input) => runStage(stage, input, scripts));
      } else {
        const stage = compileBodyStage(spec.body, tools, createLearningParser(maxDepth));
        stages.set(id, (input: BodyInput) => runBodyStage(stage, input, scripts));
      }
    },
    runStages: (ids, inputs) => ids.map((id, index) => stages.get(id)?.(inputs[index] as never) as Result),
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
