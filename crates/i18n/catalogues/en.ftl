### English, which the other catalogues follow.

## Small words

continue = Continue
cancel = Cancel
change = Change
save = Save
confirm = Confirm
finished = Done
revoke = Revoke
open = Open
more-options = More options
manage = Manage
review = Review
set-up = Set up
copy = Copy
copied = Copied
download = Download
none-yet = None yet
older = Older entries
previous = Previous
next = Next
selected = Selected
select-all = Select all on this page
beside = { $first } · { $next }
plot-summary = { $count } in all, at most { $most }
none = None.
off = Off
on = On
any = any
any-service = Any service
any-request = any request
any-file = Files of any kind
name = Name
code = Code
error = Error
list = { $first }, { $next }
list-end = { $first } and { $last }
aside = { $text } ({ $aside })
pair = { $name }: { $value }
device = { $browser } on { $system }
device-at = { $device } · { $address }

## Times

months = January February March April May June July August September October November December
date = { $day } { $month } { $year }, { $time } UTC
just-now = just now
minutes-ago = { $count ->
    [one] { $count } minute ago
   *[other] { $count } minutes ago
}
hours-ago = { $count ->
    [one] { $count } hour ago
   *[other] { $count } hours ago
}
days-ago = { $count ->
    [one] { $count } day ago
   *[other] { $count } days ago
}
minutes = { $count ->
    [one] { $count } minute
   *[other] { $count } minutes
}
hours = { $count ->
    [one] { $count } hour
   *[other] { $count } hours
}

## Around every page

sign-out = Sign out
show-password = Show
hide-password = Hide
footer-home = Home
footer-support = Support
footer-terms = Terms of service
footer-privacy = Privacy policy
overview = Overview
menu = Menu
nav-profile = Account details
nav-signing-in = Signing in
nav-access = Access
your-password = Your password
password-again-hint = We ask again after 15 minutes.
new-password-hint = At least 8 characters. A few unrelated words make a good one.
mailed-code = Code from the mail
done-created = Welcome. Your account is ready.
done-saved = Saved.
done-changed-meanwhile = Nothing was saved, as this was changed elsewhere meanwhile. Make your change again.
done-mailed = We have sent you a mail with a code and a link.
done-maybe-mailed = If that address has an account, a mail with a code and a link is on its way.
done-confirmed = Your email address is confirmed.
done-address = Your email address is changed.
done-address-but-factor = { done-address } Sign-in codes by email are now off. Turn them on again once it is confirmed.
done-password = Your password is changed, and other sessions are signed out.
done-undone = The recent changes are undone. Sign in with your new password, and check your recent activity.
done-recovered = Your account is yours again. Sign in with your new password, confirm your address, and protect it anew.
done-undone-app-gone = { done-undone } { app-gone }
done-undone-but-app = Everyone is signed out and your password is set, but the new authenticator app is still on. If it is not yours, follow the “This was not me” link in your mail and give a recovery code.
done-nothing-undone = Your password is set, and every session, passkey and app password has ended. No change was recent enough to undo. If something is still not as you left it, tell the people who run this service.
done-revoked = Revoked.
done-but-host = { $done } The server that keeps your posts may still accept an app that was signed in, for up to { $time }.
done-signed-out = You are signed out.
done-one-signed-out = That account is signed out. Another is still signed in to this browser.
done-nobody-signed-in = No one is signed in to this browser. To see which apps are still signed in, sign in and open your sessions.
done-deleted = Your account is deleted.
done-app-left = The app is no longer waiting. To use it, go back to it and sign in again.
done-link-of-another = That link is for another account. Sign in to it to go on.
for-app = To continue to { $app }
for-local-program = To continue to a program on your device
not-found-title = There is no such page
not-found-text = If you followed a link in a mail, check that all of it came along.
request-gone-title = Go back to the app

## Signing in and up

about = This server keeps accounts for the AT Protocol, the network behind Bluesky. To sign in from an app, give it this address as your hosting provider:
go-to-account = Go to your account
request-id = If you ask for help, give this reference: { $id }
sign-in = Sign in
identifier = Handle or email address
remember-me = Remember me
use-another-account = Use another account
code-title = Enter your code
code-hint = From your authenticator app or the mail that we sent. A recovery code also works.
code-hint-app = From your authenticator app. A recovery code also works.
code-hint-mail = We have just mailed it to the account’s address.
code-for = You are signing in as @{ $handle }.
code-again = No mail? Start again for a new code
start-again = Start again
sign-up-title = Create an account
sign-up = Create account
sign-up-with-passkey = Use a passkey instead
challenge-working = Your browser is showing that it is not a spam bot. This takes a moment, and needs JavaScript.
challenge-passed = Your browser has passed the check.
invite-code = Invite code
have-account = I have an account

## Consent

