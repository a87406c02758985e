import { didYouMean } from '../files/did-you-mean.js';
import { isRead } from '../message/methods.js';
import { findCases } from '../rehearsal/cases/find-cases.js';
import { projectOf, runCase } from '../rehearsal/cases/run-case.js';
import { startRehearsal } from '../rehearsal/rehearsal.js';
import { BrokenAnswer } from '../rehearsal/send-in-memory.js';
import { configWithStandIns } from '../rehearsal/stand-ins.js';
import { Recorder } from '../rehearsal/trace/recorder.js';
import { StartError } from '../start-error.js';
import { loadProject } from './load-project.js';
import { Terminal } from './terminal.js';
import { formatTrace } from './trace/format-trace.js';
import { readQuestion } from './trace/read-question.js';

interface Options {
  config: string;
  header?: string[];
  data?: string;
  as?: string;
  key: boolean;
  sendWrites?: boolean;
  case?: string;
  full?: boolean;
  json?: boolean;
}

export async function trace(words: string[], options: Options): Promise<void> {
  const terminal = new Terminal(options.json ?? false);
  const recorder = await (options.case === undefined ? traceRequest : traceCase)(words, options, terminal);
  const steps = recorder.steps();
  terminal.print(formatTrace(steps, options.full ?? false));
  terminal.document({ held: recorder.held, steps });
  if (recorder.held)
    terminal.tell(['', 'The trace stops here, because that call may change something. --send-writes sends it.']);
}

async function traceRequest(words: string[], options: Options, terminal: Terminal): Promise<Recorder> {
  const question = readQuestion(words, options);
  const project = await loadProject(options.config);
  const names = project.config.keys.map(({ name }) => name);
  if (options.as !== undefined && !names.includes(options.as))
    throw new StartError(`The config has no key of that name. ${didYouMean(options.as, names) ?? ''}`.trim());

  const live = options.sendWrites ?? false;
  const recorder = new Recorder(project, live);
  const rehearsal = await startRehearsal(project, { probe: recorder, live });
  try {
    recorder.asked(question);
    const answer = await rehearsal.send(question, options.key && options.as);
    recorder.answered(answer);
    if (!live && !recorder.held && answer.status < 400 && !isRead(question.method))
      terminal.warn('Nothing was changed or stored: that takes --send-writes.');
  } catch (error) {
    if (!(error instanceof BrokenAnswer)) throw error;
    terminal.warn(error.message);
  } finally {
    await rehearsal.close();
  }
  return recorder;
}

async function traceCase(words: string[], options: Options, terminal: Terminal): Promise<Recorder> {
  const project = await loadProject(options.config, configWithStandIns);
  const found = findCases(words, project, options.case);
  const exact = found.filter(({ name }) => name === options.case);
  const [test, ...others] = exact.length > 0 ? exact : found;
  if (!test || others.length > 0)
    throw new StartError(
      `Several cases have that in their name: ${found.map(({ name }) => JSON.stringify(name)).join(', ')}.`,
    );
  const recorder = new Recorder(projectOf(test, project), true);
  if ((await runCase(test, project, recorder)).length > 0)
    terminal.warn('This case fails. "raml-bridge test" tells how.');
  return recorder;
}
