"""Signs in with a general OAuth library, which knows nothing of the AT Protocol.

It prints where to send the user, and reads where they were sent back to.
"""

import sys

import requests
from requests_oauth2client import InvalidGrant, OAuth2Client, PublicApp

server, client_id, redirect_uri = sys.argv[1:]
client = OAuth2Client.from_discovery_endpoint(
    f"{server}/.well-known/oauth-authorization-server",
    issuer=server,
    auth=PublicApp(client_id),
    redirect_uri=redirect_uri,
    dpop_bound_access_tokens=True,
    dpop_alg="PS256",
    testing=True,
)
request = client.authorization_request(scope="atproto transition:email", nonce=None)
print(client.pushed_authorization_request(request).uri, flush=True)

token = client.refresh_token(
    client.authorization_code(request.validate_callback(input()))
)
get_session = f"{server}/xrpc/com.atproto.server.getSession"
print(requests.get(get_session, auth=token, timeout=10).json()["email"])
client.revoke_refresh_token(token)
try:
    client.refresh_token(token)
except InvalidGrant:
    print("revoked")
