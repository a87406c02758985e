import { refuse } from '../codes.js';
import type { Call, Commands } from '../command.js';
import { pragueTime } from '../dates.js';
import { readServers } from '../delegation.js';
import { isHandle } from '../names.js';
import type { Nsset } from '../registry.js';

export const nssetCommands: Commands = {
  'nsset-check'(call) {
    freeName(call);
    return () => undefined;
  },

  'nsset-info'(call) {
    const nsset = existing(call);
    return () => ({ data: { nsset: view(nsset, call) } });
  },

  'nsset-create'(call) {
    const name = freeName(call);
    const contents = readContents(call);
    return () => ({ data: { nsset: call.state.addNsset(name, contents).name } });
  },

  'nsset-update'(call) {
    const nsset = existing(call);
    if (nsset.foreign) refuse(3252);
    const contents = readContents(call);
    return () => void Object.assign(nsset, contents, { updatedDate: pragueTime(call.state.now()) });
  },

  'nsset-transfer'(call) {
    const nsset = existing(call);
    const authInfo = call.data.required('auth_info', 2215);
    if (!nsset.foreign) refuse(3251, 'already here');
    if (authInfo !== nsset.authInfo) refuse(3255);
    return () => void Object.assign(nsset, { foreign: false, transferDate: pragueTime(call.state.now()) });
  },

  'nsset-send-auth-info'(call) {
    const { name } = existing(call);
    return () => void call.state.authInfoMails.push(name);
  },
};

function readName({ data }: Call): string {
  if (data.required('tld') !== 'cz') refuse(2201);
  const name = data.required('name');
  return isHandle(name) ? name : refuse(2247);
}

function freeName(call: Call): string {
  const name = readName(call);
  return call.state.nssets.has(name) ? refuse(3245) : name;
}

function existing(call: Call): Nsset {
  return call.state.nssets.get(readName(call)) ?? refuse(3214);
}

/** An update replaces everything, so one without `tech_c` hands the set back to WEDOS. */
function readContents({ data, state }: Call): Pick<Nsset, 'servers' | 'techContact'> {
  const servers = readServers(data.raw('dns'));
  const techContact = data.optional('tech_c') || 'WEDOS';
  if (techContact !== 'WEDOS' && !state.contact('cz', techContact)) refuse(3229, 'tech_c');
  return { servers, techContact };
}

function view(nsset: Nsset, { dialect }: Call): object {
  const registrar = nsset.foreign ? 'REG-EXAMPLE' : 'REG-WEDOS';
  return {
    name: nsset.name,
    status: 'ok',
    reg_owner: registrar,
    reg_creator: nsset.transferDate ? 'REG-EXAMPLE' : registrar,
    reg_update: nsset.updatedDate ? registrar : '',
    created_date: nsset.createdDate,
    updated_date: nsset.updatedDate ?? '',
    transfer_date: nsset.transferDate ?? '',
    tech_c: nsset.techContact,
    dns: dialect.list('server', nsset.servers, 'numbered'),
  };
}
