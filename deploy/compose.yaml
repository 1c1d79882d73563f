# Cardan on PostgreSQL. docs/operating.md has the commands that start it.
name: cardan

services:
  cardan:
    image: cardan:0.3.0
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    environment:
      CARDAN_DB: postgresql://cardan@postgres/cardan
      # Outside the URL, a password may hold any character.
      PGPASSWORD: &password ${POSTGRES_PASSWORD:?put POSTGRES_PASSWORD in deploy/.env}
      # Single sign-on is off until deploy/.env gives the first two. docs/security.md explains each.
      CARDAN_OIDC_ISSUER: ${CARDAN_OIDC_ISSUER:-} # https://login.plant.example/realms/plant
      CARDAN_OIDC_AUDIENCE: ${CARDAN_OIDC_AUDIENCE:-} # cardan
      CARDAN_OIDC_CLIENT_SECRET: ${CARDAN_OIDC_CLIENT_SECRET:-}
      CARDAN_OIDC_WORKBENCH_URL: ${CARDAN_OIDC_WORKBENCH_URL:-} # https://cardan.plant.example
      CARDAN_OIDC_ROLES_CLAIM: ${CARDAN_OIDC_ROLES_CLAIM:-roles}
      CARDAN_OIDC_NAME_CLAIM: ${CARDAN_OIDC_NAME_CLAIM:-preferred_username}
      CARDAN_OIDC_SCOPES: ${CARDAN_OIDC_SCOPES:-openid profile}
    # This machine only, until there is TLS: without it, tokens would cross the network in clear.
    ports:
      - 127.0.0.1:50051:50051
      - 127.0.0.1:8080:8080
    volumes:
      - tokens:/var/lib/cardan
    depends_on:
      postgres:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 30s
    init: true
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

  postgres:
    image: postgres:15-bookworm
    environment:
      POSTGRES_USER: cardan
      POSTGRES_DB: cardan
      POSTGRES_PASSWORD: *password
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the image's first start runs a passing server on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=cardan]
      interval: 2s
      retries: 30
    restart: unless-stopped

volumes:
  database:
  tokens:
