#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { followNpx, followParent, relaunch } from './relaunch.js';

// isolated-vm crashes a Node that was started from its snapshot.
const FLAG = '--no-node-snapshot';
// These start again before anything is loaded. A command that only may run scripts calls `needSandbox` once it knows.
const COMMANDS_WITH_SCRIPTS = ['serve', 'demo', 'test', 'trace', 'doctor'];

const main = new URL('../dist/bundle/main.js', import.meta.url);
const args = process.argv.slice(2);
const hasFlag = [...process.execArgv, ...(process.env.NODE_OPTIONS ?? '').split(/\s+/)].includes(FLAG);

async function needSandbox() {
  if (!hasFlag) await relaunch([...process.execArgv, FLAG, fileURLToPath(import.meta.url), ...args]);
}

if (Number.parseInt(process.versions.node, 10) < 20) {
  console.error(`raml-bridge needs Node 20 or later, and this is Node ${process.versions.node}.`);
  process.exitCode = 1;
} else if (!existsSync(main)) {
  console.error('raml-bridge is not built. Run "npm ci" in its folder.');
  process.exitCode = 1;
} else {
  if (!followParent()) followNpx();
  if (COMMANDS_WITH_SCRIPTS.includes(args.find((arg) => arg !== '--'))) await needSandbox();
  await (await import(main.href)).main(args, needSandbox);
}
