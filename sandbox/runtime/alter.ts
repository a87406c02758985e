import type { Message } from '../../gateway/message/message.js';
import type { Stage } from '../../gateway/message/stage.js';
import type { Input, Output } from '../protocol.js';
import { copyMessage, Dollar } from './dollar.js';
import { Run } from './run.js';
import type { Scripts } from './scripts.js';

/** Runs a stage with `alter` scripts on one message. Its whitelist runs after them, out of their reach. */
export function runStage(stage: Stage, input: Input, scripts: Scripts): Output {
  const run = new Run();
  try {
    const message: Message = JSON.parse(input[0]);
    message.body = input[1] || undefined;
    const result = stage(message, (script, open) => {
      const $ = new Dollar(open, input, run);
      run.modules = undefined;
      scripts.call(script, $, run);
      copyMessage($, open);
    });
    return run.finish(result);
  } catch (error) {
    return run.crash(error);
  }
}