consent-title = Allow this app?
consent-unknown = Go on only if you trust this address. As @{ $handle }, it could:
consent-trusted = This service trusts this app. As @{ $handle }, it could:
consent-local = Go on only if you started it yourself. As @{ $handle }, it could:
local-program = A program on your device
allow = Allow
deny = Deny
take-care = Take care
share-email = Let it see my email address
share-and-change-email = Let it see and change my email address
app-terms = Its terms of service
app-privacy = Its privacy policy
may-change-email = Change your email address
may-change-email-detail = Whoever reads that inbox can reset your password.
may-identity = Take control of your identity
may-identity-detail = With a code that we mail you, it could move your account elsewhere for good.
may-replace-data = Replace all of your public data
may-deactivate = Deactivate your account
may-change-handle = Change your handle
may-all-records = Write public data for any app
may-messages = Use your direct messages
may-databases = Use your data in this service’s other apps
may-everything = Post and act as you
may-everything-detail = Create, change and delete any public data, upload files, read your preferences and use other services. Not direct messages or account settings.
may-records = { $count ->
    [one] Write { $count } kind of public data
   *[other] Write { $count } kinds of public data
}
may-write = Write { $kinds }
kind-posts = posts
kind-follows = follows
kind-likes = likes
kind-reposts = reposts
kind-profile = your profile
kind-blocks = blocks
kind-lists = lists
kind-reply-rules = rules for replies and quotes
kind-feeds = feeds
kind-starter-packs = starter packs
kind-live-status = your live status
kind-others = { $count ->
    [one] { $count } other kind of public data
   *[other] { $count } other kinds of public data
}
may-requests = Use other services in your name
may-upload = Upload files
may-own-spaces = Use your private data: { $kind }
may-spaces-of = Use private data that { $owner } shares with you: { $kind }
may-shared-spaces = Use your private data and what anyone shares with you: { $kind }
may-all-spaces = Use all of your private data, in every app
may-all-spaces-detail = That includes whatever others share with you in private. Very few apps need this.
all-spaces-accept = I understand that it can reach all of my private data
space-any-kind = every kind
space-only = Only the space named { $key }
space-read = Read all of it, including what others wrote
space-read-own = Read only what you wrote
space-create = Create such spaces
space-update = Change such spaces, and who has access to them
space-delete = Delete such spaces
may-know-you = Know who you are
may-know-you-detail = Your handle and permanent ID, which are public.
may-see-email = See your email address
may-see-groups = See which groups you are in
verb-create = create
verb-update = change
verb-delete = delete
other-account-text = You are signed in as @{ $handle }, but the app asks for { $wanted }.
sign-in-as = Sign in as { $wanted }
back-to-app = Back to the app
not-admitted-title = No access to this app
not-admitted-text = @{ $handle } is not in a group that may use { $app }. The operator of this service can add you.
sign-out-question = Sign @{ $handle } out of this service in this browser?
sign-out-which = Which account do you want to sign out of this service in this browser?
sign-out-all = Sign all of them out

## The overview

account-title = Your account
permanent-id = Permanent ID
joined = Joined
birth-date = Birth date
birth-date-hint = The Bluesky app needs it. It is not public.
two-factor-none = Your password alone signs you in.
check-up-title = Security check-up
check-up-done = All in order
check-up-steps = { $count ->
    [one] { $count } step to take
   *[other] { $count } steps to take
}
check-up-email = It is how you get back in.
check-up-passkey = Sign in with your fingerprint, face or screen lock.
check-up-codes = Each lets you in once if you lose your device.
check-up-sessions = The browsers and apps that are signed in as you.
check-up-app-passwords = For tools and bots, in place of your password.
codes-left = { $count } left

## Email address

email = Email
email-address = Email address
confirmed = Confirmed
not-confirmed = Not confirmed
email-send-confirmation = Send a confirmation mail
confirm-email-title = Confirm your email address
email-confirm = Confirm address
confirm-email-required = We have mailed you a code. Your account works once you enter it, and is deleted on { $time } if you do not.
confirm-email-text = Enter the code that we have mailed to this address, or follow the link in that mail.
email-no-code = No mail, or cannot read that inbox? Go back and ask again
confirm-email-help = Send it again, or correct the address
confirm-email-followed = I have followed the link in the mail
email-code-to-old = We have sent a code and a link to your current address, { $email }. That inbox has to approve the change.
email-code-to-new = We have sent a code and a link to the new address. Using either also confirms it.
email-change-title = Change your email address
email-change = Change address
email-change-text = We first send a code to your current address.
email-new = New email address
email-lost = I cannot read my current inbox
email-lost-hint = The code then goes to the new address. For 7 days the old one can undo the change, and the account cannot be deleted or moved.
email-change-factor = This turns off sign-in codes by email. You can turn them on again once the new address is confirmed.
email-optional-hint = You can leave this empty if the code came to the new address.
email-turn-off-codes = I asked to turn off sign-in codes by email

## Handle

