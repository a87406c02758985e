import { element } from '../frame/write-xml.js';
import type { Command } from './command.js';
import type { Failure } from './errors.js';

interface Outcome {
  /** Left out if the call failed before a command was reached. */
  command?: Command;
  /** The command's hollow result if left out. */
  result?: string[];
  failure?: Failure;
}

export function envelope({ command, result, failure }: Outcome): string {
  const type = command ? `namecheap.${command.name}` : '';
  const children = [
    element('Errors', failure ? [element('Error', failure.message, { Number: failure.number })] : []),
    element('Warnings'),
    element('RequestedCommand', type.toLowerCase()),
    ...(command ? [element('CommandResponse', result ?? command.hollow, { Type: type })] : []),
    element('Server', 'SIMULATOR'),
    element('GMTTimeDifference', '--4:00'),
    element('ExecutionTime', '0.01'),
  ];
  const attributes = { Status: failure ? 'ERROR' : 'OK', xmlns: 'http://api.namecheap.com/xml.response' };
  return `<?xml version="1.0" encoding="utf-8"?>\n${element('ApiResponse', children, attributes)}`;
}
