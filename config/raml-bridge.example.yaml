# The shipped domain API on your own accounts. Copy this to raml-bridge.yaml, set the three
# variables that have no default, and run "raml-bridge serve". docs/configuration.md has every key.

listen:
  host: 127.0.0.1
  port: ${PORT:-8080}

# HTTPS in place of HTTP.
# tls: { cert: fullchain.pem, key: privkey.pem }

# The address that callers use, for links. The default is the listen address.
# publicUrl: https://dns.example.com

# Without "spec" the shipped API is served, and "extensions" are added to the shipped ones.
# spec: api.raml
# extensions: [extensions/]

# The compile cache, the stored data and its master key. Back it up, and keep it out of version control.
dataDir: .raml-bridge

accounts:
  - id: work
    service: gandi
    credentials:
      # Or from a file: "${file:/run/secrets/gandi}"
      token: "${GANDI_TOKEN}"
    # true uses the vendor's test environment.
    sandbox: ${GANDI_SANDBOX:-false}
    # This account wins for these zones when several accounts hold them.
    zones: [example.com]
    # true keeps the vendor's rate limits, false lifts them, and { limit: 10, per: 1s } replaces them.
    rateLimit: true

# What callers send as "Authorization: Bearer <key>". "openssl rand -hex 24" makes a good one.
keys:
  # A key without scopes may do everything.
  - name: admin
    key: "${ADMIN_KEY}"
  - name: certificates
    key: "${CERTIFICATES_KEY}"
    scopes:
      - GET /v1/zones/example.com/**
      - PUT,PATCH,DELETE /v1/zones/example.com/records/_acme-challenge*/TXT

# For callers. A key may have a rateLimit of its own.
# rateLimit: { perKey: { limit: 20, per: 1s }, perUser: { limit: 1200, per: 1m } }

# For more than one node, with the same masterKey on each. See docs/many-nodes.md.
# database: postgres://gateway:password@127.0.0.1:5432/gateway
# redis: redis://127.0.0.1:6379

# Lets anyone make a user, once there is an admin. See docs/users.md.
# signUp: true

# Further ports. With a key, one acts with that key and must be on loopback. docs/tools.md has the recipes.
# listeners:
#   - { port: 8888, paths: [/external-dns], key: admin }

# Web pages that may call the API, with a key.
# cors: { origins: [https://app.example.com] }

# Proxies whose X-Forwarded-For is believed.
# trustedProxies: [127.0.0.1, 10.0.0.0/8]

# How services are reached. A service may have its own, under "services".
# outbound: { proxy: "http://127.0.0.1:3128", ca: company-ca.pem, traceHeaders: [traceparent] }

# Private addresses that webhooks may be sent to.
# webhooks: { allow: [10.0.0.0/8] }

# A mail server, for alerts. `to` gets those of the accounts in this file.
# smtp: { host: mail.example.com, from: alerts@example.com, to: [ops@example.com] }

# These are the defaults.
sync: { every: 6h, startDelay: 1m }
audit: { enabled: true, keepDays: 365 }
limits:
  requestBody: 10MB
  responseBody: 50MB
  nesting: 100
  serviceTime: 30s
  clientTime: 60s
  queueTime: 2s
  queueTimeMidChange: 90s
  scriptTime: 200ms
  scriptTimePerMb: 100ms
  isolateMemory: 256MB
  passwordMemory: 32MB
  callsPerFlow: 5000
  concurrentFlows: 64
  concurrentRequests: 10000
  accountsPerUser: 100
  drainTime: 30s

# A port for Prometheus, which asks for no key. See docs/monitoring.md.
# metrics: { host: 127.0.0.1, port: 9464 }

log:
  level: info
  # The default is standard output.
  # file: gateway.log
