# The ingress rules of a Cloudflare tunnel that runs in the same container network.
ingress:
  - hostname: pds.example.com
    service: http://pds-auth:3000
  - hostname: "*.pds.example.com"
    service: http://pds-auth:3000
  - service: http_status:404
