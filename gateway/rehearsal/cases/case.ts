import type { AccountConfig, KeyConfig } from '../../config/config.js';
import type { Tree } from '../../config/parse-yaml.js';
import type { Position } from '../../config/problems.js';
import type { Answer, Question } from '../send-in-memory.js';

/** It has a gateway to itself, which its steps share. */
export interface Case {
  name: string;
  /** As messages name it. */
  file: string;
  at: Position;
  accounts: AccountConfig[];
  keys: KeyConfig[];
  steps: CaseStep[];
}

export interface CaseStep {
  at: Position;
  request: Question;
  /** As `Rehearsal.send` takes it. */
  key?: string | false;
  calls: ExpectedCall[];
  anyOrder: boolean;
  response: Expected & { status: Tree };
}

/** Each part is a pattern. One that is absent is not looked at. */
export interface Expected {
  headers?: Tree;
  body?: Tree;
}

export interface ExpectedCall extends Expected {
  at: Position;
  method: string;
  path: string;
  query: Tree;
  service?: Tree;
  account?: Tree;
  times: number;
  answer: Answer | Failure;
}

export const FAILURES = ['unreachable', 'reset', 'timeout'] as const;
export type Failure = (typeof FAILURES)[number];
