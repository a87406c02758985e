import { refuse } from '../codes.js';
import type { Call, Commands } from '../command.js';
import type { Fields } from '../fields.js';
import { soldTld } from '../lookups.js';
import { isHandle } from '../names.js';
import type { Contact } from '../registry.js';

const TEXT = /^\P{Cc}{1,255}$/u;
const EMAIL = /^[^\s@]{1,64}@[^\s@.]+(\.[^\s@.]+)+$/;
const PHONE = /^\+\d{1,3} \d{4,14}$/;
const DETAILS: [key: string, form: RegExp, code: number][] = [
  ['company', TEXT, 2217],
  ['fname', TEXT, 2218],
  ['lname', TEXT, 2219],
  ['email', EMAIL, 2220],
  ['email2', EMAIL, 2221],
  ['phone', PHONE, 2222],
  ['fax', PHONE, 2223],
  ['ic', TEXT, 2224],
  ['dic', TEXT, 2225],
  ['addr_street', TEXT, 2226],
  ['addr_city', TEXT, 2227],
  ['addr_zip', TEXT, 2228],
  ['addr_country', /^[a-z]{2}$/, 2229],
  ['addr_state', TEXT, 2230],
];
const REQUIRED = ['fname', 'lname', 'email', 'addr_street', 'addr_city', 'addr_zip', 'addr_country'];
const SHOWN = ['company', 'addr_street', 'addr_city', 'addr_zip', 'addr_state', 'addr_country', 'phone', 'email'];

export const contactCommands: Commands = {
  'contact-check'(call) {
    if (call.state.contact(readTld(call), readHandle(call.data))) refuse(3231);
    return () => undefined;
  },

  'contact-info'(call) {
    const contact = existing(call);
    const authInfo = call.data.optional('auth_info');
    if (authInfo && authInfo !== contact.authInfo) refuse(3238);
    return () => ({ data: { contact: view(contact, Boolean(contact.foreign) && !authInfo) } });
  },

  'contact-create'(call) {
    const { data, state } = call;
    const tld = readTld(call);
    if (!data.raw('contact')) refuse(2100, 'contact');
    const fields = data.nested('contact');
    const details = readDetails(fields, tld === 'cz' || tld === 'sk' ? REQUIRED : [...REQUIRED, 'phone']);
    const chosen = tld === 'cz' && fields.optional('cname') ? readHandle(fields) : undefined;
    if (chosen && state.contact(tld, chosen)) refuse(3231);
    return () => ({ data: { cname: state.addContact(tld, chosen ?? `WEDOS-${state.nextId()}`, { details }).cname } });
  },

  'contact-transfer'(call) {
    if (readTld(call) !== 'cz') refuse(2201);
    const contact = existing(call);
    const authInfo = call.data.required('auth_info', 2215);
    if (!contact.foreign) refuse(3237, 'already here');
    if (authInfo !== contact.authInfo) refuse(3240);
    return () => {
      contact.foreign = false;
    };
  },
};

function readTld({ data, state }: Call): string {
  const tld = data.required('tld');
  soldTld(state, tld);
  return tld;
}

function readHandle(fields: Fields): string {
  const cname = fields.required('cname');
  return isHandle(cname) ? cname : refuse(2216, 'cname');
}

function existing(call: Call): Contact {
  return call.state.contact(readTld(call), readHandle(call.data)) ?? refuse(3229);
}

function readDetails(fields: Fields, required: string[]): Contact['details'] {
  const details: Contact['details'] = {};
  for (const [key, form, code] of DETAILS) {
    const value = required.includes(key) ? fields.required(key, code) : fields.optional(key);
    if (value) details[key] = form.test(value) ? value : refuse(code, key);
  }
  return details;
}

function view({ cname, details }: Contact, hidden: boolean): Record<string, string> {
  const show = (value = '') => (hidden ? 'HIDDEN' : value);
  const rest = Object.fromEntries(SHOWN.map((key) => [key, show(details[key])]));
  return { contact_id: cname, status: 'ok', name: show([details.fname, details.lname].join(' ').trim()), ...rest };
}
