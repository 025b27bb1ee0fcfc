# A new server: Caddy, pds-auth and the reference PDS under one host name. See docs/setup/front-door.md.
# The three share one network, so they meet on loopback, and only ports 80 and 443 are open.
services:
  # It only holds that network. If Caddy held it, a crash of Caddy would strand the other two.
  net:
    image: caddy:2
    command: sleep infinity
    init: true
    restart: unless-stopped
    ports:
      - 80:80
      - 443:443

  caddy:
    image: caddy:2
    restart: unless-stopped
    network_mode: service:net
    environment:
      PDS_HOSTNAME: ${PDS_HOSTNAME:?write .env first}
    volumes:
      - ../Caddyfile:/etc/caddy/Caddyfile:ro
      - caddy:/data

  pds-auth:
    image: pds-auth
    pull_policy: never
    build: ../..
    restart: unless-stopped
    network_mode: service:net
    env_file: .env
    environment:
      PDS_LISTEN_ADDRESS: 127.0.0.1
    volumes:
      - auth:/data

  pds:
    image: ghcr.io/bluesky-social/pds:0.4
    restart: unless-stopped
    network_mode: service:net
    env_file: .env
    environment:
      PDS_DATA_DIRECTORY: /pds
      PDS_BLOBSTORE_DISK_LOCATION: /pds/blobs
    volumes:
      - pds:/pds

volumes:
  auth:
  caddy:
  pds:
