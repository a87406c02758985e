import { once } from 'node:events';
import { SMTPServer } from 'smtp-server';
import { afterAll, expect, test } from 'vitest';
import { writeLetter } from '#gateway/portfolio/email/letter.js';
import { EVENT_TYPES } from '#gateway/portfolio/events/event.js';
import { usePortfolio } from '../../support/portfolio.js';
import { added, FACTS, failed, leave, soon } from './support.js';

const mails = [];
const refused = new Set();
const server = new SMTPServer({
  allowInsecureAuth: true,
  disabledCommands: ['STARTTLS'],
  disableReverseLookup: true,
  onAuth: ({ username, password }, _session, done) =>
    password === 'p@ss:/word' ? done(null, { user: username }) : done(new Error('No')),
  onRcptTo: ({ address }, _session, done) =>
    done(refused.has(address) ? Object.assign(new Error('Later'), { responseCode: 451 }) : null),
  async onData(stream, { envelope }, done) {
    const [head, ...body] = Buffer.concat(await stream.toArray())
      .toString()
      .split('\r\n\r\n');
    const text = body.join('\n').replaceAll('=\r\n', '');
    mails.push({ to: envelope.rcptTo.map(({ address }) => address), head, text });
    done();
  },
});
await once(server.listen(0, '127.0.0.1'), 'listening');
afterAll(() => new Promise((resolve) => server.close(resolve)));

const smtp = {
  ...{ host: '127.0.0.1', port: server.server.address().port, user: 'gateway', password: 'p@ss:/word' },
  ...{ from: 'alerts@example.com', to: ['ops@example.com'], every: '200ms' },
};
const portfolio = usePortfolio({ config: { smtp } });
const mailsTo = (address) => mails.filter(({ to }) => to.includes(address));

async function subscriber(types) {
  const user = await portfolio.newUser();
  const { body } = await user.api('PUT', '/email-alerts', { types });
  expect(body).toEqual({ available: true, to: [user.email], types, attempted_at: null, error: null });
  return user;
}

test.concurrent("a burst is one mail, to the user's own address, of the types that they chose", async () => {
  const [{ id, email }, silent] = [await subscriber(['domain.added']), await portfolio.newUser()];
  await leave(portfolio, silent.id, failed('Unasked'));
  const burst = Array.from({ length: 300 }, (_, index) => added(`d${index}.example`));
  await leave(portfolio, id, failed('Unwanted'), ...burst);
  await soon(() => mailsTo(email)).toHaveLength(1);
  const [{ to, head, text }] = mailsTo(email);
  expect([to, head]).toEqual([[email], expect.stringContaining('Subject: d0.example (work) was added (and 299 more)')]);
  expect(text).toMatch(/d49.example \(work\) was added\s+- and 250 more/);

  await leave(portfolio, id, added('next.example'));
  await soon(() => mailsTo(email).map(({ text }) => text.match(/\w+\.example/g).length)).toEqual([50, 1]);
  expect(mailsTo(silent.email)).toEqual([]);
});

test.concurrent("the config's addresses hear of trouble unasked, and a vendor's text stays text", async () => {
  const detail = '<b>x</b>\r\nBcc: thief@example.com\r\n\r\n.\r\n=?utf-8?B?SGk=?=';
  await leave(portfolio, 'config', added('quiet.example'), failed(detail));
  await soon(() => mailsTo('ops@example.com')).toHaveLength(1);
  const [{ to, head, text }] = mailsTo('ops@example.com');
  expect(to).toEqual(['ops@example.com']);
  expect(head).toContain('Content-Type: text/plain');
  expect(`${head}\n${text}`).not.toMatch(/^Bcc|=\?utf-8\?B|quiet/m);
  expect(text).toContain('<b>x</b> Bcc: thief@example.com . ');
});

test.concurrent('a mail that the server refuses is shown as that, and is sent later', async () => {
  const { id, email, api } = await subscriber(['domain.added']);
  const error = async () => (await api('GET', '/email-alerts')).body.error;
  refused.add(email);
  await leave(portfolio, id, added('a.example'));
  await soon(error).toEqual(expect.stringContaining('451'));
  expect((await api('POST', '/email-alerts/test')).status).toBe(502);
  refused.delete(email);
  await soon(error).toBe(null);
  expect(mailsTo(email).map(({ text }) => text)).toEqual([expect.stringContaining('a.example')]);
});

test.concurrent("an admin cannot take a user's alerts by changing their email, and the user's own change keeps them", async () => {
  const [ada, bob] = [await subscriber(['domain.added']), await subscriber(['domain.added'])];
  const { session } = await portfolio.admin();
  const changes = [
    await session('PATCH', `/users/${ada.id}`, { email: 'taken@example.com' }),
    await bob.session('PATCH', '/users/me', { email: 'moved@example.com', current_password: bob.password }),
  ];
  expect(changes.map(({ status }) => status)).toEqual([200, 200]);
  expect((await ada.api('GET', '/email-alerts')).body.types).toEqual([]);
  for (const { id } of [ada, bob]) await leave(portfolio, id, added('private.example'));
  await soon(() => mailsTo('moved@example.com')).toHaveLength(1);
  expect(mailsTo('taken@example.com')).toEqual([]);
});

test.concurrent('no request can name another address, or send many tests', async () => {
  const { api, email, newKey } = await subscriber([]);
  expect((await api('PUT', '/email-alerts', (await api('GET', '/email-alerts')).body)).status).toBe(200);
  expect((await api('PUT', '/email-alerts', { types: [], to: ['thief@example.com'] })).status).toBe(422);
  const narrow = await newKey({ scopes: ['PUT /v1/email-alerts'] });
  expect((await narrow('PUT', '/email-alerts', { types: [] })).status).toBe(403);
  const tests = await Promise.all([1, 2, 3, 4].map(() => api('POST', '/email-alerts/test')));
  expect([tests.map(({ status }) => status).sort(), mailsTo(email).length]).toEqual([[204, 204, 204, 429], 3]);
});

test.each(EVENT_TYPES)('%s has a sentence', (type) => {
  const data = { ...FACTS, before: FACTS, after: { ...FACTS, status: 'expired' }, days: 1, total: 2, detail: 'Why' };
  const { text } = writeLetter([{ type, account: 'work', domain: 'a.example', data }], 1, '');
  expect(text).toContain('work');
  expect(text).not.toMatch(/undefined|null|\[object/);
});

test('the next mail waits for `every`, no password goes in the clear under starttls, and with no server it is a 501', async () => {
  const { id, api } = await subscriber(['domain.added']);
  const row = (await portfolio.db()).selectFrom('email_alerts').selectAll().where('tenant', '=', id);
  await leave(portfolio, id, added('a.example'));
  await soon(() => row.executeTakeFirst()).toMatchObject({ told: 1, due_at: null });
  await portfolio.restart({ smtp: { ...smtp, every: '1h', tls: 'starttls' } });
  await leave(portfolio, id, added('b.example'));
  await soon(() => row.executeTakeFirst().then(({ due_at, attempted_at }) => due_at - attempted_at)).toBe(3_600_000);
  expect((await api('POST', '/email-alerts/test')).body.detail).toContain('ETLS');

  await portfolio.restart({ smtp: undefined });
  expect((await api('GET', '/email-alerts')).body.available).toBe(false);
  expect((await api('PUT', '/email-alerts', { types: ['sync.failed'] })).status).toBe(501);
  expect((await api('PUT', '/email-alerts', { types: [] })).status).toBe(200);
});
