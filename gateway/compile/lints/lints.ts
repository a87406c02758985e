import { didYouMean } from '../../files/did-you-mean.js';
import { documentOf } from '../source/documents.js';
import type { At, SourceFile } from '../source/node.js';
import type { Problems } from '../source/problems.js';

const RULES = ['dropped-rename', 'unused-rename', 'open-any', 'unsecured-write', 'secret'] as const;
export type Rule = (typeof RULES)[number];

/** Plain text, so that it can stand in a comment of YAML or JavaScript, and in a JSON Schema's `$comment`. */
const ALLOWANCE = /raml-bridge-allow(-file)?\b:?[ \t]*([\w-]*(?:[ \t]*,[ \t]*[\w-]+)*)/g;
const ONLY_COMMENT = /^\s*(?:#|\/\/|\/\*|"\$comment")/;

/** Warns of what is valid and seldom meant, unless a comment says that it is. */
export class Lints {
  readonly #problems: Problems;
  readonly #allowed = new Map<string, { rule: string; from: number; to: number }[]>();

  constructor(problems: Problems) {
    this.#problems = problems;
  }

  warn(rule: Rule, at: At, message: string, fix: string): void {
    const { offset } = at;
    const isAllowed = this.allowancesIn(at.doc.file).some((a) => a.rule === rule && a.from <= offset && offset <= a.to);
    if (!isAllowed) this.#problems.lint(rule, at, message, `${fix} If it is intended: raml-bridge-allow ${rule}`);
  }

  /** Each covers its own line, the next one too if it stands alone, or with `-file` all. Warns of a misspelt one. */
  allowancesIn(file: SourceFile): { rule: string; from: number; to: number }[] {
    const { text } = file;
    const endOfLine = (offset: number) => text.indexOf('\n', offset) + 1 || text.length + 1;
    const found =
      this.#allowed.get(file.path) ??
      [...text.matchAll(ALLOWANCE)].flatMap(({ 1: whole, 2: names = '', index }) => {
        const start = text.lastIndexOf('\n', index) + 1;
        const end = ONLY_COMMENT.test(text.slice(start, index)) ? endOfLine(endOfLine(index)) : endOfLine(index);
        return names.split(/\s*,\s*/).map((rule) => {
          if (!RULES.some((known) => known === rule)) {
            const fix = didYouMean(rule, RULES) ?? `The rules are ${RULES.join(', ')}.`;
            this.#problems.warn({ doc: documentOf(file), offset: index }, `There is no rule "${rule}" to allow`, fix);
          }
          return whole ? { rule, from: 0, to: text.length } : { rule, from: start, to: end - 1 };
        });
      });
    this.#allowed.set(file.path, found);
    return found;
  }
}
