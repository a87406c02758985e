// The four dynamic rules, which are a set's `options`: their one spelling, and the checks on what a caller sends.
import { toIpv4, toIpv6 } from '../lib/addresses.js';
import { invalid, isAbsent, list, shown, text, wholeNumber } from '../lib/input.js';
import { sentValue } from '../lib/values.js';

const ADDRESSES = ['A', 'AAAA'];
const STRATEGIES = ['random', 'hashed', 'all'];

/**
 * `spell` gives a rule with every field in its place and every default filled in, so that equal rules have equal
 * JSON, and with each DNS answer put through `answer`. `check` refuses a caller's rule that could not be spelt or work.
 */
const RULES = {
  geo_ip_config: {
    spell: (rule, answer) => ({
      matches: (rule.matches ?? []).map(({ countries, continents, data }) => ({
        countries: (countries ?? []).map((code) => code.toUpperCase()),
        continents: (continents ?? []).map((code) => code.toUpperCase()),
        data: answer(data),
      })),
      default: rule.default ? answer(rule.default) : undefined,
    }),
    check({ matches }) {
      for (const match of list(matches, 'matches')) {
        const codes = [match?.countries ?? [], match?.continents ?? []];
        if (!match || !codes.every((each) => Array.isArray(each) && each.every(isPlaceCode))) {
          invalid(`"countries" and "continents" must be lists of two-letter codes, in ${shown(match)}.`);
        }
      }
    },
  },
  http_service_config: {
    types: ADDRESSES,
    spell: ({ ips, url, must_contain, user_agent, strategy }, answer) => ({
      ips: (ips ?? []).map(answer),
      url,
      must_contain: must_contain ?? null,
      user_agent: user_agent ?? null,
      strategy: strategy ?? 'random',
    }),
    check({ ips, url, must_contain, user_agent, strategy }) {
      list(ips, 'ips');
      if (!/^https?:\/\/\S+$/i.test(text(url, 'url')))
        invalid(`"url" must be an http or https URL, not ${shown(url)}.`);
      for (const [field, value] of Object.entries({ must_contain, user_agent })) {
        if (!isAbsent(value) && typeof value !== 'string') invalid(`"${field}" must be text, not ${shown(value)}.`);
      }
      if (!isAbsent(strategy) && !STRATEGIES.includes(strategy)) {
        invalid(`"strategy" must be one of ${STRATEGIES.join(', ')}, not ${shown(strategy)}.`);
      }
    },
  },
  weighted_config: {
    types: ADDRESSES,
    spell: ({ weighted_ips }, answer) => ({
      weighted_ips: (weighted_ips ?? []).map(({ ip, weight }) => ({ ip: answer(ip), weight })),
    }),
    check({ weighted_ips }) {
      for (const each of list(weighted_ips, 'weighted_ips')) wholeNumber(each?.weight, 'weight', 0, 2 ** 32 - 1);
    },
  },
  view_config: {
    types: [...ADDRESSES, 'CNAME', 'TXT'],
    spell: ({ views }, answer) => ({
      views: (views ?? []).map(({ subnet, data }) => ({ subnet, data: answer(data) })),
    }),
    check({ views }) {
      for (const view of list(views, 'views')) {
        if (!isSubnet(view?.subnet)) invalid(`"subnet" must be like 198.51.100.0/24, not ${shown(view?.subnet)}.`);
      }
    },
  },
};

export const RULE_NAMES = Object.keys(RULES);

function isPlaceCode(code) {
  return typeof code === 'string' && /^[a-z]{2}$/i.test(code);
}

function isSubnet(subnet) {
  const [, address, bits] = /^([^/]+)\/(\d{1,3})$/.exec(subnet) ?? [];
  return address !== undefined && Number(bits) <= (toIpv4(address) ? 32 : toIpv6(address) ? 128 : -1);
}

/** The rules that a record or an `options` object has, and nothing else of it. */
export function spellRules(holder, answer) {
  const names = RULE_NAMES.filter((name) => holder[name]);
  return Object.fromEntries(names.map((name) => [name, RULES[name].spell(holder[name], answer)]));
}

/** A caller's `options`, checked and in the one spelling. A `null`, and another vendor's option, stay as they are. */
export function sentOptions(type, options) {
  if (typeof options !== 'object') invalid(`"options" must be an object, not ${shown(options)}.`);
  for (const name of RULE_NAMES.filter((each) => !isAbsent(options[each]))) {
    const { types, check } = RULES[name];
    if (types && !types.includes(type)) invalid(`"${name}" is for ${types.join(', ')} records, not ${type}.`);
    check(options[name]);
  }
  return { ...options, ...spellRules(options, (value) => sentValue(type, value)) };
}
