-- Until then, a token of an ended session may still be good at the account's host, so we take no changes from there.
ALTER TABLE accounts ADD COLUMN forwarding_paused_until BIGINT;
