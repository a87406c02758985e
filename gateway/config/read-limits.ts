import { DEFAULT_LIMITS, type Limits } from './config.js';
import { readCount, readDuration, readSize } from './read-values.js';
import type { Setting } from './setting.js';

const KEYS = [
  'requestBody',
  'responseBody',
  'nesting',
  'serviceTime',
  'clientTime',
  'queueTime',
  'queueTimeMidChange',
  'scriptTime',
  'scriptTimePerMb',
  'isolateMemory',
  'passwordMemory',
  'callsPerFlow',
  'concurrentFlows',
  'concurrentRequests',
  'accountsPerUser',
  'drainTime',
] as const;

export function readLimits(setting: Setting | undefined): Limits {
  const given = setting?.fields(KEYS) ?? {};
  return {
    requestBodyBytes: readSize(given.requestBody) ?? DEFAULT_LIMITS.requestBodyBytes,
    responseBodyBytes: readSize(given.responseBody) ?? DEFAULT_LIMITS.responseBodyBytes,
    // Bodies are walked by recursion, which the stack has to hold.
    nesting: readCount(given.nesting, 1000) ?? DEFAULT_LIMITS.nesting,
    serviceTimeMs: readDuration(given.serviceTime) ?? DEFAULT_LIMITS.serviceTimeMs,
    clientTimeMs: readDuration(given.clientTime, 100) ?? DEFAULT_LIMITS.clientTimeMs,
    queueTimeMs: readDuration(given.queueTime, 0) ?? DEFAULT_LIMITS.queueTimeMs,
    queueTimeMidChangeMs: readDuration(given.queueTimeMidChange, 0) ?? DEFAULT_LIMITS.queueTimeMidChangeMs,
    scriptTimeMs: readDuration(given.scriptTime) ?? DEFAULT_LIMITS.scriptTimeMs,
    scriptTimePerMbMs: readDuration(given.scriptTimePerMb, 0) ?? DEFAULT_LIMITS.scriptTimePerMbMs,
    isolateMemoryBytes: readSize(given.isolateMemory, '16MB') ?? DEFAULT_LIMITS.isolateMemoryBytes,
    passwordMemoryBytes: readSize(given.passwordMemory, '1MB') ?? DEFAULT_LIMITS.passwordMemoryBytes,
    callsPerFlow: readCount(given.callsPerFlow, 1_000_000) ?? DEFAULT_LIMITS.callsPerFlow,
    concurrentFlows: readCount(given.concurrentFlows, 1_000_000) ?? DEFAULT_LIMITS.concurrentFlows,
    concurrentRequests: readCount(given.concurrentRequests, 1_000_000) ?? DEFAULT_LIMITS.concurrentRequests,
    accountsPerUser: readCount(given.accountsPerUser, 1000) ?? DEFAULT_LIMITS.accountsPerUser,
    drainTimeMs: readDuration(given.drainTime, 0) ?? DEFAULT_LIMITS.drainTimeMs,
  };
}
