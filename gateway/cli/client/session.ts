import { StartError } from '../../start-error.js';
import { Terminal } from '../terminal.js';
import { explain } from './advice.js';
import type { Api } from './api.js';
import { type Connection, type ConnectOptions, connect } from './connect.js';
import { Failure } from './failure.js';
import { Interrupts } from './interrupts.js';

export interface ClientOptions extends ConnectOptions {
  json?: boolean;
}

export interface Session {
  terminal: Terminal;
  interrupts: Interrupts;
  /** Connects when first asked, so that a bad file is told before a gateway is started. */
  api(): Promise<Api>;
}

/** Runs one client command, and reports however it fails. */
export async function inSession(options: ClientOptions, work: (session: Session) => Promise<void>): Promise<void> {
  const terminal = new Terminal(options.json === true);
  const report = (failure: Failure): void => {
    const { code, message, members } = failure;
    terminal.tell(explain(failure));
    terminal.document({ code, detail: message, ...members });
  };
  const interrupts = new Interrupts(terminal, report);
  let connection: Connection | undefined;
  const api = async (): Promise<Api> => {
    connection ??= await connect(options, terminal);
    return connection.api;
  };

  try {
    await work({ terminal, interrupts, api });
  } catch (error) {
    if (!(error instanceof Failure)) {
      const code = error instanceof StartError ? 'invalid-config' : 'internal-error';
      terminal.document({ code, detail: error instanceof Error ? error.message : String(error) });
      throw error;
    }
    report(error);
    process.exitCode = interrupts.exitCode ?? 1;
  } finally {
    interrupts.finish();
    terminal.endStatus();
    await connection?.close?.();
  }
}
