// WEDOS shows the oldest notification alone, until that is acknowledged.
import { plainName } from '../lib/names.js';
import { expected, utcTime } from '../lib/vendor.js';
import { told } from './answers.js';

function toNotification({ id, ID, code, result, timestamp, svTRID, command, data }) {
  const name = told(data?.name);
  return {
    id: expected(told(id ?? ID)),
    operation: told(svTRID),
    command: told(command),
    status: Number(code) === 1001 ? 'pending' : Number(code) < 2000 ? 'completed' : 'failed',
    name: name?.includes('.') ? plainName(name) : name,
    vendor_code: told(code),
    message: told(result),
    created_at: told(timestamp) && utcTime(Number(timestamp)),
  };
}

const { notify } = (await $.call('poll-req')).body;
$.reply(200, notify ? [toNotification(notify)] : []);