handle = Handle
handle-text = You are @{ $handle }. If you change it, the old one is kept for you for 30 days.
handle-new = New handle
handle-rule = 3 to 18 letters, digits or hyphens. Your handle becomes @{ $example }.
handle-change = Change handle
own-domain-title = Use your own domain
own-domain-text = Add a DNS TXT record with this value at _atproto.<your domain>, and then enter the domain above.

## Password

password = Password
current-password = Current password
new-password = New password
password-text = Changing it ends your other sessions. App passwords and passkeys keep working.
password-change = Change password
password-off-title = Do without a password
password-off-text = With a passkey you can turn your password off. That ends your other sessions, and apps that ask for a password will need an app password.
password-turn-off = Turn off my password
ask-password-off = Turn your password off? It is erased, and only your passkeys will sign you in.
password-is-off = Your password is off. If you lose your passkeys, a mail from us and a recovery code let you back in.
recovery-code = Recovery code
recovery-codes = Recovery codes
recovery-passwordless-text = Your account has no password. If you lose your passkeys, you need one of these and your inbox to get back in. They will not be shown again.
forgot-title = Forgot your password?
forgot-text = We will mail you a code and a link for setting a new one.
forgot-send = Send the mail
back-to-sign-in = Back to sign in
reset-title = Set a new password
reset-text = This signs you out everywhere.
reset-of = This sets the password of @{ $handle }.
reset-set = Set password
reset-new-code = Send a new code
revoke-app-passwords = Revoke my app passwords too
reset-app-passwords-hint = Someone who got into your account may have made one. Your tools and bots will need new ones.
reset-keep-passkeys = Keep my passkeys
reset-passkeys-hint = Only if you are sure that no one else has been in your account.
reset-undo = Someone else has been in my account: undo its recent changes
reset-undo-hint = This ends every passkey and app password. If anything was changed in the last 7 days, it also undoes the recent changes, even your own: the handle goes back, and an authenticator app from the last two weeks is removed.

## Passkeys

passkeys-title = Passkeys
passkeys-text = A passkey signs you in with your fingerprint, face or screen lock, with no password or code.
passkey-use = Use a passkey
passkey-named = Passkey “{ $name }”
passkey-new = New passkey
passkey-add = Add a passkey
passkey-name-hint = To remind you where it is, such as “Phone”.
passkey-rename = Rename
passkey-remove = Remove this passkey
ask-remove-passkey = Remove “{ $name }”? It cannot be brought back, but you can make a new one.
passkey-remove-text = Removing it also signs out the other browsers and apps that signed in with it.
passkey-failed = Your browser gave no passkey. Try again, or use another device.
passkey-exists = This device has a passkey for your account already.

## Two-factor sign-in

two-factor-title = Two-factor sign-in
two-factor-text = With this on, signing in with your password also takes a code. App passwords do not need one.
two-factor-passwordless = Your password is off, so you always sign in with a passkey, which counts as both factors. The codes below matter only if you set a password again.
required-title = Protect your account
required-factor = a second factor or a passkey
required-passkey = a passkey
required-soon = The group “{ $group }” requires { $what }. Set one up by { $time }, or you will be signed out until you do. App passwords keep working.
required-now = The group “{ $group }” requires { $what }. Set one up to go on using your account. App passwords keep working.
required-passkey-text = Sign in with your fingerprint, face or screen lock. Apps that cannot use a passkey then need an app password.
later = Later
two-factor-sessions = Devices that are signed in stay so. See them, or sign them out
factor-app = Authenticator app
factor-email = Code by email
app-set-up = Set up an app
app-text = An app on your phone shows a new code every 30 seconds.
ask-app-off = Turn the app off? Its codes stop working, and you would have to set it up anew.
ask-app-off-operator = { ask-app-off } You also stop being an operator, and only the command line can make you one again.
status-of-operator = You are an operator. While your account is deactivated you cannot open the console, and deleting it ends that for good.
ask-renew-codes = Make new codes? The ones that you have saved stop working.
app-replaces-codes = Turning it on gives you new recovery codes. The ones that you have saved will stop working.
app-scan = Scan this with your authenticator app, or type in the key. Then enter the code that it shows.
qr-code = QR code of the key
app-open = Open it in an app on this device
app-code = Code from the app
turn-on = Turn on
code-or-recovery = Code from the app, or a recovery code
app-turn-off = Turn off the app
recovery-renew = Make new recovery codes
recovery-title = Save your recovery codes
recovery-text = Your authenticator app is on. If you lose it, each of these signs you in once. They will not be shown again.
recovery-saved = I have saved them
email-codes-on = Turn on codes by email
email-codes-off = Turn off codes by email
email-codes-text = We mail you a code each time you sign in with your password.
email-codes-are-on = Turning it off takes a code from your inbox.
email-codes-ask = Mail me that code
email-codes-confirm-first = Confirm your email address first

## App passwords

