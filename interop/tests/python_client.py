"""Flows through the `atproto` SDK, against the server whose URL is the first argument."""

import sys

from atproto import Client
from atproto.exceptions import AtProtocolError

URL = sys.argv[1]
HANDLE, PASSWORD = "python.test", "correct horse battery staple"


def log_in(password):
    client = Client(URL)
    client.login(HANDLE, password, fetch_bsky_profile=False)
    return client


def refusal(call):
    try:
        call()
    except AtProtocolError as error:
        return error.response.content.error
    raise AssertionError("the call was not refused")


account = {"handle": HANDLE, "email": "python@example.com", "password": PASSWORD}
did = Client(URL).com.atproto.server.create_account(account).did
owner = log_in(PASSWORD)
server = owner.com.atproto.server
assert server.get_session().did == owner.resolve_handle(HANDLE).did == did

resumed = Client(URL)
resumed.login(session_string=owner.export_session_string(), fetch_bsky_profile=False)
assert resumed.com.atproto.server.check_account_status().activated

bot = log_in(server.create_app_password({"name": "python bot"}).password)
before = bot.export_session_string()
bot._refresh_and_set_session()
assert bot.export_session_string() != before
listed = bot.com.atproto.server.list_app_passwords().passwords
assert [row.name for row in listed] == ["python bot"]

server.revoke_app_password({"name": "python bot"})
assert refusal(bot.com.atproto.server.get_session) == "ExpiredToken"
assert refusal(lambda: log_in("wrong")) == "AuthenticationRequired"
print("every flow passed")
