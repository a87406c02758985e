import { getSystemErrorMap, inspect } from 'node:util';
import { DiagnosticsError } from '../files/diagnostic.js';
import { StartError } from '../start-error.js';

export function reportFailure(error: unknown): void {
  process.exitCode = 1;
  console.error(describeFailure(error));
}

/** What the user can mend is told in a sentence. Only a fault in raml-bridge itself gets a stack trace. */
export function describeFailure(error: unknown): string {
  if (error instanceof DiagnosticsError || error instanceof StartError) return error.message;
  return describeSystemError(error) ?? inspect(error);
}

function describeSystemError(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const { errno, syscall, path }: NodeJS.ErrnoException = error;
  const reason = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  const attempt = { mkdir: 'make the folder', uv_cwd: 'find the current folder' }[syscall ?? ''] ?? syscall;
  return reason && `Cannot ${attempt}${path ? ` ${path}` : ''}: ${reason}.`;
}