app-passwords-title = App passwords
app-passwords-text = Give one to a tool or bot in place of your password. It cannot manage your account, and it skips two-factor sign-in.
app-password-new = New app password
app-password-name-hint = To remind you what it is for: 4 to 32 letters from A to Z, digits, spaces, dots, hyphens or underscores.
app-password-days = Days until it expires
app-password-days-hint = Leave this empty for never.
app-password-may = What it may do
app-password-usual = Everything but direct messages
app-password-read = Read only
app-password-post = Post only
app-password-earlier = { $preset }. A new one would allow a little more.
app-password-scope = Or a scope of your own
app-password-scope-hint = OAuth permissions, such as repo:app.bsky.feed.like
app-password-privileged = Allow access to direct messages
app-password-privileged-hint = It can then read and send them, even if it is otherwise read only.
ask-revoke-app-password = Revoke “{ $name }”? Whatever uses it is signed out, and will need a new one.
no-longer-works = No longer works
app-password-create = Create app password
app-password-copy = Copy this into “{ $name }” now. It will not be shown again.
direct-messages = Direct messages
created = Created { $time }
last-used = Last used { $time }
never-used = Never used
expires = Expires { $time }
expired = Expired { $time }

## Sessions

sessions-title = Sessions
sessions-text = Where you are signed in. End any that you do not know.
session-current = This one
session-browser = Browser
session-main-password = App with your main password
session-database = App with a database
session-app-password = App password “{ $name }”
session-began = Signed in { $time }
session-end = End
sessions-end-others = End all other sessions
sessions-lost-title = Lost a device?
sessions-lost-text = Sign out everywhere but in this browser.
ask-end-others = End them all? Every other browser and app will have to sign in again.
sessions-app-passwords-hint = Otherwise the tools that have one can sign in again.
login-notices-title = Mail about sign-ins from a new browser or place
login-notices-off = Stop these mails
login-notices-on = Send me these mails

## Activity

activity-title = Activity
activity-text = Sign-ins and changes to your account, newest first.
by-system = Automatic
by-admin = By an admin
wrong-password = Wrong password
wrong-code = Wrong code
replay-ended-session = Its session was ended
remark-all = All of them
remark-all-others = All but the one in use
remark-by-mail = With a mailed code
remark-code-reused = Its sign-in code was used twice
remark-email-codes-off = Codes by email were turned off
action-account-created = Account created
action-login = Signed in
action-login-failed = Sign-in failed
action-login-notices-on = Mail about new sign-ins turned on
action-login-notices-off = Mail about new sign-ins turned off
action-logout = Signed out
action-refresh-replayed = A used token was sent again, and refused
action-password-reset-requested = Password reset requested
action-password-changed = Password changed
action-password-off = Password turned off
action-email-confirmed = Email address confirmed
action-email-changed = Email address changed
action-change-undone = Change undone
action-app-password-created = App password created
action-app-password-revoked = App password revoked
action-passkey-added = Passkey added
action-passkey-removed = Passkey removed
action-status-changed = Status changed
action-content-taken-down = Content taken down
action-content-restored = Content restored
action-deletion-scheduled = Deletion scheduled
action-deletion-cancelled = Deletion cancelled
action-handle-changed = Handle changed
action-handle-released = Handle released
action-identity-signed = Change of identity signed
action-identity-changed = Identity changed
action-sessions-revoked = Sessions ended
action-credentials-revoked = Sessions and app passwords revoked
action-mail-sent = Mail sent
action-invites-created = Invite codes made
action-invites-disabled = Invite codes disabled
action-invite-earning-changed = Right to invite changed
action-second-factor-on = Second factor turned on
action-second-factor-off = Second factor turned off
action-recovery-code-used = Recovery code used
action-recovery-codes-renewed = Recovery codes renewed
action-recovery-link-made = Recovery link made
action-recovery-link-revoked = Recovery link revoked
action-database-session = Database opened
action-host-changed = Data host changed
action-app-authorized = App allowed
action-app-revoked = App’s access ended
action-operator-added = Made an operator
action-operator-removed = No longer an operator
action-group-joined = Added to a group
action-group-left = Removed from a group
action-group-changed = Group changed
action-client-changed = App changed
action-openid-keys-replaced = OpenID keys replaced
action-database-changed = Database changed
action-api-token-created = API token created
action-api-token-revoked = API token revoked
action-group-requirement-missed = Signed out by a group’s requirement
action-bulk-takedown = Accounts taken down together
action-bulk-restore = Accounts restored together
action-bulk-deletion = Accounts deleted together

## Deactivating and deleting

