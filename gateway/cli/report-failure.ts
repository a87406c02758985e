import { getSystemErrorMap } from 'node:util';
import { DiagnosticsError } from '../files/diagnostic.js';
import { StartError } from '../start-error.js';

/** What the user can mend is told in a sentence. Only a fault in raml-bridge itself gets a stack trace. */
export function reportFailure(error: unknown): void {
  process.exitCode = 1;
  if (error instanceof DiagnosticsError || error instanceof StartError) console.error(error.message);
  else console.error(describeSystemError(error) ?? error);
}

function describeSystemError(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const { errno, syscall, path }: NodeJS.ErrnoException = error;
  const reason = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  const attempt = { mkdir: 'make the folder', uv_cwd: 'find the current folder' }[syscall ?? ''] ?? syscall;
  return reason && `Cannot ${attempt}${path ? ` ${path}` : ''}: ${reason}.`;
}
