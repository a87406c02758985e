// The config as a JSON Schema, which the build writes out for editors. test/config/schema.test.ts holds it to the reader.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the variables of the config
import { choice, count, duration, either, fields, flag, list, named, type Shape, size, text } from './shapes.js';

const host = text('A host name or an IP address', '127.0.0.1');
const port = count('0 takes a free port', 65_535, 0);
const range = text('An IP address, or a range', '10.0.0.0/8');
const origin = text("Replaces the scheme, host and port of the service's URLs", 'http://127.0.0.1:9000');
const redisUrl = text('A Redis URL', 'redis://127.0.0.1:6379/0');
const address = text('An email address', 'alerts@example.com');

const bucket = fields(
  'So many requests in so much time',
  { limit: count('Requests', 1_000_000), per: duration('The time in which they count', '1s') },
  'limit',
  'per',
);
const rateLimit = (description: string, ...plain: boolean[]): Shape =>
  either(description, bucket, list(bucket), choice('false is no limit', ...plain));

const outbound = {
  ca: list(text("A file of certificates, trusted besides Node's own", 'ca.pem')),
  proxy: text('An http or https proxy, or false', 'http://127.0.0.1:3128'),
  traceHeaders: {
    ...list(choice('The trace headers that are passed on', 'traceparent', 'tracestate')),
    examples: [['traceparent', 'tracestate']],
  },
};

const service = fields('What differs here from the RAML file', {
  baseUrl: text('An http or https URL with no user or query', 'http://127.0.0.1:9000/v1'),
  timeout: duration('For one call', '10s'),
  origin,
  rateLimit: rateLimit('For each account that has none of its own', false, true),
  oauth: fields(
    'Your application at the service',
    { clientId: text('Its id', 'gateway'), clientSecret: text('Its secret', '${CLIENT_SECRET}') },
    'clientId',
    'clientSecret',
  ),
  ...outbound,
});

const account = fields(
  'Credentials for a service',
  {
    id: text('Callers pick it with ?account=', 'work'),
    service: text('The name that a RAML file declares', 'shop'),
    credentials: named('The fields that the service declares', text('An empty one counts as not given', '${TOKEN}')),
    sandbox: flag("Whether to use the service's sandboxUrl"),
    rateLimit: rateLimit("In place of the service's limits", false, true),
    zones: list(text('A zone for which this account wins when several hold it', 'example.com')),
    origin,
  },
  'id',
  'service',
);

const key = fields(
  'A key that callers send',
  {
    name: text('For the log, and for listeners', 'admin'),
    key: text('Long and random', '${ADMIN_KEY}'),
    scopes: list(text('Methods, a space, and a path', 'GET /v1/zones/**'), 'Without scopes, it may do everything'),
    rateLimit: rateLimit('In place of rateLimit.perKey', false, true),
  },
  'name',
  'key',
);

const listener = fields(
  'A further port, which serves some of the routes',
  {
    host,
    port,
    paths: list(text('Stands for the routes at and beneath it', '/v1')),
    key: text('The name of the key with which every request here acts', 'admin'),
    tls: flag('false keeps this port on plain HTTP'),
  },
  'port',
  'paths',
);

const limits = fields('Sizes, times and counts that the gateway keeps to', {
  requestBody: size('A request body that is held in memory', '10MB'),
  responseBody: size("A service's answer, after decompression", '50MB'),
  nesting: count('Levels in a body', 1000),
  serviceTime: duration('One call to a service that has no timeout of its own', '30s'),
  clientTime: duration('How long a caller may keep the gateway waiting', '1m'),
  queueTime: duration('How long a call waits for a rate limit', '2s'),
  queueTimeMidChange: duration('The same for a flow that has begun to change things', '90s'),
  scriptTime: duration('CPU for one run of a script', '200ms'),
  scriptTimePerMb: duration('More CPU for each MB of its message', '100ms'),
  isolateMemory: size('Each isolate that runs scripts', '256MB'),
  passwordMemory: size("scrypt's, for one password", '32MB'),
  callsPerFlow: count('Calls that one flow may make', 1_000_000),
  concurrentFlows: count('Flows that run at once', 1_000_000),
  concurrentRequests: count('Requests that run at once; more are a 503', 1_000_000),
  accountsPerUser: count('Accounts that one user may store', 1000),
  drainTime: duration('For running requests to finish after SIGTERM', '30s'),
});