status = Status
status-active = active
status-deactivated = deactivated
status-taken-down = taken down
status-suspended = suspended
status-deleted = deleted
status-title = Deactivate or delete
deactivate = Deactivate account
deactivate-text = Hides your account until you reactivate it. Nothing is deleted.
ask-deactivate = Deactivate your account? Nobody will see your profile or posts until you reactivate it.
deactivated-title = Your account is deactivated
deactivated-text = Nothing has been deleted. Reactivate it to use it or change its settings.
deactivated-until = It will be deleted on { $time }. Reactivate it to keep it.
deactivated-meanwhile = Meanwhile you can still end its sessions and revoke its app passwords.
reactivate = Reactivate
delete-title = Delete your account
delete-text = Erases your account for good. We first mail you a code.
delete-ask = Mail me a deletion code
delete-warning = This deletes @{ $handle }, and cannot be undone.
delete-for-good = Delete my account for good

## Taking an account back

undo-title = This was not me
undo-text = If someone else has got into @{ $handle }, set a new password here. That will also:
undo-email = Change the email address back to { $email }
undo-handle = Change the handle back to @{ $handle }
undo-handle-taken = Leave the handle as it is, because another account now has @{ $handle }
undo-password-on = Turn signing in with a password on
undo-app = Remove the new authenticator app
undo-app-with-code = Remove the new authenticator app, if you give a recovery code
undo-app-gone = Leave your earlier authenticator app off. It was removed and cannot come back, so set it up again
app-gone = Your earlier authenticator app was removed and cannot come back, so set it up again.
undo-codes-back = Void the new recovery codes, and bring back your earlier ones
undo-codes-void = Void every recovery code
undo-deletion = Cancel the deletion of the account
undo-passkeys = Remove every passkey
undo-sessions = Sign everyone out, and revoke every app password
undo-unfinished = Cancel every mailed code and unfinished set-up
undo-own-changes = We cannot tell your recent changes from someone else’s, so all are undone. Your own passkeys and app passwords go too, so make new ones afterwards.
undo-code-hint = One that you saved works here, even if new ones have been made since.
undo-code-for-app = { undo-code-hint } Without one, the new authenticator app stays on, and you can use this link again.
undo-submit = Take back my account
recover-title = Get back into your account
recover-text = Choose an email address and a password for @{ $handle }. This signs everyone out, turns off two-factor sign-in, and ends every passkey and app password.
recovery-link = Recovery link

## The console

