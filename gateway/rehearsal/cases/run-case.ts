import type { Config } from '../../config/config.js';
import type { Project } from '../../edition.js';
import { isSuccess } from '../../message/message.js';
import { writeJson } from '../../message/write-json.js';
import type { Probe } from '../../pipeline/probe.js';
import { Problem } from '../../problems.js';
import type { WireRequest } from '../../upstream/exchange.js';
import { startRehearsal } from '../rehearsal.js';
import { type Answer, BrokenAnswer } from '../send-in-memory.js';
import type { Recorder } from '../trace/recorder.js';
import { readContent } from '../wire.js';
import type { Case, CaseStep } from './case.js';
import { compare, compareBody, compareHeaders } from './compare.js';
import { type Mismatch, ScriptedServices } from './scripted-services.js';

/** Gives what went wrong in the first step in which anything did. No call leaves the process. */
export async function runCase(test: Case, project: Project, recorder?: Recorder): Promise<Mismatch[]> {
  let services: ScriptedServices;
  let reasons: string[] = [];
  const probe: Partial<Probe> = {
    ...recorder,
    tap(request, call) {
      const send = (sent: WireRequest) => services.tap(sent, call);
      return recorder ? recorder.tap(request, { ...call, send }) : send(request);
    },
    route(route, handler, parts) {
      const watched = recorder?.route(route, handler, parts) ?? handler;
      return async (incoming) => {
        try {
          return await watched(incoming);
        } catch (error) {
          if (!incoming.from) reasons = [Problem.from(error).reason ?? []].flat();
          throw error;
        }
      };
    },
  };
  const rehearsal = await startRehearsal(projectOf(test, project), { probe });
  try {
    for (const step of test.steps) {
      [services, reasons] = [new ScriptedServices(step), []];
      recorder?.asked(step.request);
      const wrong = await rehearsal.send(step.request, step.key).then(
        (answer) => {
          recorder?.answered(answer);
          return judge(step, answer, reasons);
        },
        (error) => {
          if (!(error instanceof BrokenAnswer)) throw error;
          return [{ at: step.at, message: error.message, differences: [] }];
        },
      );
      const mismatches = [...services.mismatches(), ...(services.cutShort ? [] : wrong)];
      if (mismatches.length > 0) return mismatches;
    }
    return [];
  } finally {
    await rehearsal.close();
  }
}

/** With the case's accounts and keys, and with no service's rate limit to wait for. */
export function projectOf({ accounts, keys }: Case, { config, plan }: Project): Project {
  const services: Config['services'] = Object.fromEntries(
    plan.services.map(({ name }) => [name, { ...config.services[name], rateLimit: [] }]),
  );
  return {
    plan,
    config: { ...config, services, keys, accounts: accounts.map((each) => ({ ...each, rateLimit: [] })) },
  };
}

function judge({ response }: CaseStep, { status, headers, body }: Answer, reasons: string[]): Mismatch[] {
  const content = readContent(body, headers);
  const { at } = response.status;
  const differences = compare(response.status, status, 'status');
  // An error that was not expected is best told whole.
  if (differences.length > 0 && !isSuccess(status)) {
    if (content) differences.push({ path: 'body', at, actual: writeJson(content.value) });
  } else {
    differences.push(...compareHeaders(response.headers, headers), ...compareBody(response.body, content, headers));
  }
  const cause = reasons.map((reason) => `. The log would say: ${reason}`).join('');
  return differences.length > 0 ? [{ at, message: `The response differs${cause}`, differences }] : [];
}