const smtp = fields(
  'The mail server for alerts',
  {
    host,
    port: count('By default the usual one for the kind of TLS', 65_535),
    tls: choice('How the connection is secured', 'implicit', 'starttls', 'none'),
    user: text('Goes with password', 'gateway'),
    password: text('Goes with user', '${SMTP_PASSWORD}'),
    from: address,
    to: list(address, "Who gets the alerts of the config's own accounts"),
    every: duration('The least time between two mails to one user', '15m'),
  },
  'host',
  'from',
);

export const CONFIG_SCHEMA = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'raml-bridge.yaml',
  ...fields("A gateway's config. Paths start from this file's folder", {
    listen: fields('The main port', { host, port }),
    listeners: list(listener),
    tls: fields(
      'Serves HTTPS',
      { cert: text("The certificate's file, with its chain", 'cert.pem'), key: text("Its key's file", 'key.pem') },
      'cert',
      'key',
    ),
    cors: fields(
      'Lets the pages of other sites call the API',
      {
        origins: list(text('A scheme, host and port, or "*"', 'https://app.example.com')),
        maxAge: duration("How long a browser keeps a preflight's answer", '10m'),
      },
      'origins',
    ),
    metrics: fields('Where Prometheus scrapes', { host, port }, 'port'),
    trustedProxies: list(range, 'Those whose X-Forwarded-For is believed'),
    publicUrl: text('Where callers reach the gateway, for links and the docs', 'https://api.example.com'),
    spec: list(text('A RAML file. By default the shipped API', 'api.raml', 'builtin:api.raml')),
    extensions: list(text('An extension or overlay, or a folder of them', 'bridge.raml')),
    includeRoots: list(text('A further folder that !include and $ref may read', '..')),
    dataDir: text('The folder for the compile cache and the stored data', '.raml-bridge'),
    database: text('A Postgres URL. By default SQLite in dataDir', 'postgres://gateway@127.0.0.1:5432/gateway'),
    redis: either(
      'Shares cache, locks, limits and jobs between processes',
      redisUrl,
      fields('A server', { url: redisUrl, prefix: text('Starts every key and channel', 'raml-bridge') }, 'url'),
    ),
    masterKey: list(text('64 hex digits, or [NEW, OLD] during a rotation', '${MASTER_KEY}')),
    services: named('By the names that the RAML files declare', service),
    outbound: fields('How services are reached', outbound),
    accounts: list(account),
    keys: list(key),
    rateLimit: fields('Limits for callers', {
      perKey: rateLimit('For each key', false),
      perUser: rateLimit("For all of one user's keys and sessions", false),
    }),
    signUp: flag('Whether anyone may make a user'),
    events: fields('How long events are kept', {
      keepDays: count('Days', 3650),
      keepCount: count('Events for each user', 100_000_000),
    }),
    webhooks: fields('How events are posted', {
      allow: list(range, 'Addresses that are not public, and may be called all the same'),
      timeout: duration('For one attempt', '15s'),
      retries: list(duration('The wait before each further attempt', '5s')),
    }),
    smtp,
    audit: fields('The audit log', { enabled: flag('Whether it is kept'), keepDays: count('Days', 36_500) }),
    limits,
    sync: fields('The stored copy of each account', {
      every: either('How often it is made', duration('A time', '6h'), choice('Only on request', 'off', false)),
      startDelay: duration('For this long after a start, a node syncs only on request', '1m'),
    }),
    log: fields('JSON, a line for each request', {
      level: choice('The least that is logged', 'debug', 'info', 'warn', 'error', 'silent'),
      file: text('By default standard output', 'gateway.log'),
    }),
  }),
};
