-- Set while a new account must confirm its address before it can be used. It is deleted at this time.
ALTER TABLE accounts ADD COLUMN confirm_by BIGINT;
CREATE INDEX accounts_by_confirm_by ON accounts (confirm_by) WHERE confirm_by IS NOT NULL;
