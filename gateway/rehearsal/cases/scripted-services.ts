import { Readable } from 'node:stream';
import type { Tree } from '../../config/parse-yaml.js';
import type { Position } from '../../config/problems.js';
import { valuesOf } from '../../message/fields.js';
import type { Fields } from '../../message/message.js';
import { isBranch } from '../../message/tree.js';
import { writeJson } from '../../message/write-json.js';
import { decodeSegment } from '../../pipeline/template.js';
import type { Account } from '../../upstream/accounts.js';
import { readHead } from '../../upstream/answer-head.js';
import { Lost, type WireAnswer, type WireRequest } from '../../upstream/exchange.js';
import { isGrant } from '../../upstream/grant.js';
import { formatQuery } from '../../upstream/query-string.js';
import type { Tap } from '../../upstream/upstream.js';
import type { Answer } from '../send-in-memory.js';
import { readCall, type WireCall } from '../wire.js';
import type { CaseStep, ExpectedCall, Failure } from './case.js';
import { compare, compareBody, compareHeaders, type Difference } from './compare.js';
import { membersOf } from './values.js';

/** One way in which a case has failed. */
export interface Mismatch {
  at: Position;
  message: string;
  differences: Difference[];
}

const GRANTED: Answer = {
  status: 200,
  headers: { 'content-type': 'application/json' },
  body: Buffer.from('{"access_token":"test-access-token","token_type":"Bearer"}'),
};

const LOSSES: Record<Failure, [code: 'service-unreachable' | 'service-timeout', sent: boolean]> = {
  unreachable: ['service-unreachable', false],
  reset: ['service-unreachable', true],
  timeout: ['service-timeout', true],
};

/** Every service, for one step of a case: checks each call against the step's list, and answers from it. */
export class ScriptedServices {
  readonly #step: CaseStep;
  readonly #left: Map<ExpectedCall, number>;
  readonly #mismatches: Mismatch[] = [];
  /** Whether a call had no answer, so that what followed it says nothing. */
  cutShort = false;

  constructor(step: CaseStep) {
    this.#step = step;
    this.#left = new Map(step.calls.map((call) => [call, call.times]));
  }

  readonly tap: Tap = async (request, { account, outbound }) => {
    if (isGrant(account)) return onWire(GRANTED, request);
    const call = await readCall(request, outbound);
    const answer = this.#take(call, account)?.answer;
    // No flow can catch this, and nothing retries it.
    if (!answer) throw new Lost('caller-gone', 'the case has no answer for a call', false);
    if (typeof answer !== 'string') return onWire(answer, request);
    throw new Lost(LOSSES[answer][0], `the case says "${answer}"`, LOSSES[answer][1]);
  };

  /** Once the request is over. */
  mismatches(): Mismatch[] {
    const missing = [...(this.cutShort ? [] : this.#left)].map(([{ at, method, path, times }, left]) => {
      const how = left === times ? 'was never made' : `was made ${times - left} of ${times} times`;
      return { at, message: `The call ${method} ${path} ${how}`, differences: [] };
    });
    return [...this.#mismatches, ...missing];
  }

  /** One that differs still gets the answer of the nearest, so that a single run shows all that is wrong. */
  #take(call: WireCall, account: Account): ExpectedCall | undefined {
    const [due] = this.#left.keys();
    const [nearest] = [...this.#left.keys()]
      .filter(({ method, path }) => method === call.method && isSamePath(path, call.path))
      .map((expected) => ({ expected, differences: compareCall(expected, call, account) }))
      .sort((a, b) => Number(a.differences.length > 0) - Number(b.differences.length > 0));
    const line = `${call.method} ${call.path}`;
    if (!nearest) return void this.#refuse(call, account, this.#step.anyOrder ? undefined : due);

    const { expected, differences } = nearest;
    if (differences.length > 0)
      this.#mismatches.push({ at: expected.at, message: `The call ${line} differs`, differences });
    else if (due && due !== expected && !this.#step.anyOrder) {
      const message = `The call ${line} came before the one on line ${due.at.line}. If it may, set "anyOrder: true"`;
      this.#mismatches.push({ at: expected.at, message, differences });
    }
    const left = (this.#left.get(expected) ?? 0) - 1;
    if (left > 0) this.#left.set(expected, left);
    else this.#left.delete(expected);
    return expected;
  }

  #refuse(call: WireCall, account: Account, due: ExpectedCall | undefined): void {
    this.cutShort = true;
    const { at } = due ?? this.#step;
    const query = formatQuery(withoutAuth(call.query, account.signature.query));
    const actual = `${call.method} ${call.path}${query && `?${query}`}`;
    const differences: Difference[] = [{ path: 'call', at, expected: due && `${due.method} ${due.path}`, actual }];
    if (call.body)
      differences.push({ path: 'body', at, actual: writeJson(withoutAuth(call.body.value, account.signature.body)) });
    const isRepeat = this.#step.calls.some(({ method, path }) => method === call.method && isSamePath(path, call.path));
    const hint = isRepeat ? '. For a retry or a repeat, set "times"' : '';
    this.#mismatches.push({
      at,
      message: `${account.service.name} got a call that the case does not expect${hint}`,
      differences,
    });
  }
}

function compareCall(expected: ExpectedCall, { query, headers, body }: WireCall, account: Account): Difference[] {
  const { signature } = account;
  const value = withoutAuth(body?.value, signature.body, expected.body);
  return [
    ...(expected.service ? compare(expected.service, account.service.name, 'service', true) : []),
    ...(expected.account ? compare(expected.account, account.id, 'account', true) : []),
    ...compare(expected.query, withoutAuth(query, signature.query, expected.query), 'query', true),
    ...compareHeaders(expected.headers, headers),
    ...compareBody(expected.body, body && { ...body, value }, headers),
  ];
}

/** The fields that `auth` adds to every call count only where a case names them. */
function withoutAuth<T>(value: T, added: Fields, pattern?: Tree): T {
  if (!isBranch(value) || Object.keys(added).length === 0 || Array.isArray(value)) return value;
  const named = pattern ? membersOf(pattern) : new Map();
  return Object.fromEntries(
    Object.entries(value).filter(([name]) => named.has(name) || !Object.hasOwn(added, name)),
  ) as T;
}

/** Segment by segment, so that `%2F` is never taken for a slash. */
function isSamePath(expected: string, actual: string): boolean {
  const segments = (path: string) => JSON.stringify(path.split('/').map((each) => decodeSegment(each) ?? each));
  return segments(expected) === segments(actual);
}

function onWire({ status, headers, body }: Answer, request: WireRequest): WireAnswer {
  const lines = Object.entries(headers).flatMap(([name, field]) => valuesOf(field).flatMap((value) => [name, value]));
  const head = { ...readHead(status, lines), encoding: undefined };
  const reading = request.reading(status, head.contentType);
  if (body.length === 0 || request.method === 'HEAD') return head;
  if (reading === 'buffer' && body.length > request.maxBytes)
    throw new Lost('service-unreadable', 'the body is past the size limit', true);
  return { ...head, body: reading === 'buffer' ? body : reading === 'stream' ? Readable.from([body]) : 'discarded' };
}
