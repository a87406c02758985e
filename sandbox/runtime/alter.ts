import type { OpenMessage } from '../../gateway/message/message.js';
import type { Stage } from '../../gateway/message/stage.js';
import type { Head, Input, Output } from '../protocol.js';
import { createDollar } from './dollar.js';
import { Run } from './run.js';
import type { Scripts } from './scripts.js';

/** Runs a stage with `alter` scripts on one message. Its whitelist runs after them, out of their reach. */
export function runStage(stage: Stage, input: Input, scripts: Scripts): Output {
  const run = new Run();
  try {
    const head: Head = JSON.parse(input[0]);
    const result = stage({ ...head, body: input[1] || undefined }, (script, open) => {
      const $ = createDollar(open, input, run);
      run.modules = undefined;
      scripts.call(script, $, run);
      takeBack(open, $);
    });
    return run.finish(result);
  } catch (error) {
    return run.crash(error);
  }
}

function takeBack(open: OpenMessage, $: OpenMessage): void {
  open.status = $.status;
  open.params = $.params;
  open.query = $.query;
  open.headers = $.headers;
  open.body = $.body;
}
