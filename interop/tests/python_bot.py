"""A bot with a post-only app password. The arguments are the server, a handle and the password."""

import sys

from atproto import Client
from atproto.exceptions import AtProtocolError

URL, HANDLE, PASSWORD = sys.argv[1:]
PNG = b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(40)


def assert_refused(call):
    try:
        call()
    except AtProtocolError as error:
        refusal = (error.response.status_code, error.response.content.error)
        assert refusal == (403, "ScopeMissingError"), error
    else:
        raise AssertionError("the call was not refused")


def posts_and_does_nothing_else(bot):
    post = bot.send_image("Hello", image=PNG, image_alt="Nothing")
    assert_refused(lambda: bot.follow(bot.me.did))
    assert_refused(lambda: bot.delete_post(post.uri))
    assert_refused(lambda: bot.get_timeline())
    assert_refused(lambda: bot.chat.bsky.convo.list_convos())


client = Client(URL)
client.login(HANDLE, PASSWORD)
posts_and_does_nothing_else(client)
client._refresh_and_set_session()
posts_and_does_nothing_else(client)
