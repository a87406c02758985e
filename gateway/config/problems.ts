import { type Diagnostic, DiagnosticsError } from '../files/diagnostic.js';

export interface Position {
  line: number;
  column: number;
}

export const FILE_START: Position = { line: 1, column: 1 };

/**
 * What is wrong with one config file. No diagnostic has an excerpt: once a quote or an indent is
 * off, nothing tells which lines hold a secret.
 */
export class Problems {
  readonly #file: string;
  // By their text, because a value that is reached through several aliases is read several times.
  readonly #found = new Map<string, Diagnostic>();

  constructor(file: string) {
    this.#file = file;
  }

  add({ line, column }: Position, message: string, fix?: string, severity: Diagnostic['severity'] = 'error'): void {
    const diagnostic = { severity, file: this.#file, line, column, message, ...(fix && { fix }) };
    this.#found.set(`${line}:${column}:${message}`, diagnostic);
  }

  /** For a problem that makes it pointless to read on. */
  stop(position: Position, message: string, fix?: string): never {
    this.add(position, message, fix);
    throw new DiagnosticsError(this.list());
  }

  throwIfAny(): void {
    if (this.#found.size > 0) throw new DiagnosticsError(this.list());
  }

  list(): Diagnostic[] {
    return [...this.#found.values()].sort((a, b) => a.line - b.line || a.column - b.column);
  }
}
