// The flows of the routes under /vendors/websupport/hostings.
import * as input from '../lib/input.js';
import { compareBy, stamp } from '../lib/lists.js';
import { domainName } from '../lib/names.js';
import { expected, unless } from '../lib/vendor.js';
import { readServices, serviceId, toSummary } from './services.js';

const texts = (values, field) => values.map((value) => input.text(value, field));
// A password is used as it is given, white space included.
const password = (value, field) =>
  typeof value === 'string' && value !== '' ? value : input.invalid(`"${field}" must be text.`);

/**
 * Our name for each field of an FTP account, Websupport's, and its check.
 * @type {[string, string, Function][]}
 */
const FIELDS = [
  ['login', 'login', input.text],
  ['password', 'password', password],
  ['directory', 'dir', input.text],
  ['disabled', 'disabled', input.boolean],
  ['ftp_enabled', 'ftpEnabled', input.boolean],
  ['ssh_enabled', 'sshEnabled', input.boolean],
  ['country_check', 'countryCheck', input.boolean],
  ['countries', 'countries', texts],
  ['ip_check', 'ipCheck', input.boolean],
  ['ips', 'ips', texts],
  ['note', 'note', (value, field) => input.optionalText(value, field) ?? ''],
];
const READABLE = FIELDS.filter(([ours]) => ours !== 'password');

/** These routes do not look a name up, so a link keeps the account that the request named. */
function linkTo(...segments) {
  const named = $.request.query.account ? `?account=${encodeURIComponent($.account.id)}` : '';
  return $.link('vendors', 'websupport', 'hostings', ...segments) + named;
}

async function callParams() {
  const { hosting, id } = $.params;
  return { service: await serviceId('hosting', hosting), id };
}

function toFtpAccount(stored) {
  const id = input.isAbsent(stored.id) ? null : String(stored.id);
  const fields = Object.fromEntries(READABLE.map(([ours, theirs]) => [ours, stored[theirs] ?? null]));
  return { id, ...fields, href: id && linkTo($.params.hosting, 'ftp-accounts', id) };
}

function sentFields() {
  const body = input.requestBody();
  const given = FIELDS.filter(([ours]) => !input.isAbsent(body[ours]));
  return Object.fromEntries(given.map(([ours, theirs, check]) => [theirs, check(body[ours], ours)]));
}

async function readFtpAccount(params) {
  const { body } = await $.call('getFtpAccount', { params });
  return expected(body?.login && body);
}

export async function listHostings() {
  const hostings = (await readServices('hosting')).map((service) => stamp(toSummary(service)));
  $.reply(200, hostings.sort(compareBy('name')));
}

export async function listFtpAccounts() {
  const { body } = await $.call('listFtpAccounts', { params: await callParams() });
  $.reply(200, body.map(toFtpAccount));
}

export async function getFtpAccount() {
  $.reply(200, toFtpAccount(await readFtpAccount(await callParams())));
}

export async function createFtpAccount() {
  const body = sentFields();
  for (const field of ['login', 'password']) if (!body[field]) input.invalid(`"${field}" is missing.`);
  const params = await callParams();
  await $.call('createFtpAccount', { params, body });
  // Only a listing tells the id. The account exists, so a failed read must not fail the request.
  const { body: all } = await $.call('listFtpAccounts', { params }).catch(() => ({ body: [] }));
  $.reply(201, toFtpAccount(all.find(({ login }) => login === body.login) ?? body));
}

/** Websupport's update may reset what it is not sent, so the other fields go back as they were read. */
export async function changeFtpAccount() {
  const changed = sentFields();
  input.sameAsPath($.body.id, $.params.id, 'id');
  const params = await callParams();
  const stored = await readFtpAccount(params);
  const body = { ...Object.fromEntries(READABLE.map(([, theirs]) => [theirs, stored[theirs]])), ...changed };
  await $.call('putFtpAccount', { params, body });
  $.reply(200, toFtpAccount({ ...body, id: params.id }));
}

export async function deleteFtpAccount() {
  const params = await callParams();
  const deleted = await unless('not-found', $.call('deleteFtpAccount', { params }));
  // The 404 may have been the hosting's, and this read then fails as well.
  if (!deleted) await $.call('listFtpAccounts', { params });
  $.reply(204);
}

export async function assignDomain() {
  const { domain, type, wordpress } = input.requestBody();
  const body = {
    domain: domainName(input.text(domain, 'domain')),
    type: input.optionalText(type, 'type'),
    wordpressInstallationData: wordpress ?? undefined,
  };
  const { body: answer } = await $.call('assignDomain', { params: await callParams(), body });
  $.reply(201, { id: answer?.assignmentId?.toString() ?? null, hosting: $.params.hosting, domain: body.domain });
}
