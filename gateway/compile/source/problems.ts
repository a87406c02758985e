import type { Diagnostic } from '../../files/diagnostic.js';
import type { At } from './node.js';
import { positionOf } from './position.js';

const LONGEST_EXCERPT = 400;

/** Collects the diagnostics of one compilation. A trait that is used ten times has its problem reported once. */
export class Problems {
  readonly #found = new Map<string, Diagnostic>();
  readonly #tentative = new Map<string, Diagnostic>();

  error(at: At, message: string, fix?: string): undefined {
    this.add(diagnosticAt('error', at, message, fix));
  }

  /** For a line that may hold a secret. */
  errorUnquoted(at: At, message: string, fix?: string): undefined {
    const { excerpt: _, ...diagnostic } = diagnosticAt('error', at, message, fix);
    this.add(diagnostic);
  }

  warn(at: At, message: string, fix?: string): void {
    this.add(diagnosticAt('warning', at, message, fix));
  }

  /** For a warning that an error elsewhere is likely to be the cause of. */
  warnUnlessFailed(at: At, message: string, fix?: string): void {
    keep(this.#tentative, diagnosticAt('warning', at, message, fix));
  }

  lint(rule: string, at: At, message: string, fix: string): void {
    keep(this.#tentative, { ...diagnosticAt('warning', at, message, fix), rule });
  }

  add(diagnostic: Diagnostic): void {
    keep(this.#found, diagnostic);
  }

  /** The lines that have an error so far, as `file:line`. */
  faultyLines(): Set<string> {
    const errors = [...this.#found.values()].filter(({ severity }) => severity === 'error');
    return new Set(errors.map(({ file, line }) => `${file}:${line}`));
  }

  get failed(): boolean {
    return [...this.#found.values()].some(({ severity }) => severity === 'error');
  }

  /** Errors first, each file's in the order of its lines. */
  list(): Diagnostic[] {
    const all = [...this.#found.values(), ...(this.failed ? [] : this.#tentative.values())];
    const secrets = [...this.#tentative.values()].filter(({ rule }) => rule === 'secret');
    for (const each of all) if (secrets.some((s) => s.file === each.file && s.line === each.line)) delete each.excerpt;
    const files = [...new Set(all.map(({ file }) => file))];
    return all.sort(
      (a, b) =>
        Number(a.severity === 'warning') - Number(b.severity === 'warning') ||
        files.indexOf(a.file) - files.indexOf(b.file) ||
        a.line - b.line ||
        a.column - b.column,
    );
  }
}

function keep(found: Map<string, Diagnostic>, diagnostic: Diagnostic): void {
  const { file, line, column, message } = diagnostic;
  found.set(JSON.stringify([file, line, column, message]), diagnostic);
}

function diagnosticAt(severity: Diagnostic['severity'], at: At, message: string, fix?: string): Diagnostic {
  const { line, column, lineText } = positionOf(at);
  return {
    severity,
    file: at.doc.file.name,
    line,
    column,
    message,
    ...(fix ? { fix } : {}),
    ...(column <= LONGEST_EXCERPT ? { excerpt: lineText.slice(0, LONGEST_EXCERPT) } : {}),
  };
}
