import { AsyncLocalStorage } from 'node:async_hooks';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { Project } from '../../edition.js';
import type { Fields, Message } from '../../message/message.js';
import { isBranch } from '../../message/tree.js';
import type { Probe } from '../../pipeline/probe.js';
import { Problem } from '../../problems.js';
import { createAccounts } from '../../upstream/accounts.js';
import { Lost, type WireAnswer, type WireRequest } from '../../upstream/exchange.js';
import { isGrant } from '../../upstream/grant.js';
import type { Tap } from '../../upstream/upstream.js';
import type { Answer, Question } from '../send-in-memory.js';
import { readCall, splitUrl } from '../wire.js';
import { explainActions } from './explain-actions.js';
import { requestDrops, responseDrops } from './explain-drops.js';
import { onlyReads } from './only-reads.js';
import { Secrets } from './secrets.js';
import { showBytes } from './show-wire.js';
import { type Note, type Shown, STREAMED, show, type TraceStep } from './step.js';

/** One route's part in a request. */
interface Frame {
  depth: number;
  /** The answer after the route's own actions, and before its whitelist. */
  acted?: Message;
}

/** A probe that writes down each step of the requests that pass it. */
export class Recorder implements Probe {
  readonly #project: Project;
  readonly #sendsWrites: boolean;
  readonly #frames = new AsyncLocalStorage<Frame>();
  readonly #secrets = new Secrets();
  readonly #steps: TraceStep[] = [];
  #calls = 0;
  /** A call was kept back. The request ends there, and what comes of it says nothing. */
  held = false;

  constructor(project: Project, sendsWrites: boolean) {
    const { config, plan } = project;
    this.#project = project;
    this.#sendsWrites = sendsWrites;
    this.#secrets.add(createAccounts(plan.services, config).flatMap(({ secrets }) => secrets));
    this.#secrets.add([...config.keys.map(({ key }) => key), ...(config.masterKeys ?? [])]);
  }

  /** With every secret hidden. */
  steps(): TraceStep[] {
    return this.#secrets.hide(this.#steps);
  }

  asked({ method, url, headers, body = Buffer.alloc(0) }: Question): void {
    const { path, query } = splitUrl(url);
    this.#add('request', `The caller sends ${method} ${path}`, { query, headers, ...showBytes(body, headers) });
  }

  answered({ status, headers: all, body }: Answer): void {
    const { date, connection, 'content-length': _, 'x-request-id': __, ...headers } = all;
    this.#add('response', `The caller gets ${status}`, { status, headers, ...showBytes(body, headers) });
  }

