import { createRedactor, type Redact } from '../../access/redact.js';
import { isSecretName } from '../../access/secret-names.js';
import type { Message } from '../../message/message.js';
import { isBranch, put } from '../../message/tree.js';
import { signaturesIn } from '../../pipeline/sign.js';
import { type Shown, show, type TraceStep } from './step.js';

const HIDDEN = '[redacted]';
/** A shorter value is hidden where its name tells, and would be found in too much else. */
const SHORTEST_FOLLOWED = 6;
/** What moves a domain to another registrar. */
const TRANSFER_CODE = /auth.?(?:info|code)$|epp.?(?:code|key)$/i;

/** Learns secrets for as long as a request runs, and only then hides them, so also in the steps before they were known. */
export class Secrets {
  readonly #known = new Set<string>();
  /** A sensitive route gives out a secret under a name that need not tell. */
  hidesAnswers = false;

  add(secrets: string[]): void {
    for (const secret of secrets) this.#known.add(secret);
  }

  /** A signing script has the credentials, so any text that it adds may give them away. */
  addSigned(signed: Message, unsigned: Message, harmless: string[]): void {
    const before = new Set([...leavesOf(show(unsigned)), ...harmless]);
    this.add(signaturesIn(signed, unsigned));
    this.#follow(leavesOf(show(signed)).filter((text) => !before.has(text)));
  }

  hide(steps: TraceStep[]): TraceStep[] {
    for (const { message } of steps) this.#learn(message);
    const redact = createRedactor([...this.#known]);
    return steps.map(({ kind, depth, title, notes, message }) => ({
      kind,
      depth,
      title: redact(title),
      notes: notes.map((note) => ({ ...note, path: note.path && redact(note.path), why: redact(note.why) })),
      message: message && this.#hideIn(message, redact),
    }));
  }

  #hideIn({ status, unread, body, ...head }: Shown, redact: Redact): Shown {
    const whole = this.hidesAnswers && status !== undefined && status < 400;
    return { status, ...(hidden(head, redact, false) as Shown), body: hidden(body, redact, whole), unread };
  }

  /** What has a secret's name in one step may have another name in the next. */
  #learn(value: unknown): void {
    if (!isBranch(value)) return;
    for (const [name, member] of Object.entries(value)) {
      if (isSecret(name)) this.#follow(leavesOf(member).flatMap((text) => [text, text.replace(/^\w+ /, '')]));
      else this.#learn(member);
    }
  }

  #follow(texts: string[]): void {
    this.add(texts.filter((text) => text.length >= SHORTEST_FOLLOWED).map((text) => Buffer.from(text).toString()));
  }
}

function isSecret(name: string): boolean {
  return isSecretName(name) || TRANSFER_CODE.test(name);
}

function leavesOf(value: unknown): string[] {
  if (isBranch(value)) return Object.values(value).flatMap(leavesOf);
  return value === undefined || value === null ? [] : [String(value)];
}

function hidden(value: unknown, redact: Redact, whole: boolean): unknown {
  if (value === undefined || value === null || typeof value === 'boolean') return value;
  if (Array.isArray(value)) return value.map((item) => hidden(item, redact, whole));
  if (!isBranch(value)) {
    const text = whole ? HIDDEN : redact(String(value));
    return text === String(value) ? value : text;
  }
  const copy = {};
  for (const [name, member] of Object.entries(value))
    put<unknown>(copy, redact(name), hidden(member, redact, whole || isSecret(name)));
  return copy;
}
