# pds-auth in front of the reference PDS, each under its own host name: see docs/setup/entryway.md.
services:
  pds-auth:
    image: pds-auth
    pull_policy: never
    build: ../..
    restart: unless-stopped
    env_file: .env
    environment:
      PDS_TRUSTED_PROXIES: 172.29.84.2,172.29.84.3
    volumes:
      - auth:/data

  pds:
    image: ghcr.io/bluesky-social/pds:0.4
    restart: unless-stopped
    env_file: pds.env
    environment:
      PDS_HOSTNAME: ${REPO_HOSTNAME:?add REPO_HOSTNAME to .env}
      PDS_SERVICE_HANDLE_DOMAINS: .${PDS_HOSTNAME:?run pds-auth init first}
      PDS_DID_PLC_URL: ${PDS_DID_PLC_URL:?set PDS_DID_PLC_URL in .env}
      PDS_DATA_DIRECTORY: /pds
      PDS_BLOBSTORE_DISK_LOCATION: /pds/blobs
      PDS_PORT: 3000
    networks:
      default:
        ipv4_address: 172.29.84.3
    volumes:
      - pds:/pds

  caddy:
    image: caddy:2
    restart: unless-stopped
    environment:
      PDS_HOSTNAME: ${PDS_HOSTNAME}
      REPO_HOSTNAME: ${REPO_HOSTNAME}
    ports:
      - 80:80
      - 443:443
    networks:
      default:
        ipv4_address: 172.29.84.2
        # The two call each other by their public names.
        aliases:
          - ${PDS_HOSTNAME}
          - ${REPO_HOSTNAME}
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - caddy:/data

# Fixed addresses, so that only Caddy and the PDS can say whose request it is.
networks:
  default:
    ipam:
      config:
        - subnet: 172.29.84.0/24
          ip_range: 172.29.84.128/25
          gateway: 172.29.84.1

volumes:
  auth:
  caddy:
  pds:
