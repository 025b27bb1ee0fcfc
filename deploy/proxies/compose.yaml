# Copy this service into a Compose project whose PDS is the service `pds`, in a bridged network.
services:
  pds-auth:
    image: pds-auth
    pull_policy: never
    restart: unless-stopped
    # The PDS's files belong to root.
    user: root
    cap_drop: [ALL]
    env_file: /pds/pds.env
    environment:
      # Other containers and this machine. Never publish the port beyond loopback.
      PDS_TRUSTED_PROXIES: 10.0.0.0/8,172.16.0.0/12,192.168.0.0/16
    volumes:
      - /pds:/pds
      - /var/backups/pds-auth:/var/backups/pds-auth
    # For Traefik. Move the PDS's own labels here in place of these, if it has some.
    labels:
      traefik.enable: "true"
      traefik.http.routers.pds.rule: 'Host(`pds.example.com`) || HostRegexp(`^[^.]+\.pds\.example\.com$$`)'
      traefik.http.routers.pds.tls: "true"
      traefik.http.services.pds.loadbalancer.server.port: "3000"