admin-title = Console
admin-code-kept = Your last code has lapsed. What you sent is kept, and goes through once you give a new one.
admin-accounts = Accounts
admin-account = Account
admin-audit = Audit log
admin-operator = Operator
admin-well = In order
admin-warning = Needs a look
admin-failed = Failing
admin-no-answer = No answer
admin-not-set-up = Not set up
admin-version = Version { $version }
admin-relay = Relay
admin-backup = Last backup
admin-new-today = New in 24 hours: { $count }
admin-flood = Sign-ups have used up this hour’s budget, so an invite is needed until { $time }.
admin-flood-review = Review the new accounts
admin-checks = Checks
admin-checks-passed = Passed: { $count }
admin-checked = Checked { $time }
admin-checking = The checks are still running.
admin-check-again = Check again
admin-by-hour = 48 hours
admin-by-day = 30 days
admin-sign-ups = Sign-ups
admin-failed-logins = Failed sign-ins
admin-all = All
admin-clear = Clear filters
admin-joined-after = Joined after
admin-joined-before = Joined before
admin-time-hint = 3h, 2d, or 2030-01-31 12:00 in UTC
admin-email-domain = Email domain
admin-unconfirmed = Address not confirmed
admin-uninvited = Without an invite
admin-by-invite = With one invite code
admin-range = { $first }–{ $last } of { $count }
admin-on-all = { $action } all { $count }
admin-delete = Delete
admin-delete-sure = I understand that this cannot be undone
admin-bulk-take-down = They are signed out and hidden. You can restore them together later.
admin-bulk-restore = They can sign in and be seen again.
admin-bulk-delete = This erases them and their posts for good. If in doubt, take them down first.
admin-bulk-none = No account is chosen that this would change.
admin-bulk-operators = Operators who fit, and are left alone: { $count }
admin-bulk-examples = Some of them, from first to last
admin-bulk-host = The PDS is told in the background. The overview shows how many changes still wait.
admin-bulk-reverse = Reverse it
admin-event = Event
admin-actor = By
admin-time = Time
admin-ip = IP address
admin-since = From
admin-until = Until
admin-deleted-on = To be deleted on { $time }
admin-suspend-days = Only for this many days
admin-other-operator = This is an operator. They lose the console if you take them down or remove their authenticator app.
admin-make-link = Make a recovery link
ask-admin-make-link = For someone who has lost both phone and mailbox. Whoever has the link can take the account over.
admin-link-made = Give this to the owner of @{ $handle } alone. It works once, until { $time }, and will not be shown again.
ask-admin-revoke = Revoke it? Only the owner can set up another.
admin-invite-one = Make an invite code
admin-invite-uses = Uses
admin-invite-count = { $count } of { $most }
admin-invite-link = Link to share
admin-invite-copy = Copy link
admin-invite-used = used up
admin-invite-disabled = disabled
admin-invite-disable = Disable
ask-disable-invite = Disable it for good? Accounts that it has let in stay.
admin-find = Part of a handle or address
admin-search = Search
admin-invites = Invite codes
admin-invites-count = How many
admin-invites-uses = Uses of each
admin-invites-make = Make invite codes
admin-mail = Mail queue
admin-mail-waiting = Waiting to be sent: { $count }
admin-mail-tries = Tries so far: { $count }. Next: { $time }
admin-host = Accounts: { $accounts }. Changes waiting: { $backlog }
admin-host-closed = Closed
admin-take-down = Take down
admin-reason = Reason
admin-restore = Restore
admin-locked-out = If the owner is locked out
admin-owner-checked = I have checked that the owner asks for this
admin-address-checked = I have checked that { $email } is this user’s own
admin-confirm-address = Confirm the address
admin-reset-password = Reset the password
admin-reset-text = A reset ends every session and removes every passkey. Revoke the app passwords too if someone else may have been in the account.
admin-awaits-host = The host has not taken every change to this account yet. We go on trying.
admin-address-changed = The email address was { $email } until lately. If an intruder changed it, they can reset the password again, so first put it back with pds-auth account set-email.
admin-new-password = Give this to the owner of @{ $handle }, who should then change it. It will not be shown again.
admin-remove-factors = Remove second factors
admin-end-sessions = End all sessions
admin-moderation = Moderation
admin-revoke-app-passwords = Revoke their app passwords too
ask-admin-end-sessions = End them all? The owner will have to sign in again everywhere.
ask-admin-remove-factors = Remove them? The password alone will then sign in to this account.
admin-apps = Apps
admin-apps-text = These apps sign users in with OpenID Connect, from this issuer:
admin-app-add = Add an app
admin-app-redirects = Redirect URIs
admin-app-logouts = Addresses after signing out
admin-app-backchannel = Back-channel logout URI
admin-list-hint = Separate several with spaces.
admin-app-groups-hint = Only their members may sign in. With none ticked, everyone may. Groups are made on their own page.
admin-app-algorithm = Signature of ID tokens
admin-app-jwt = Access tokens are JWTs
admin-app-public = Public client, with PKCE and no secret
admin-app-secret = Copy it into the app now. It will not be shown again.
admin-app-rotate = Replace the secret
admin-app-settings = Settings
admin-app-secret-title = Client secret
ask-rotate-secret = Replace it? Nobody can sign in to the app until you give it the new one.
ask-delete-app = Delete { $name }? That cannot be undone.
admin-app-delete = Delete the app
admin-app-delete-sure = End all of its logins
admin-groups = Groups
admin-group = Group
admin-groups-text = Apps can admit by group, and a group can require more than a password.
admin-group-create = Make a group
admin-group-delete = Delete the group
admin-members = Members
admin-requires = Requires
admin-requires-nothing = only a password
admin-grace = Days to set it up
admin-grace-hint = Members who lack it are mailed, and then signed out until they have it. That goes for you too. App passwords go on.
ask-no-grace = Sign out at once every member who has not set that up? If you are one, you must set it up before you can open the console again.
admin-due = Due { $time }
admin-unmet = Has yet to set up { $what }. Due { $time }.
admin-group-add = Add to the group
admin-group-remove = Remove

## Refusals

