// A bulk job's input, checked by the rules of the routes that it will call, and put into one spelling.
import { checkNameservers } from './domains.js';
import * as input from './input.js';
import { maxPrice } from './money.js';
import { domainName, recordName, recordType } from './names.js';
import { checkWritable, setChange, setContent } from './record-requests.js';

const MOST_DOMAINS = 1000;
const MOST_SETS = 20;
const MOST_NAMESERVERS = 20;
/** In characters. They are kept again in each domain's result. */
const LONGEST_RECORDS = 20_000;

const { invalid, isAbsent, shown } = input;

const forced = ({ force }) => (isAbsent(force) ? false : input.boolean(force, 'force'));

const ACTIONS = {
  auto_renew: ({ auto_renew }) => ({ auto_renew: input.boolean(auto_renew, 'auto_renew') }),
  nameservers: (body) => ({
    nameservers: checkNameservers(bounded(body.nameservers, 'nameservers', MOST_NAMESERVERS)),
    force: forced(body),
  }),
  renew: ({ years, max_price }) => ({
    years: input.wholeNumber(years, 'years', 1, 10),
    max_price: maxPrice(max_price),
  }),
  records: (body) => ({ records: checkRecords(body.records), force: forced(body) }),
};

export function checkJob() {
  input.flag('dry_run');
  const { action, domains, ...fields } = input.requestBody();
  if (!Object.hasOwn(ACTIONS, action)) {
    invalid(`"action" must be one of ${Object.keys(ACTIONS).join(', ')}, not ${shown(action)}.`);
  }
  const change = ACTIONS[action](fields);
  for (const [field, value] of Object.entries(fields)) {
    if (!Object.hasOwn(change, field) && !isAbsent(value)) invalid(`"${field}" does not go with the action ${action}.`);
  }
  const targets = bounded(domains, 'domains', MOST_DOMAINS).map((each) => checkTarget(each, action));
  $.body = { action, ...change, domains: merged(targets, action) };
}

function bounded(value, field, most) {
  const { length } = input.list(value, field);
  return length <= most ? value : invalid(`"${field}" has ${length} items, and one job takes at most ${most}.`);
}

function checkTarget(target, action) {
  const { name, account, max_price } = typeof target === 'object' && target !== null ? target : { name: target };
  if (!isAbsent(max_price) && action !== 'renew') invalid(`"max_price" does not go with the action ${action}.`);
  return {
    // A pasted list has blanks around its names.
    name: domainName(typeof name === 'string' ? name.trim() : name),
    account: input.optionalText(account, 'account'),
    max_price: maxPrice(max_price),
  };
}

/** Two accounts may each hold a zone, or list a domain in transfer. But a domain is only ever renewed once. */
function merged(targets, action) {
  const byName = new Map();
  for (const target of targets) {
    const others = byName.get(target.name) ?? [];
    if (others.some((other) => JSON.stringify(other) === JSON.stringify(target))) continue;
    if (others.some((other) => action === 'renew' || !other.account || !target.account)) {
      invalid(`${target.name} is in "domains" twice, with another account or price. Name it once.`);
    }
    byName.set(target.name, [...others, target]);
  }
  return [...byName.values()].flat();
}

function checkRecords(given) {
  if (JSON.stringify(bounded(given, 'records', MOST_SETS)).length > LONGEST_RECORDS) {
    invalid(`"records" is longer than ${LONGEST_RECORDS} characters.`);
  }
  const records = given.map((record) => checkRecord(record ?? {}));
  const keys = records.map(({ name, type }) => `${name} ${type}`);
  const twice = keys.find((key, index) => keys.indexOf(key) < index);
  return twice ? invalid(`The set ${twice} is in "records" twice. Name it once.`) : records;
}

function checkRecord(record) {
  const name = input.text(record.name, 'records.name');
  if (/[.。．｡]$/.test(name))
    invalid(`A record's name is relative to each zone, so ${shown(name)} cannot end in a dot.`);
  const id = {
    name: recordName(name, '', invalid),
    type: recordType(input.text(record.type, 'records.type'), invalid),
  };
  checkWritable(id.type);
  const deletes = !isAbsent(record.delete) && input.boolean(record.delete, 'delete');
  const has = (...fields) => fields.some((field) => !isAbsent(record[field]));
  if (
    deletes
      ? has('values', 'add', 'remove', 'ttl')
      : has('values')
        ? has('add', 'remove')
        : !has('add', 'remove', 'ttl')
  ) {
    invalid(`For ${id.name} ${id.type}, give either "values", or any of "add", "remove" and "ttl", or "delete": true.`);
  }
  if (deletes) return { ...id, delete: true };
  if (record.values?.length === 0) invalid('"values" is empty. To remove the set, give "delete": true.');
  return { ...id, ...(has('values') ? setContent(id.type, record) : setChange(id.type, record)) };
}