  readonly route: Probe['route'] = (route, handler) => (incoming) =>
    this.#frames.run({ depth: incoming.from?.depth ?? 0 }, async () => {
      this.#secrets.hidesAnswers ||= route.sensitive;
      try {
        return await handler(incoming);
      } catch (error) {
        const { code, detail, reason } = Problem.from(error);
        const notes = [detail, reason ?? []].flat().map((why): Note => ({ change: 'none', why }));
        this.#add('failure', `${route.method} ${route.path} fails with ${code}`, undefined, notes);
        throw error;
      } finally {
        if (incoming.errand.caller) this.#secrets.add([incoming.errand.caller.secret]);
      }
    });

  readonly whitelist: Probe['whitelist'] = (route, step, parts) => async (incoming, visit) => {
    const bytes = await buffer(incoming.body);
    const kept = await step({ ...incoming, body: Readable.from([bytes]) }, visit);
    const notes = requestDrops(route, incoming, bytes, kept, parts);
    this.#add('whitelist', `Request whitelist of ${route.method} ${route.path}`, show(kept), notes);
    return kept;
  };

  readonly stage: Probe['stage'] = ({ blocks, responses }, step, build) => {
    const { scripts, services } = this.#project.plan;
    const owner = services.find(({ envelope }) => envelope !== undefined && envelope === blocks[0]?.alter);

    return async (message, visit) => {
      const { notes, after } = await explainActions(blocks, [message, visit], build, scripts);
      const frame = this.#frames.getStore();
      const title = owner ? `Envelope of ${owner.name}` : `${message.status ? 'Response' : 'Request'} actions`;
      const record = (result: Message | undefined): void => {
        if (notes.length > 0) this.#add(owner ? 'envelope' : 'actions', title, result && show(result), notes);
      };
      // The last stage ends with the whitelist, so only the second run has the message that goes into that.
      if (responses && frame) frame.acted = after;
      if (responses || !after) record(after);
      const result = await step(message, visit);
      if (!responses && after) record(result);
      return result;
    };
  };

  readonly respond: Probe['respond'] = (route, step, parts) => async (answer, visit) => {
    const name = `${route.method} ${route.path}`;
    if (!visit.called) this.#add('answer', `${name} is answered with ${answer.status}`, show(answer));
    const kept = await step(answer, visit);
    const notes = responseDrops(route, this.#frames.getStore()?.acted ?? answer, kept, parts);
    this.#add('whitelist', `Response whitelist of ${name}`, show(kept), notes);
    return kept;
  };

  readonly signed = (signed: Message, unsigned: Message): void => {
    const callNames = this.#project.plan.services.flatMap(({ calls }) => calls.map(({ name }) => name));
    this.#secrets.addSigned(signed, unsigned, callNames);
  };

  readonly tap: Tap = async (request, { account, outbound, send }) => {
    const { method, path, query, headers, body, bytes } = await readCall(request, outbound);
    const { 'user-agent': _, 'x-request-id': __, ...telling } = headers;
    const content = isBranch(body?.value) ? { body: body.value } : showBytes(bytes, headers);
    const name = `Call ${++this.#calls}`;
    const whose = account.id === account.service.name ? '' : ` as ${account.id}`;
    const title = `${name} to ${account.service.name}${whose}: ${method} ${request.origin}${path}${outbound.name ? ` (${outbound.name})` : ''}`;
    const shown = { query, headers: telling, ...(isGrant(account) ? { unread: 'a request for a token' } : content) };
    this.#secrets.add(account.secrets);

    if (this.held || (!this.#sendsWrites && !onlyReads(outbound, account))) {
      this.#add('held', `${title} is NOT SENT`, shown);
      this.held = true;
      // No flow can catch this, and nothing retries it.
      throw new Lost('caller-gone', 'the trace held a write', false);
    }
    this.#add('call', title, shown);
    try {
      const whole = request.body instanceof Readable ? { ...request, body: Readable.from([bytes]) } : request;
      const [answer, seen, notes] = await sendReading(whole, send);
      const head: Fields = { ...answer.headers, ...(seen && { 'content-type': answer.contentType }) };
      const packed: Fields = answer.encoding ? { 'content-encoding': answer.encoding } : {};
      const read =
        seen instanceof Buffer
          ? showBytes(seen, { ...head, ...packed }, outbound.decoding)
          : { unread: seen && STREAMED };
      this.#add(
        'answer',
        `${name} is answered with ${answer.status}`,
        { status: answer.status, headers: head, ...read },
        notes,
      );
      return answer;
    } catch (error) {
      const { code, reason = '' } = Problem.from(error);
      this.#add('failure', `${name} fails with ${code}`, undefined, [{ change: 'none', why: reason }]);
      throw error;
    }
  };

  #add(kind: TraceStep['kind'], title: string, message?: Shown, notes: Note[] = []): void {
    if (!this.held) this.#steps.push({ kind, depth: this.#frames.getStore()?.depth ?? 0, title, notes, message });
  }
}

/** Reads also a body that the gateway has no use for, and gives the gateway the answer without it. */
async function sendReading(
  request: WireRequest,
  send: (request: WireRequest) => Promise<WireAnswer>,
): Promise<[answer: WireAnswer, seen: WireAnswer['body'], notes: Note[]]> {
  let unwanted = false;
  const answer = await send({
    ...request,
    reading(status, contentType) {
      const reading = request.reading(status, contentType);
      unwanted = reading === 'discard';
      return unwanted ? 'buffer' : reading;
    },
  });
  if (!unwanted || answer.body === undefined) return [answer, answer.body, []];
  const why = `no ${answer.contentType} body is documented for ${answer.status}`;
  return [{ ...answer, body: 'discarded' }, answer.body, [{ change: 'dropped', path: 'body', why }]];
}
