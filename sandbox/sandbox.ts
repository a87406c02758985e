import { readFileSync } from 'node:fs';
import type { Limits } from '../gateway/config/config.js';
import type { BodyStageSpec } from '../gateway/message/body-stage.js';
import type { Message } from '../gateway/message/message.js';
import { type StageSpec, scriptsOnly } from '../gateway/message/stage.js';
import type { Plan } from '../gateway/plan/plan.js';
import type { Script, ScriptId } from '../gateway/plan/script.js';
import { Semaphore } from '../gateway/state/semaphore.js';
import { AlterRunner } from './alter-runner.js';
import { CpuWatch } from './cpu-watch.js';
import { driveFlow, type FlowHost } from './flow-runner.js';
import { RUNTIME_FILE } from './isolate.js';
import { IsolatePool } from './isolate-pool.js';
import { loadEngine } from './load-engine.js';
import { Probation } from './probation.js';
import { type Ending, headOf, type Input, type Output, type Settings, type Surroundings } from './protocol.js';

export type Outcome =
  | { kind: 'done'; message: Message }
  /** `at` is the `file:line` to log. */
  | { kind: 'crashed'; reason: string; at: string }
  | Exclude<Ending, { kind: 'done' | 'crashed' }>;

export type Scene = Omit<Surroundings, 'request'> & { request: Message };

/** Runs a Plan's scripts. No method rejects for anything that a script does. */
export interface Sandbox {
  stage(spec: StageSpec): (message: Message, scene: Scene) => Promise<Outcome>;
  /** `read` gets the new body, which is empty if there is none, or else how it failed. What it throws rejects. */
  bodyStage(spec: BodyStageSpec): <T>(body: string, scene: Scene, read: (result: string | Outcome) => T) => Promise<T>;
  /** Runs in isolates that no other kind of script enters, because it is given credentials. */
  signer(script: ScriptId): (message: Message, scene: Scene) => Promise<Outcome>;
  flow(script: ScriptId, message: Message, scene: Scene, host: FlowHost): Promise<Outcome>;
  /** Frees the isolates. A script that still comes gets one for that run alone. */
  release(): Promise<void>;
  /** V8 has given up on an isolate, whose thread never ends. */
  readonly wrecked: boolean;
  /** As `release`, for a process that is about to end. */
  close(): Promise<void>;
}

/** Time for the rest of a shutdown, such as the log's last lines. */
const LAST_WORDS_MS = 1000;
/** However many runs of one flow loop at once, the event loop has to share its core with only so many. */
const THREADS_EACH = 2;

