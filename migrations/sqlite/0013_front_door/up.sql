-- Both are set only for the PDS behind our own name, whose `did` and `url` are the service's.
-- Where we reach it.
ALTER TABLE hosts ADD COLUMN upstream TEXT;
-- The PDS_ENTRYWAY_URL that it was given, which it expects as the issuer of OAuth tokens.
ALTER TABLE hosts ADD COLUMN entryway_url TEXT;