failed-title = That did not work
error-request = That request could not be understood.
error-server = Something went wrong on our side. Try again shortly.
error-form-expired = That form had expired, or came from another site. Try again.
error-sent-already = That was done already, so we have not done it again.
error-under-way = We are still working on that. Reload this page in a moment.
error-too-many = Too many tries. Try again in { $count } min.
error-sign-in = That name and password do not match. An app password does not work here.
error-password = That password is not right for this account.
error-password-again = Enter your password again to continue.
error-password-length = The password must have 8 to 256 characters.
error-password-common = The password is one of the most common ones; choose another.
error-password-handle = The password must not be the account's handle.
error-password-email = The password must not be the account's email address.
error-password-service = The password must not be the name of this service.
error-code = That code is wrong, used or expired.
error-link = That link has been used or has expired.
error-signed-out = You have been signed out.
error-handle-characters = A handle has only letters, digits and inner hyphens before its domain.
error-handle-length = A handle has 3 to 18 characters before its domain.
error-handle-taken = That handle is taken or reserved.
error-handle-domain = The handle must end in one of: { $domains }
error-own-domain = External handle did not resolve to DID: add the TXT record "did={ $did }" at _atproto.{ $handle }
error-email = That is not an email address.
error-email-required = The new email address is required.
error-email-other = That code is for a change to another address.
error-email-taken = That email address belongs to another account.
error-email-domain = This service does not take email addresses at that domain.
error-mail = The mail could not be sent; try again later.
error-invite = A valid invite code is required.
error-invite-for-now = So many have signed up lately that an invite code is needed for now. Without one, try again in an hour.
error-invite-unknown = There is no such invite code. Check that you have all of it.
error-invite-used = That invite code has been used up. Ask for a new one.
error-invite-disabled = That invite code has been withdrawn. Ask for a new one.
error-challenge = The check against spam was not passed, has expired or was used already. Try again.
error-number = Enter a whole number from 1 to { $most }.
error-app-password-name = The name must have 4 to 32 letters, digits, dots, underscores, hyphens or inner spaces.
error-app-password-scope = The scope must be OAuth permissions. It cannot manage the account or include a permission set.
error-preset-and-scope = Choose “{ app-password-read }” or “{ app-password-post }”, or type a scope of your own, but not both.
error-all-spaces = To allow this app, tick the box about your private data.
error-space-type = The space type { $name } could not be found. Try again, or name its collections in the scope.
error-app-password-exists = An app password with that name exists already.
error-app-password-limit = An account can have { $count } app passwords; revoke one first.
error-app-not-begun = No authenticator app is being set up.
error-app-on = An authenticator app is on already; turn it off first.
error-app-off = No authenticator app is on.
error-passkey = That passkey was not accepted. It may have been removed, or this page was open too long. Try again.
error-passkey-new = The new passkey could not be verified, or took too long. Try again.
error-passkey-name = The name must have 1 to 64 characters.
error-birth-date = Enter the day on which you were born.
error-directory-refused = The directory refused it: { $reason }
error-passkey-limit = An account can have { $count } passkeys; remove one first.
error-passkeys-off = Passkeys need a host name, and this service has only an IP address.
error-last-way-in = An account without a password must have a passkey.
error-codes-elsewhere = Make new recovery codes on the two-factor page.
error-recovery-code = This account has no password, so setting one also takes a recovery code.
error-factor-unconfirmed = Sign-in codes go only to a confirmed email address.
error-no-account = No such account.
error-unconfirmed-address = @{ $handle } gave that address but has not confirmed it, and may be someone else. If you know the account, name it by its handle.
error-inactive = This account is { $status }.
error-on-hold = The email address was changed without a code from the old one, so until { $time } the account cannot be deleted or moved.
error-identity-elsewhere = The DID document must first name this server and its key; see getRecommendedDidCredentials.
error-request-gone = This request has been answered already, or has expired. Go back to the app and sign in again.
error-app-request = The app sent a request that we cannot accept. Its makers will want to know this: { $reason }
error-client-settings = The app is not set up correctly. The operator of this service will want to know this: { $reason }
error-other-account = Another account is in use now. Check this page and try again.
error-not-operator = This page is for the operators of this service.
error-passkey-untrusted = That passkey does not open the console yet. Sign in with it and then give a code, once.
error-client-name = The name must have 1 to 64 characters, and be no other app’s.
error-redirect-uri = Each redirect URI must be a whole URL, such as https://app.example.com/callback, with no fragment, password or wildcard.
error-backchannel-uri = The back-channel logout URI must be one whole http or https URL.
error-not-its-address = The account has another email address.
error-no-client = No app has that name or client ID.
error-not-member = That account is not in that group.
error-no-group = There is no such group.
error-not-there = The account does not have that, or no longer does.
error-own-account = This is your own account. So that you cannot lock yourself out here, change it on your account’s pages or from the command line.
error-time = Give a time as { admin-time-hint }.
error-ip = That is not an IP address.
error-bulk-changed = Nothing was done, as other accounts fit now than when you were asked. Check them again.
error-group-in-use = That group still has members, or an app admits it.
error-use-passkey = The group “{ $group }” does not let a password alone sign you in. Use your passkey, or an app password in an app that cannot.
error-set-up-first = The group “{ $group }” requires { $what }. First set one up at { $url }
error-group-name = A group’s name has 1 to 63 letters, digits, inner hyphens or underscores.

## Mail with a code

mail-code-confirm = Enter this code to confirm the email address of @{ $handle }:
mail-code-update-title = Change your email settings
mail-code-update = Enter this code to change the email settings of @{ $handle }:
mail-code-update-to = Enter this code to change the email address of @{ $handle } to { $email }:
mail-reset-label = Reset your password
mail-code-reset = Enter this code to set a new password for @{ $handle }:
mail-reset-passkeys = If you enter it in an app, your passkeys are removed too. To keep them, use the link below instead, and tick “{ reset-keep-passkeys }”.
mail-code-delete = Enter this code to permanently delete @{ $handle }:
mail-code-identity-title = Approve a change to your identity
mail-code-identity = This can hand your account to another server for good. Enter this code to change the keys or server of @{ $handle }:
mail-code-sign-in-title = Your sign-in code
mail-code-sign-in = Enter this code to sign in as @{ $handle }:
mail-code-or-link = The code works once, for { $short }. This link works for { $long }:
mail-code-or-token = The code works once, for { $short }. This longer one works for { $long }:
mail-not-you-ignore = If you did not ask for this, you can ignore this mail.
mail-not-you-keep-code = If you did not ask for this, give the code to no one. If the account is yours, someone else may be using it, so reset your password now:

