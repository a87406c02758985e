import { expect, test } from 'vitest';
import { blocksOf, readPage } from '../support/manual.js';
import { load } from './load.ts';

const smtp = (more) => load(`smtp: { from: a@example.com, ${more} }`).config.smtp;

test("the manual's example is accepted, and its numbers are the defaults", () => {
  const shown = load(blocksOf(readPage('docs/events.md'), 'yaml')[0], { SMTP_PASSWORD: 'p' }).config;
  const usual = load('smtp: { host: mail.example.com, from: alerts@example.com }').config;
  expect(shown.events).toEqual(usual.events);
  expect({ ...shown.webhooks, allow: [] }).toEqual(usual.webhooks);
  expect(shown.smtp).toEqual({ ...usual.smtp, auth: { user: 'gateway', pass: 'p' }, to: ['ops@example.com'] });
});

test.each([
  ['host: mail.example.com, port: 465', 'implicit', 465],
  ['host: mail.example.com, port: 25', 'starttls', 25],
  ['host: mail.example.com, tls: implicit', 'implicit', 465],
  ['host: localhost', 'none', 25],
])('%s means %s on %i', (given, tls, port) => {
  expect(smtp(given)).toMatchObject({ tls, port });
});

test.each([
  ['smtp: { host: a }', 'needs "from"'],
  ['smtp: { host: a, from: a@b, user: c }', '"user" and "password" together'],
  ['smtp: { host: a, from: a@b, to: "a@b, c@d" }', 'one email address'],
  ['webhooks: { allow: hooks.internal }', 'an IP address'],
  ['events: { keepDays: 0 }', 'from 1 to'],
])('%s is refused', (text, message) => {
  expect(() => load(text)).toThrow(message);
});
