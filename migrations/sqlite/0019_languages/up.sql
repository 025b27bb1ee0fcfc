-- The language in which its owner last read a page or signed in. Its mail is written in that.
ALTER TABLE accounts ADD COLUMN language TEXT;
