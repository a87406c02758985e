import type { Script, ScriptId } from '../gateway/plan/script.js';
import type { CpuWatch } from './cpu-watch.js';
import type { Engine, EngineContext, EngineIsolate, EngineReference } from './engine.js';
import type { Runtime } from './runtime/main.js';

export const RUNTIME_FILE = '<sandbox>';

/** What every isolate of one gateway is made from. */
export interface Blueprint {
  engine: Engine;
  /** The text of the runtime's bundle. */
  runtime: string;
  /** `Settings`, as JSON. */
  settings: string;
  memoryBytes: number;
  scripts: Script[];
  cpuWatch: CpuWatch;
  /** V8 has given up on an isolate. Its thread never ends. */
  onWreck(): void;
}

/** A run has used up its time or its memory. What a script throws is caught inside the isolate, and is no such thing. */
export class Overrun extends Error {}

const COPY = { arguments: { copy: true }, result: { copy: true } } as const;

/** One isolate with its one long-lived, frozen context. */
export class Isolate {
  readonly #scripts: Script[];
  readonly #cpuWatch: CpuWatch;
  readonly #isolate: EngineIsolate;
  readonly #entries = new Map<string, EngineReference>();
  readonly #definedScripts = new Set<ScriptId>();
  readonly #definedStages = new Set<number>();
  #context!: EngineContext;
  #runtime!: EngineReference;
  #wrecked = false;
  #onWreck?: (error: Error) => void;

  /** An isolate that is only ever called off the main thread can be given up even when V8 cannot stop it. */
  static async create(blueprint: Blueprint, thread: 'main' | 'own'): Promise<Isolate> {
    const isolate = new Isolate(blueprint, thread);
    await isolate.#boot(blueprint);
    return isolate;
  }

  private constructor({ engine, memoryBytes, scripts, cpuWatch, onWreck }: Blueprint, thread: 'main' | 'own') {
    const onCatastrophicError = (message: string): void => {
      this.#wrecked = true;
      onWreck();
      this.#onWreck?.(new Error(message));
    };
    this.#scripts = scripts;
    this.#cpuWatch = cpuWatch;
    this.#isolate = new engine.Isolate({
      memoryLimit: memoryBytes / 2 ** 20,
      ...(thread === 'own' && { onCatastrophicError }),
    });
  }

  async #boot({ runtime, settings }: Blueprint): Promise<void> {
    this.#context = await this.#isolate.createContext();
    const source = `(() => {'use strict';${runtime}\nreturn runtime.boot;})()`;
    const boot = await this.#context.eval(source, { reference: true, filename: RUNTIME_FILE });
    this.#runtime = (await boot.apply(undefined, [settings], { result: { reference: true } })) as EngineReference;
  }

  get alive(): boolean {
    return !this.#wrecked && !this.#isolate.isDisposed;
  }

  /** The processor time that it has used so far. */
  get cpuMs(): number {
    return Number(this.#isolate.cpuTime) / 1e6;
  }

  /** Compiles a script and its imports, the first time that this isolate needs them. */
  needScript(id: ScriptId): void {
    const script = this.#scripts[id];
    if (!script || this.#definedScripts.has(id)) return;
    for (const module of script.imports) this.needScript(module);
    const compiled = this.#context.evalSync(`'use strict';(${script.code})`, {
      reference: true,
      filename: script.file,
      lineOffset: script.line - 1,
    });
    const args = [id, compiled.derefInto({ release: true }), JSON.stringify(script.imports)];
    this.#entry('defineScript').applySync(undefined, args);
    this.#definedScripts.add(id);
  }

  needStage({ id, spec, scripts }: { id: number; spec: string; scripts: ScriptId[] }): void {
    if (this.#definedStages.has(id)) return;
    for (const script of scripts) this.needScript(script);
    this.callSync('defineStage', [id, spec]);
    this.#definedStages.add(id);
  }

  callSync<K extends keyof Runtime>(name: K, args: Parameters<Runtime[K]>, timeout?: number): ReturnType<Runtime[K]> {
    return this.#entry(name).applySync(undefined, args, { ...COPY, timeout }) as ReturnType<Runtime[K]>;
  }

  /** Runs on the isolate's own thread. One that overruns `budgetMs` of processor time is disposed of. */
  call<K extends keyof Runtime>(
    name: K,
    args: Parameters<Runtime[K]>,
    budgetMs: number,
  ): Promise<ReturnType<Runtime[K]>> {
    let unwatch = (): void => {};
    const running = new Promise((resolve, reject) => {
      const overrun = (error: Error): void => reject(new Overrun(error.message));
      this.#onWreck = overrun;
      unwatch = this.#cpuWatch.watch(budgetMs, () => {
        reject(new Overrun('Script execution timed out.'));
        this.dispose();
      });
      this.#entry(name).apply(undefined, args, COPY).then(resolve, overrun);
    });
    return running.finally(unwatch) as Promise<ReturnType<Runtime[K]>>;
  }

  dispose(): void {
    if (this.alive) this.#isolate.dispose();
  }

  #entry(name: keyof Runtime): EngineReference {
    let entry = this.#entries.get(name);
    if (!entry) {
      entry = this.#runtime.getSync(name, { reference: true });
      this.#entries.set(name, entry);
    }
    return entry;
  }
}
