import { didYouMean } from '../../files/did-you-mean.js';
import type { Script, ScriptId } from '../../plan/script.js';
import type { Recall } from '../cache/recall.js';
import { BUILTIN } from '../source/file-names.js';
import type { Files } from '../source/files.js';
import { type At, isBroken, type Node, type Scalar, scalarAt } from '../source/node.js';
import { locator, placeOf, positionOf, startOf } from '../source/position.js';
import type { Problems } from '../source/problems.js';
import { suspectsIn, warnOfSlips } from './slips.js';
import { ScriptError, type ScriptKind } from './syntax.js';
import { type Import, type Wrapped, wrap } from './wrap.js';

interface Added {
  id: ScriptId;
  exports: string[];
}

/** Checks scripts and the modules that they import, and numbers them for the Plan. */
export class ScriptTable {
  readonly scripts: Script[] = [];
  readonly #files: Files;
  readonly #problems: Problems;
  readonly #recall: Recall;
  readonly #ids = new Map<string, ScriptId>();
  readonly #modules = new Map<string, Added | undefined>();
  readonly #added = { script: new Map<Node, ScriptId>(), flow: new Map<Node, ScriptId>() };

  constructor(files: Files, problems: Problems, recall: Recall) {
    this.#recall = recall;
    this.#files = files;
    this.#problems = problems;
  }

  add(node: Node, kind: 'script' | 'flow'): ScriptId | undefined {
    if (isBroken(node)) return undefined;
    if (node.kind !== 'scalar' || typeof node.value !== 'string') {
      return this.#problems.error(
        node,
        'Expected a script',
        'Write "|" and the JavaScript below it, or !include a file.',
      );
    }
    if (/^[\w./\\-]+\.m?js$/.test(node.text) && node.style !== 'file') {
      return this.#problems.error(node, 'This is a file name, not a script', `Write !include ${node.text}`);
    }
    if (this.#added[kind].has(node)) return this.#added[kind].get(node);
    const added = this.#compile(node, kind, []);
    if (!added) return undefined;
    warnOfSlips(
      node,
      this.#recall.of(`suspects in ${kind}`, node.text, () => suspectsIn(node.text, kind)),
      this.#problems,
    );
    this.#added[kind].set(node, added.id);
    return added.id;
  }

  /** `importers` are the modules on the way to this one. */
  #compile(text: Scalar, kind: ScriptKind, importers: Scalar[]): Added | undefined {
    let wrapped: Wrapped;
    try {
      wrapped = this.#recall.of(kind, text.text, () => wrap(text.text, kind));
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      const offset = Math.min(error.offset, Math.max(0, text.text.trimEnd().length - 1));
      return this.#problems.error(locator(text)(offset), error.message, error.fix);
    }
    const at = locator(text);
    const imports = wrapped.imports.flatMap((each) => this.#import(each, at, importers) ?? []);
    const { includedAt } = text.doc;
    const script: Script = {
      code: wrapped.code,
      imports,
      ...(wrapped.onlyBody && imports.every((id) => this.scripts[id]?.onlyBody) && { onlyBody: true }),
      file: text.doc.file.name,
      line: positionOf(startOf(text)).line,
      ...(text.style === 'file' && includedAt ? { usedAt: placeOf(includedAt) } : {}),
    };
    const key = JSON.stringify(kind === 'module' ? [script.code, imports] : script);
    const id = this.#ids.get(key) ?? this.scripts.push(script) - 1;
    this.#ids.set(key, id);
    return { id, exports: wrapped.exports };
  }

  #import({ from, offset, names }: Import, at: (index: number) => At, importers: Scalar[]): ScriptId | undefined {
    if (!/^\.\.?[/\\]/.test(from) && !from.startsWith(BUILTIN)) {
      const fix = `Scripts have no packages. Name a file: './lib/x.js', or '${BUILTIN}extensions/lib/x.js'.`;
      return this.#problems.error(at(offset), `"${from}" cannot be imported`, fix);
    }
    const file = this.#files.follow(from, at(offset));
    if (!file) return undefined;
    const start = importers.findIndex(({ doc }) => doc.file.realPath === file.realPath);
    if (start >= 0) {
      const circle = [...importers.slice(start).map(({ doc }) => doc.file.name), file.name].join(' -> ');
      const fix = 'Move what they share into a third file.';
      return this.#problems.error(at(offset), `These files import each other in a circle: ${circle}`, fix);
    }
    if (!this.#modules.has(file.realPath)) {
      const doc = { file, kind: 'included', version: '1.0', fragment: '', uses: new Map() } as const;
      const text = scalarAt({ doc, offset: 0 }, file.text, 'file');
      this.#modules.set(file.realPath, this.#compile(text, 'module', [...importers, text]));
    }
    const module = this.#modules.get(file.realPath);
    for (const { name, offset: where } of names) {
      if (!module || module.exports.includes(name)) continue;
      this.#problems.error(at(where), `"${file.name}" does not export "${name}"`, didYouMean(name, module.exports));
    }
    return module?.id;
  }
}
