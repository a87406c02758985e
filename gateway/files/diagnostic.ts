/** A problem in a spec or config file, written for the person who has to mend it. */
export interface Diagnostic {
  severity: 'error' | 'warning';
  /** Relative to the config's folder, with forward slashes; `builtin:…` for a shipped file. */
  file: string;
  /** From 1. */
  line: number;
  column: number;
  message: string;
  /** Set on a warning that only `check` prints, and that a comment can allow by this name. */
  rule?: string;
  /** What to do about it, where that is known. */
  fix?: string;
  /** The text of the line. Left out where it could hold a secret. */
  excerpt?: string;
}

export function formatDiagnostic({ severity, file, line, column, message, fix, excerpt }: Diagnostic): string {
  const lines = [`${file}:${line}:${column}: ${severity}: ${message}`];
  if (excerpt !== undefined) {
    const gutter = String(line);
    const indent = excerpt.slice(0, column - 1).replace(/[^\t]/g, ' ');
    lines.push(`  ${gutter} | ${excerpt}`, `  ${' '.repeat(gutter.length)} | ${indent}^`);
  }
  if (fix) lines.push(`  ${fix}`);
  return lines.join('\n');
}

/** Stops a start. The command line prints its message and no stack. */
export class DiagnosticsError extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n\n'));
    this.diagnostics = diagnostics;
  }
}
