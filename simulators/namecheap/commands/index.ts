import type { Command } from '../command.js';
import { check } from './check.js';
import { getInfo, getList } from './domains.js';
import { getHosts, setHosts } from './hosts.js';
import { getNameservers, setCustom, setDefault } from './nameservers.js';
import { create, renew } from './orders.js';
import { getBalances, getPricing } from './users.js';

const COMMANDS = [
  getList,
  getInfo,
  check,
  create,
  renew,
  getNameservers,
  setCustom,
  setDefault,
  getHosts,
  setHosts,
  getPricing,
  getBalances,
];

export function findCommand(fullName: string): Command | undefined {
  return COMMANDS.find(({ name }) => `namecheap.${name}`.toLowerCase() === fullName.toLowerCase());
}