export function createSandbox({ scripts, types }: Plan, limits: Limits): Sandbox {
  const memoryBytes = limits.isolateMemoryBytes;
  const settings: Settings = { types, maxDepth: limits.nesting, memoryBytes };
  let wrecked = false;
  const blueprint = {
    engine: loadEngine(),
    runtime: readFileSync(new URL('runtime.bundle.js', import.meta.url), 'utf8'),
    settings: JSON.stringify({ ...settings, types: types.map(({ facets: _, ...shape }) => shape) }),
    memoryBytes,
    scripts,
    cpuWatch: new CpuWatch(),
    onWreck() {
      // Even `process.exit` would wait for that thread.
      if (!wrecked) process.once('exit', () => process.kill(process.pid, 'SIGKILL'));
      wrecked = true;
    },
  };
  const alters = new AlterRunner(blueprint);
  const untyped = { ...blueprint, settings: JSON.stringify({ ...settings, types: [] }) };
  const signers = new AlterRunner(untyped);
  const flows = new IsolatePool(untyped);
  const timeoutFor = (bytes: number): number =>
    Math.ceil(limits.scriptTimeMs + (limits.scriptTimePerMbMs * bytes) / 2 ** 20);
  const named = (ids: ScriptId[]): Script[] => ids.flatMap((id) => scripts[id] ?? []);
  const newProbation = (): Probation => new Probation(limits.serviceTimeMs);
  const flowScripts: { probation: Probation; threads: Semaphore }[] = [];
  let stages = 0;

  const define = (kind: 'whole' | 'body', spec: StageSpec | BodyStageSpec) => {
    const ids = spec.blocks.flatMap(({ alter }) => alter ?? []);
    const stage = {
      id: stages++,
      spec: JSON.stringify({ [kind]: spec }),
      scripts: ids,
      suspectUntil: 0,
      probation: newProbation(),
    };
    return { stage, own: named(ids) };
  };

  const stageOn = (runner: AlterRunner, spec: StageSpec): ReturnType<Sandbox['stage']> => {
    const { stage, own } = define('whole', spec);
    return (message, scene) => {
      const input = toInput(message, scene);
      const bytes = input[1].length + input[3].length;
      return toOutcome(runner.run({ stage, input, bytes, timeoutMs: timeoutFor(bytes) }) as Promise<Output>, own);
    };
  };

  const release = async (): Promise<void> => {
    flows.close();
    await Promise.all([alters.close(), signers.close()]);
  };

  return {
    release,
    get wrecked() {
      return wrecked;
    },
    stage: (spec) => stageOn(alters, spec),
    signer: (script) => stageOn(signers, scriptsOnly([script])),

    bodyStage(spec) {
      const { stage, own } = define('body', spec);
      return (body, { url, root }, read) =>
        alters.run({ stage, input: [url, body, root], bytes: body.length, timeoutMs: timeoutFor(body.length) }).then(
          (result) => read(typeof result === 'string' ? result : outcomeOf(result, own)),
          (error) => read(crashed(error, own)),
        );
    },

    flow(script, message, scene, host) {
      flowScripts[script] ??= { probation: newProbation(), threads: new Semaphore(THREADS_EACH) };
      const { probation, threads } = flowScripts[script];
      const job = { script, input: toInput(message, scene), host, threads };
      const drive = (): Promise<Output> => flows.lend((isolate) => driveFlow(isolate, job, timeoutFor));
      return toOutcome(probation.run(host.gate, timeoutFor(job.input[1].length), drive), named([script]));
    },

    async close() {
      await release();
      // A wreck keeps the event loop alive, so the process would never come to its exit.
      if (wrecked) setTimeout(() => process.exit(), LAST_WORDS_MS);
    },
  };
}

function toInput(message: Message, scene: Scene): Input {
  const { root, url, address, method, account, callName, signing } = scene;
  const surroundings: Surroundings = {
    root,
    url,
    address,
    method,
    account,
    callName,
    signing,
    request: headOf(scene.request),
  };
  return [JSON.stringify(headOf(message)), message.body ?? '', JSON.stringify(surroundings), scene.request.body ?? ''];
}

function toOutcome(running: Promise<Output>, scripts: Script[]): Promise<Outcome> {
  return running.then(
    (output) => outcomeOf(output, scripts),
    (error) => crashed(error, scripts),
  );
}

function crashed(error: unknown, scripts: Script[]): Outcome {
  return { kind: 'crashed', reason: error instanceof Error ? error.message : 'It threw', at: locate(scripts) };
}

function outcomeOf(output: Output, scripts: Script[]): Outcome {
  const ending: Ending = JSON.parse(output[0]);
  if (ending.kind === 'done')
    return { kind: 'done', message: Object.assign(ending.head, { body: output[1] || undefined }) };
  if (ending.kind === 'crashed') return { kind: 'crashed', reason: ending.reason, at: locate(scripts, ending.stack) };
  return ending;
}

/** The innermost line of the author's own code, or else where the scripts start. */
function locate(scripts: Script[], stack = ''): string {
  const frames = [...stack.matchAll(/^ +at (?:[^(\n]+ \()?(.+:\d+):\d+\)?$/gm)].map(([, place = '']) => place);
  const thrown = frames.find((place) => !place.includes(RUNTIME_FILE) && !place.includes('<anonymous>'));
  const starts = thrown ? [thrown] : scripts.map(({ file, line }) => `${file}:${line}`);
  const uses = scripts.flatMap(({ usedAt }) => usedAt ?? []);
  return starts.join(', ') + (uses.length > 0 ? ` (used at ${uses.join(', ')})` : '');
}
