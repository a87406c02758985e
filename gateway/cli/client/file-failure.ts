import { getSystemErrorMap } from 'node:util';
import { Failure } from './failure.js';

export function fileFailure(attempt: 'read' | 'write', file: string, error: unknown): Failure {
  const { code, errno, message } = error as NodeJS.ErrnoException;
  const reasons: Record<string, string> = {
    EISDIR: 'it is a folder. Name a file in it',
    ENOENT: attempt === 'read' ? 'there is no such file' : 'its folder does not exist',
  };
  const reason = reasons[code ?? ''] ?? getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
  return new Failure('file-error', `Cannot ${attempt} ${file}: ${reason}.`, { file });
}
