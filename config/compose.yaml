# Two nodes on one Postgres and one Redis, at 127.0.0.1:8080 and :8081. docs/many-nodes.md says how to start it.
name: raml-bridge

x-node: &node
  build: ..
  restart: unless-stopped
  # Longer than the gateway's drain time.
  stop_grace_period: 40s
  environment:
    DATABASE_URL: postgres://gateway:${POSTGRES_PASSWORD:?put it in config/.env}@postgres:5432/gateway
    REDIS_URL: redis://:${REDIS_PASSWORD:?put it in config/.env}@redis:6379
    MASTER_KEY: ${MASTER_KEY:?put it in config/.env}
    PUBLIC_URL: ${PUBLIC_URL:-http://127.0.0.1:8080}
  volumes:
    - ./raml-bridge.nodes.yaml:/gateway/raml-bridge.yaml:ro
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

services:
  node-1:
    <<: *node
    ports: ["127.0.0.1:8080:8080"]
  node-2:
    <<: *node
    ports: ["127.0.0.1:8081:8080"]

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: gateway
      POSTGRES_DB: gateway
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put it in config/.env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which the server that makes the database on the first run does not open.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, gateway]
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes", --requirepass, "${REDIS_PASSWORD:?put it in config/.env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?put it in config/.env}
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 2s
      retries: 30

volumes:
  postgres:
  redis:
