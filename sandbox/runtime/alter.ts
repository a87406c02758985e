import type { BodyStage } from '../../gateway/message/body-stage.js';
import type { Message } from '../../gateway/message/message.js';
import type { Stage } from '../../gateway/message/stage.js';
import type { BodyInput, Input, Output, Result } from '../protocol.js';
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
      const $ = new Dollar(open, JSON.parse(input[2]), input[3], run);
      run.modules = undefined;
      scripts.call(script, $, run);
      copyMessage($, open);
    });
    return run.finish(result);
  } catch (error) {
    return run.crash(error);
  }
}

/** The same for a stage whose scripts see only the body. */
export function runBodyStage(stage: BodyStage, input: BodyInput, scripts: Scripts): Result {
  const run = new Run();
  try {
    return stage(input[1], (script, open) => {
      const $ = new Dollar(open, { url: input[0], root: input[2] }, '', run);
      run.modules = undefined;
      scripts.call(script, $, run);
      open.body = $.body;
      // The script has caught its own `$.fail`.
      if (run.output) throw new Error('The request has failed');
    });
  } catch (error) {
    return run.crash(error);
  }
}
