import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { findTool } from './missing.js';

const SUMMARY_SCRIPT = fileURLToPath(new URL('wrk.lua', import.meta.url));

/** Loads a server over 32 connections. */
export async function runWrk(server, { method = 'GET', target, headers, body = '' }, seconds) {
  const headerArgs = Object.entries(headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]);
  const args = ['-t1', '-c32', `-d${seconds}s`, '--timeout', '10s', '-s', SUMMARY_SCRIPT, ...headerArgs];
  const { stdout } = await promisify(execFile)(findTool('wrk'), [...args, server.url + target, '--', method, body], {
    timeout: (seconds + 15) * 1000,
  });
  return readSummary(JSON.parse(stdout.trim().split('\n').at(-1)));
}

/** A round with a single failure has no figures: errors can be served much faster than answers. */
export function readSummary({ requests, microseconds, p50, p99, badStatus, socketErrors }) {
  if (requests === 0 || badStatus > 0 || socketErrors > 0) {
    throw new Error(`Of ${requests} answers, ${badStatus} had an error status, with ${socketErrors} socket errors`);
  }
  return { requests, perSecond: requests / (microseconds / 1e6), p50Ms: p50 / 1000, p99Ms: p99 / 1000 };
}