## Other mail

mail-password-title = Your password was changed
mail-password = The password of @{ $handle } was changed, and its other sessions were signed out.
mail-password-off-title = Your password was turned off
mail-password-off = @{ $handle } now signs in with a passkey, and its other sessions were signed out. A reset now also takes a recovery code.
mail-login-title = A new sign-in to your account
mail-login = Someone signed in as @{ $handle } from a new browser or place, on { $time }.
mail-login-advice = If this was you, there is nothing to do. We send at most one such mail a day. See your sessions, or stop these mails:
mail-factor-title = Two-factor sign-in was changed
mail-factor-on = For @{ $handle }, this second factor is now on: { $factor }.
mail-factor-on-and-codes = { mail-factor-on } It came with new recovery codes, and the old ones no longer work.
mail-factor-off = For @{ $handle }, this second factor is now off: { $factor }.
mail-recovery-codes = New recovery codes were made for @{ $handle }. The old ones no longer work.
mail-codes-restored = The recovery codes that were lately made for @{ $handle } no longer work, as they may have been someone else’s. Your earlier ones are back. The two-factor page shows how many are left, and makes new ones.
mail-passkey-added-title = A passkey was added
mail-passkey-added = A new passkey can now sign in as @{ $handle }, with no password or code.
mail-passkey-removed-title = A passkey was removed
mail-passkey-removed = One or more passkeys of @{ $handle } were removed.
mail-guessed-title = Someone is guessing your sign-in code
mail-guessed = Many wrong two-factor codes were entered for @{ $handle }, so further tries are blocked for a while.
mail-guessed-advice = If this was not you, someone knows your password. Reset it now, which also lifts the block:
mail-email-title = Your email address was changed
mail-email = The email address of @{ $handle } was changed to { $email }. This address gets no more of its mail.
mail-email-and-factor = { mail-email } Sign-in codes by email are now off.
mail-email-gone = Someone asked to reset the password at this address, but the email address of @{ $handle } has been changed to another.
mail-handle-title = Your handle was changed
mail-handle = @{ $handle } is now @{ $new }.
mail-undone-title = Your email address was changed back
mail-undone = Someone at the earlier email address of @{ $handle } has said that the change to this one was not theirs. The account has that address again, and a new password.
mail-taken-back = The recent changes to @{ $handle } were undone. It has this email address and a new password, and every session, passkey and app password has ended.
mail-deletion-title = Your account will be deleted
mail-deletion = @{ $handle } is deactivated, and will be deleted for good on { $time }.
mail-deletion-advice = To keep it, sign in or reset your password before then. If you did not ask for this, do both.
mail-deleted-title = Your account was deleted
mail-deleted = @{ $handle } was deleted, and its email address and passwords were erased. This cannot be undone. You can use this address for a new account.
mail-kem-title = Your account needs a key for private spaces
mail-kem-add = This server now offers private spaces. Apps can use them for @{ $handle } only once this public key is in your DID document, which only you can change. Everything else works without it.
mail-kem-how = Add it as the verification method atproto_kem. In a did:web document, that has the id #atproto_kem, the type Multikey, and what follows did:key: as its publicKeyMultibase.
mail-kem-elsewhere = This server now offers private spaces, but cannot set them up for @{ $handle }, as your identity no longer names this server. If you have moved away, there is nothing to do.
mail-admin-title = A message about your account
mail-admin = This is from the people who run this service.
mail-flood-title = A wave of sign-ups
mail-flood = Sign-ups without an invite have reached the hour’s budget, which is { $count }. Until the hour is over, an invite is needed. Look at the new accounts, and take them down if they are bots. We send this mail at most once a day.
mail-relay-title = The relay’s limit on accounts
mail-relay-near = This server has { $count } accounts, and { $relay } is expected to take { $most }. Beyond that, nobody sees the posts of new accounts. Ask its operator for a higher limit.
mail-relay-throttled = Accounts that { $relay } has throttled: { $count }. Nobody sees their posts. The console names them. Take down any bots, or ask the relay’s operator for a higher limit.
mail-recovery-link = An operator has made a link with which @{ $handle } can be given a new email address and password. If you did not ask for it, change your password now, which cancels the link, and tell the operator.
mail-test-title = Test mail
mail-test = Mail from this service reaches you. There is nothing to do.
mail-undo = If this was not you, this link undoes it and signs everyone out. It works until { $time }:
mail-undo-expired = After that time, reset your password instead:
mail-undo-address = If you did not change the address, take the account back with this link. It works until { $time }:
mail-not-you-reset = If this was not you, someone else can sign in to your account. Reset your password now:
mail-not-you-contact = If this was not you, tell the people who run this service at once.
mail-contact = For help, contact: { $addresses }
mail-contact-unknown = For help, contact the people who run { $service }.
