# pds-auth, PostgreSQL and Caddy. It needs a .env from `pds-auth init`, plus POSTGRES_PASSWORD: see docs/setup/standalone.md.
services:
  pds-auth:
    image: pds-auth
    pull_policy: never
    build: .
    restart: unless-stopped
    env_file: .env
    environment:
      PDS_DATABASE_URL: postgres://pds_auth:${POSTGRES_PASSWORD:?add POSTGRES_PASSWORD to .env}@postgres/pds_auth?sslmode=disable
      # No port of this service is published, so only the other containers can reach it.
      PDS_TRUSTED_PROXIES: 10.0.0.0/8,172.16.0.0/12,192.168.0.0/16
    volumes:
      - data:/data
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: pds_auth
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?add POSTGRES_PASSWORD to .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=pds_auth]
      interval: 5s

  caddy:
    image: caddy:2
    restart: unless-stopped
    environment:
      PDS_HOSTNAME: ${PDS_HOSTNAME:?run pds-auth init first}
      UPSTREAM: pds-auth:3000
    ports:
      - 80:80
      - 443:443
    volumes:
      - ./deploy/Caddyfile:/etc/caddy/Caddyfile:ro
      - caddy:/data

volumes:
  caddy:
  data:
  postgres:
