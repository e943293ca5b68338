# Takt with its own PostgreSQL and Redis. It has no default secrets: docs/deployment.md shows how to make them.

x-takt: &takt
  build: .
  init: true
  restart: unless-stopped
  # Time for a worker to save its best plans and hand its runs over.
  stop_grace_period: 30s
  environment:
    DATABASE_URL: postgresql://takt:${POSTGRES_PASSWORD:?Set it in .env}@postgres:5432/takt
    REDIS_URL: redis://:${REDIS_PASSWORD:?Set it in .env}@redis:6379
    TAKT_URL: ${TAKT_URL:-}
    TAKT_TRUST_PROXY: ${TAKT_TRUST_PROXY:-}
    TAKT_WORKER_THREADS: ${TAKT_WORKER_THREADS:-}
    TAKT_WORKER_MEMORY_MB: ${TAKT_WORKER_MEMORY_MB:-}
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

x-health: &health
  interval: 10s
  timeout: 10s
  retries: 5
  start_period: 30s

services:
  web:
    <<: *takt
    command: [serve, --no-worker, --host, 0.0.0.0, --port, "3000"]
    ports: ["${TAKT_LISTEN:-127.0.0.1:3000}:3000"]
    healthcheck:
      <<: *health
      test:
        [CMD, node, -e, "fetch('http://127.0.0.1:3000/api/health').then((r) => process.exit(r.ok ? 0 : 1))"]

  worker:
    <<: *takt
    command: [worker, --health-port, "3001"]
    deploy:
      replicas: ${TAKT_WORKERS:-2}
    healthcheck:
      <<: *health
      test: [CMD, node, -e, "fetch('http://127.0.0.1:3001/').then((r) => process.exit(r.ok ? 0 : 1))"]

  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, max_connections=200, -c, jit=off]
    environment:
      POSTGRES_USER: takt
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      <<: *health
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, takt]

  # It needs no volume: the queue carries only ids, and workers refill it from PostgreSQL.
  redis:
    image: redis:7
    restart: unless-stopped
    command:
      [
        redis-server,
        --save,
        "",
        --maxmemory-policy,
        noeviction,
        --requirepass,
        "${REDIS_PASSWORD:?Set it in .env}",
      ]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?Set it in .env}
    healthcheck:
      <<: *health
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]

volumes:
  postgres:
