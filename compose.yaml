# PostgreSQL, Redis, the API and two workers. docs/operations.md says how to start it.
name: basisbook

x-basisbook: &basisbook
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  # Other settings, such as BASISBOOK_URL, go in the same file as the password.
  env_file: .env
  environment:
    DATABASE_URL: postgresql://basisbook:${POSTGRES_PASSWORD}@postgres:5432/basisbook
    REDIS_URL: redis://redis:6379
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

services:
  api:
    <<: *basisbook
    command: [api]
    ports: ["127.0.0.1:4000:4000"]
    # Holds the key that signs the trail.
    volumes: ["data:/data"]
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:4000/healthz').then((r) => process.exit(r.ok ? 0 : 1))"]
      start_period: 60s

  worker:
    <<: *basisbook
    command: [worker, --workers, "1"]
    deploy: { replicas: 2 }

  postgres:
    image: postgres:18
    restart: unless-stopped
    # A failed statement can hold a policyholder's data, so it is not logged.
    command: [postgres, -c, max_connections=200, -c, log_min_error_statement=panic]
    shm_size: 256mb
    environment:
      POSTGRES_USER: basisbook
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put a POSTGRES_PASSWORD of letters and digits in .env}
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, basisbook]
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    restart: unless-stopped
    # The queue is rebuilt from PostgreSQL, so Redis keeps nothing on disk.
    command: [redis-server, --save, "", --maxmemory-policy, noeviction]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s
      retries: 30

volumes:
  data:
  postgres:
