-- How many there were in each hour since 1970, for the console's plot.
CREATE TABLE failed_logins (
    hour BIGINT NOT NULL PRIMARY KEY,
    failures BIGINT NOT NULL
);
