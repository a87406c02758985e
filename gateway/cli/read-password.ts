import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { decodeText, EncodingError } from '../files/decode-text.js';
import { StartError } from '../start-error.js';

const MOST_BYTES = 16 * 1024;

/** From the terminal, unseen and twice, or else from standard input. An argument would show in the list of processes. */
export function readPassword(): Promise<string> {
  return process.stdin.isTTY ? prompt() : readPiped();
}

async function prompt(): Promise<string> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: nowhere, terminal: true, historySize: 0 });
  const lines = terminal[Symbol.asyncIterator]();
  const ask = async (question: string): Promise<string> => {
    process.stderr.write(question);
    const { done, value } = await lines.next();
    process.stderr.write('\n');
    if (done) throw new StartError('No password was given. Nothing was changed.');
    return value;
  };
  try {
    const password = await ask('Password: ');
    if (password === (await ask('Once more: '))) return password;
    throw new StartError('The two passwords differ. Nothing was changed.');
  } finally {
    terminal.close();
  }
}

async function readPiped(): Promise<string> {
  const notOneLine = new StartError('Standard input must hold the password, on one line.');
  let bytes = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MOST_BYTES) throw notOneLine;
  }
  try {
    const [password, ...more] = decodeText(bytes)
      .split('\n')
      .filter((line) => line.trim());
    if (password === undefined || more.length > 0) throw notOneLine;
    // Windows's `echo` passes on the space before the pipe.
    if (password !== password.trim()) console.error('The password begins or ends with a space, which is part of it.');
    return password;
  } catch (error) {
    throw error instanceof EncodingError ? new StartError(`${error.message}. ${error.fix}`) : error;
  }
}
