// What every vendor's record routes share before and after its own flow.
import { flag, invalid, isAbsent, list, parameter, requestBody, sameAsPath, shown, wholeNumber } from './input.js';
import { answerItems, compareBy, replyPage, takeListQuery } from './lists.js';
import { recordName, recordType } from './names.js';
import { isPlaceholder } from './placeholders.js';
import { MAX_TTL } from './record-limits.js';
import { sentValue, storedValue } from './values.js';

export function checkWrite() {
  flag('publish');
  flag('force');
  checkWritable($.params.type);
}

export function checkWritable(type) {
  if (type === 'SOA') invalid('The SOA is kept by the vendor, and cannot be changed here.');
}

export function checkPut() {
  const { zone, name, type } = $.params;
  const body = requestBody();
  if (!isAbsent(body.name)) sameAsPath(recordName(body.name, zone, invalid), name, 'name');
  if (!isAbsent(body.type)) sameAsPath(recordType(body.type, invalid), type, 'type');
  if (body.values?.length === 0) invalid('"values" is empty. To remove the set, use DELETE.');
  $.body = setContent(type, body);
}

/** The body of a PUT, checked and in our spelling. */
export function setContent(type, body) {
  const values = list(body.values, 'values').map((value) =>
    isPlaceholder(type, value) ? value : sentValue(type, value),
  );
  return { values: [...new Set(values)], ttl: ttlOf(body), options: body.options ?? undefined };
}

export function checkPatch() {
  $.body = setChange($.params.type, requestBody());
}

/** Likewise that of a PATCH. */
export function setChange(type, body) {
  if ([body.add, body.remove, body.ttl].every(isAbsent)) invalid('Give "add", "remove" or "ttl".');
  const add = [...new Set(body.add?.map((value) => sentValue(type, value)))];
  // A value that a vendor holds can be removed even if it would not be accepted as a new one.
  const remove = (body.remove ?? []).map((value) =>
    typeof value === 'string' ? storedValue(type, value) : invalid(`A value must be text, not ${shown(value)}.`),
  );
  const both = add.find((value) => remove.includes(value));
  if (both !== undefined) invalid(`${shown(both)} is in both "add" and "remove".`);
  return { add, remove, ttl: ttlOf(body) };
}

function ttlOf({ ttl }) {
  return isAbsent(ttl) ? undefined : wholeNumber(ttl, 'ttl', 0, MAX_TTL);
}

export function linkSet(set) {
  set.href = $.link('zones', $.request.params.zone, 'records', set.name, set.type);
}

function filters() {
  const [name, type] = [parameter('name'), parameter('type')];
  return { name: name && recordName(name, $.request.params.zone), type: type && recordType(type) };
}

export function checkSetList() {
  filters();
  takeListQuery('name', 'type');
}

export function listSets() {
  const { name, type } = filters();
  const sets = answerItems().filter((set) => (!name || set.name === name) && (!type || set.type === type));
  sets.sort(compareBy((set) => (set.name === '@' ? '' : set.name), 'type'));
  replyPage(sets, { whole: true, each: linkSet });
}

export function linkChange({ before, after }) {
  for (const set of [before, after]) if (set) linkSet(set);
}
