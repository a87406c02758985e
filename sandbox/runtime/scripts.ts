import type { ScriptId } from '../../gateway/plan/script.js';
import type { Run } from './run.js';

type Compiled = (dollar: object, imports: unknown[]) => unknown;

/** The scripts that the host has handed to this isolate so far. */
export class Scripts {
  readonly #defined = new Map<ScriptId, { compiled: Compiled; imports: ScriptId[] }>();

  define(id: ScriptId, compiled: Compiled, imports: ScriptId[]): void {
    // A script can reach its own function through a stack trace or `arguments`, and could leave notes on it.
    Object.freeze(compiled.prototype);
    this.#defined.set(id, { compiled: Object.freeze(compiled), imports });
  }

  call(id: ScriptId, dollar: object, run: Run): unknown {
    const script = this.#defined.get(id);
    if (!script) throw new Error(`Script ${id} is not defined`);
    const { compiled, imports } = script;
    const modules = imports.map((module) => {
      run.modules ??= new Map();
      if (!run.modules.has(module)) run.modules.set(module, this.call(module, dollar, run));
      return run.modules.get(module);
    });
    return compiled(dollar, modules);
  }
}
