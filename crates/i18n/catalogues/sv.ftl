### Swedish. Model-translated from en.ftl; no native speaker has checked it.

## Small words

continue = Fortsätt
cancel = Avbryt
change = Ändra
save = Spara
confirm = Bekräfta
finished = Klar
revoke = Återkalla
open = Öppna
more-options = Fler alternativ
manage = Hantera
review = Granska
set-up = Ställ in
copy = Kopiera
copied = Kopierat
download = Ladda ned
none-yet = Inga ännu
older = Äldre poster
previous = Föregående
next = Nästa
selected = Valda
select-all = Välj alla på sidan
beside = { $first } · { $next }
plot-summary = { $count } totalt, högst { $most }
none = Inga.
off = Av
on = På
any = alla
any-service = Alla tjänster
any-request = alla anrop
any-file = Filer av alla slag
name = Namn
code = Kod
error = Fel
list = { $first }, { $next }
list-end = { $first } och { $last }
aside = { $text } ({ $aside })
pair = { $name }: { $value }
device = { $browser } på { $system }
device-at = { $device } · { $address }

## Times

months = januari februari mars april maj juni juli augusti september oktober november december
date = { $day } { $month } { $year }, { $time } UTC
just-now = just nu
minutes-ago = { $count ->
    [one] för { $count } minut sedan
   *[other] för { $count } minuter sedan
}
hours-ago = { $count ->
    [one] för { $count } timme sedan
   *[other] för { $count } timmar sedan
}
days-ago = { $count ->
    [one] för { $count } dag sedan
   *[other] för { $count } dagar sedan
}
minutes = { $count ->
    [one] { $count } minut
   *[other] { $count } minuter
}
hours = { $count ->
    [one] { $count } timme
   *[other] { $count } timmar
}

## Around every page

sign-out = Logga ut
show-password = Visa
hide-password = Dölj
footer-home = Hem
footer-support = Hjälp
footer-terms = Användarvillkor
footer-privacy = Integritetspolicy
overview = Översikt
menu = Meny
nav-profile = Kontouppgifter
nav-signing-in = Inloggning
nav-access = Åtkomst
your-password = Ditt lösenord
password-again-hint = Vi frågar igen efter 15 minuter.
new-password-hint = Minst 8 tecken. Några ord utan samband fungerar bra.
mailed-code = Kod från mejlet
done-created = Välkommen. Ditt konto är klart.
done-saved = Sparat.
done-changed-meanwhile = Inget sparades, eftersom detta har ändrats någon annanstans under tiden. Gör om din ändring.
done-mailed = Vi har skickat ett mejl med en kod och en länk.
done-maybe-mailed = Om adressen har ett konto är ett mejl med en kod och en länk på väg.
done-confirmed = Din e-postadress är bekräftad.
done-address = Din e-postadress är ändrad.
done-address-but-factor = { done-address } Inloggningskoder via e-post är nu avstängda. Slå på dem igen när den är bekräftad.
done-password = Lösenordet är ändrat och andra sessioner är avslutade.
done-undone = De senaste ändringarna är ångrade. Logga in med ditt nya lösenord och kontrollera den senaste aktiviteten.
done-recovered = Kontot är ditt igen. Logga in med ditt nya lösenord, bekräfta din adress och skydda det på nytt.
done-undone-app-gone = { done-undone } { app-gone }
done-undone-but-app = Alla är utloggade och ditt lösenord är satt, men den nya autentiseringsappen är fortfarande på. Om den inte är din följer du länken ”Det var inte jag” i mejlet och anger en återställningskod.
done-nothing-undone = Ditt lösenord är satt, och alla sessioner, nycklar och applösenord har avslutats. Ingen ändring var ny nog att ångra. Om något ändå inte är som du lämnade det, kontakta dem som driver tjänsten.
done-revoked = Återkallat.
done-but-host = { $done } Servern som har dina inlägg kan fortsätta att godta en app som var inloggad, i upp till { $time }.
done-signed-out = Du är utloggad.
done-one-signed-out = Det kontot är utloggat. Ett annat är fortfarande inloggat i den här webbläsaren.
done-nobody-signed-in = Ingen är inloggad i den här webbläsaren. Logga in och öppna dina sessioner för att se vilka appar som fortfarande är inloggade.
done-deleted = Ditt konto är raderat.
done-app-left = Appen väntar inte längre. Gå tillbaka till den och logga in igen för att använda den.
done-link-of-another = Länken gäller ett annat konto. Logga in på det för att fortsätta.
for-app = För att fortsätta till { $app }
for-local-program = För att fortsätta till ett program på din enhet
not-found-title = Sidan finns inte
not-found-text = Om du följde en länk i ett mejl, kontrollera att hela kom med.
request-gone-title = Gå tillbaka till appen

## Signing in and up

about = Den här servern har konton för AT Protocol, nätverket bakom Bluesky. Ange den här adressen som värdleverantör när du loggar in från en app:
go-to-account = Gå till ditt konto
request-id = Ange den här referensen om du ber om hjälp: { $id }
sign-in = Logga in
identifier = Användarnamn eller e-postadress
remember-me = Kom ihåg mig
use-another-account = Använd ett annat konto
code-title = Ange din kod
code-hint = Från din autentiseringsapp eller vårt mejl. En återställningskod fungerar också.
code-hint-app = Från din autentiseringsapp. En återställningskod går också bra.
code-hint-mail = Vi har just mejlat den till kontots adress.
code-for = Du loggar in som @{ $handle }.
code-again = Inget mejl? Börja om för en ny kod
start-again = Börja om
sign-up-title = Skapa ett konto
sign-up = Skapa konto
sign-up-with-passkey = Använd en nyckel i stället
challenge-working = Webbläsaren visar att den inte är en spambot. Det tar en stund och kräver JavaScript.
challenge-passed = Din webbläsare har klarat kontrollen.
invite-code = Inbjudningskod
have-account = Jag har redan ett konto

## Consent

consent-title = Tillåta appen?
consent-unknown = Fortsätt bara om du litar på adressen. Som @{ $handle } kan den:
consent-trusted = Tjänsten litar på appen. Som @{ $handle } kan den:
consent-local = Fortsätt bara om du själv startade det. Som @{ $handle } kan det:
local-program = Ett program på din enhet
allow = Tillåt
deny = Neka
take-care = Var försiktig
share-email = Låt den se min e-postadress
share-and-change-email = Låt den se och ändra min e-postadress
app-terms = Appens användarvillkor
app-privacy = Appens integritetspolicy
may-change-email = Ändra din e-postadress
may-change-email-detail = Den som läser den inkorgen kan återställa ditt lösenord.
may-identity = Ta kontroll över din identitet
may-identity-detail = Med en kod som vi mejlar dig kan kontot flyttas för gott.
may-replace-data = Ersätta alla dina offentliga data
may-deactivate = Inaktivera ditt konto
may-change-handle = Ändra ditt användarnamn
may-all-records = Skriva offentliga data för alla appar
may-messages = Använda dina direktmeddelanden
may-databases = Använda dina data i tjänstens andra appar
may-everything = Publicera och agera som du
may-everything-detail = Skapa, ändra och radera offentliga data, ladda upp filer, läsa dina val och använda andra tjänster. Inte direktmeddelanden eller kontoinställningar.
may-records = { $count ->
    [one] Skriva { $count } sort offentliga data
   *[other] Skriva { $count } sorters offentliga data
}
may-write = Skriva { $kinds }
kind-posts = inlägg
kind-follows = följningar
kind-likes = gillamarkeringar
kind-reposts = återpubliceringar
kind-profile = din profil
kind-blocks = blockeringar
kind-lists = listor
kind-reply-rules = regler för svar och citat
kind-feeds = flöden
kind-starter-packs = startpaket
kind-live-status = din livestatus
kind-others = { $count ->
    [one] { $count } annan sorts offentliga data
   *[other] { $count } andra sorters offentliga data
}
may-requests = Använda andra tjänster i ditt namn
may-upload = Ladda upp filer
may-own-spaces = Använda dina privata data: { $kind }
may-spaces-of = Använda privata data som { $owner } delar med dig: { $kind }
may-shared-spaces = Använda dina privata data och det som andra delar med dig: { $kind }
may-all-spaces = Använda alla dina privata data, i alla appar
may-all-spaces-detail = Det gäller även allt som andra delar med dig privat. Mycket få appar behöver det.
all-spaces-accept = Jag förstår att den kommer åt alla mina privata data
space-any-kind = alla slag
space-only = Bara utrymmet som heter { $key }
space-read = Läsa allt, även det som andra har skrivit
space-read-own = Bara läsa det som du har skrivit
space-create = Skapa sådana utrymmen
space-update = Ändra sådana utrymmen och vilka som har tillgång till dem
space-delete = Radera sådana utrymmen
may-know-you = Veta vem du är
may-know-you-detail = Ditt användarnamn och permanenta ID, som är offentliga.
may-see-email = Se din e-postadress
may-see-groups = Se vilka grupper du är med i
verb-create = skapa
verb-update = ändra
verb-delete = radera
other-account-text = Du är inloggad som @{ $handle }, men appen ber om { $wanted }.
sign-in-as = Logga in som { $wanted }
back-to-app = Tillbaka till appen
not-admitted-title = Ingen åtkomst till den här appen
not-admitted-text = @{ $handle } är inte med i någon grupp som får använda { $app }. Den som driver tjänsten kan lägga till dig.
sign-out-question = Logga ut @{ $handle } från tjänsten i den här webbläsaren?
sign-out-which = Vilket konto vill du logga ut från tjänsten i den här webbläsaren?
sign-out-all = Logga ut alla

## The overview

account-title = Ditt konto
permanent-id = Permanent ID-nummer
joined = Gick med
birth-date = Födelsedatum
birth-date-hint = Bluesky-appen behöver det. Det är inte offentligt.
two-factor-none = Lösenordet ensamt räcker för att logga in.
check-up-title = Säkerhetskontroll
check-up-done = Allt i ordning
check-up-steps = { $count ->
    [one] { $count } steg kvar
   *[other] { $count } steg kvar
}
check-up-email = Det är så du kommer in igen.
check-up-passkey = Logga in med fingeravtryck, ansikte eller skärmlås.
check-up-codes = Varje kod släpper in dig en gång om du tappar din enhet.
check-up-sessions = Webbläsare och appar som är inloggade som du.
check-up-app-passwords = För verktyg och bottar, i stället för ditt lösenord.
codes-left = { $count } kvar

## Email address

email = E-post
email-address = E-postadress
confirmed = Bekräftad
not-confirmed = Inte bekräftad
email-send-confirmation = Skicka ett bekräftelsemejl
confirm-email-title = Bekräfta din e-postadress
email-confirm = Bekräfta adressen
confirm-email-required = Vi har mejlat dig en kod. Kontot fungerar när du har angett den, och raderas annars { $time }.
confirm-email-text = Ange koden som vi har mejlat till den här adressen, eller följ länken i mejlet.
email-no-code = Inget mejl, eller kommer du inte åt inkorgen? Gå tillbaka och be igen
confirm-email-help = Skicka igen eller rätta adressen
confirm-email-followed = Jag har följt länken i mejlet
email-code-to-old = Vi har skickat en kod och en länk till din nuvarande adress, { $email }. Ändringen måste godkännas därifrån.
email-code-to-new = Vi har skickat en kod och en länk till den nya adressen. När du använder någon av dem bekräftas den också.
email-change-title = Ändra din e-postadress
email-change = Ändra adress
email-change-text = Vi skickar först en kod till din nuvarande adress.
email-new = Ny e-postadress
email-lost = Jag kommer inte åt min inkorg
email-lost-hint = Koden går då till den nya adressen. I 7 dagar kan den gamla ångra ändringen, och kontot kan inte raderas eller flyttas.
email-change-factor = Det stänger av inloggningskoder via e-post. Du kan slå på dem igen när den nya adressen är bekräftad.
email-optional-hint = Lämna tomt om koden kom till den nya adressen.
email-turn-off-codes = Jag bad om att stänga av koder via e-post

## Handle

handle = Användarnamn
handle-text = Du är @{ $handle }. Om du byter sparas det gamla åt dig i 30 dagar.
handle-new = Nytt användarnamn
handle-rule = 3 till 18 bokstäver, siffror eller bindestreck. Namnet blir @{ $example }.
handle-change = Ändra användarnamn
own-domain-title = Använd din egen domän
own-domain-text = Lägg till en DNS TXT-post med det här värdet på _atproto.<din domän> och ange sedan domänen ovan.

## Password

password = Lösenord
current-password = Nuvarande lösenord
new-password = Nytt lösenord
password-text = Ett byte avslutar dina andra sessioner. Applösenord och nycklar fortsätter att fungera.
password-change = Byt lösenord
password-off-title = Klara dig utan lösenord
password-off-text = Med en nyckel kan du stänga av ditt lösenord. Det avslutar dina andra sessioner, och appar som frågar efter lösenord behöver då ett applösenord.
password-turn-off = Stäng av mitt lösenord
ask-password-off = Stänga av lösenordet? Det raderas, och bara dina nycklar loggar in dig.
password-is-off = Ditt lösenord är avstängt. Om du tappar dina nycklar kommer du in igen med ett mejl från oss och en återställningskod.
recovery-code = Återställningskod
recovery-codes = Återställningskoder
recovery-passwordless-text = Ditt konto har inget lösenord. Om du förlorar dina nycklar behöver du en av de här koderna och din inkorg. De visas inte igen.
forgot-title = Glömt lösenordet?
forgot-text = Vi mejlar en kod och en länk så att du kan välja ett nytt.
forgot-send = Skicka mejlet
back-to-sign-in = Tillbaka till inloggningen
reset-title = Välj ett nytt lösenord
reset-text = Du loggas ut överallt.
reset-of = Det här anger lösenordet för @{ $handle }.
reset-set = Spara lösenordet
reset-new-code = Skicka en ny kod
revoke-app-passwords = Återkalla också mina applösenord
reset-app-passwords-hint = Någon som tagit sig in kan ha skapat ett. Dina verktyg och bottar behöver nya.
reset-keep-passkeys = Behåll mina nycklar
reset-passkeys-hint = Bara om du är säker på att ingen annan har varit inne på ditt konto.
reset-undo = Någon annan har varit inne på mitt konto: ångra de senaste ändringarna
reset-undo-hint = Det här tar bort alla nycklar och applösenord. Om något har ändrats de senaste 7 dagarna ångras också de senaste ändringarna, även dina egna: användarnamnet återställs och en autentiseringsapp från de senaste två veckorna tas bort.

## Passkeys

passkeys-title = Nycklar
passkeys-text = Med en nyckel loggar du in med fingeravtryck, ansikte eller skärmlås, utan lösenord eller kod.
passkey-use = Använd en nyckel
passkey-named = Nyckeln ”{ $name }”
passkey-new = Ny nyckel
passkey-add = Lägg till en nyckel
passkey-name-hint = Så att du minns var den finns, till exempel ”Mobilen”.
passkey-rename = Byt namn
passkey-remove = Ta bort den här nyckeln
ask-remove-passkey = Ta bort ”{ $name }”? Den går inte att få tillbaka, men du kan skapa en ny.
passkey-remove-text = Om du tar bort den loggas också andra webbläsare och appar ut som har loggat in med den.
passkey-failed = Webbläsaren gav ingen nyckel. Försök igen eller använd en annan enhet.
passkey-exists = Den här enheten har redan en nyckel för ditt konto.

## Two-factor sign-in

two-factor-title = Tvåstegsinloggning
two-factor-text = När det är på krävs en kod utöver lösenordet. Applösenord behöver ingen.
two-factor-passwordless = Ditt lösenord är avstängt, så du loggar alltid in med en nyckel, som räknas som båda stegen. Koderna nedan spelar roll först om du anger ett lösenord igen.
required-title = Skydda ditt konto
required-factor = ett andra steg eller en nyckel
required-passkey = en nyckel
required-soon = Gruppen ”{ $group }” kräver { $what }. Ställ in det senast { $time }, annars loggas du ut tills du har gjort det. Applösenord fortsätter att fungera.
required-now = Gruppen ”{ $group }” kräver { $what }. Ställ in det för att fortsätta använda ditt konto. Applösenord fortsätter att fungera.
required-passkey-text = Logga in med fingeravtryck, ansikte eller skärmlås. Appar som inte kan använda en nyckel behöver då ett applösenord.
later = Senare
two-factor-sessions = Inloggade enheter förblir inloggade. Visa dem eller logga ut dem
factor-app = Autentiseringsapp
factor-email = Kod via e-post
app-set-up = Konfigurera en app
app-text = En app i din telefon visar en ny kod var 30:e sekund.
ask-app-off = Stänga av appen? Dess koder slutar fungera, och du får ställa in den på nytt.
ask-app-off-operator = { ask-app-off } Du slutar också vara operatör, och bara kommandoraden kan göra dig till det igen.
status-of-operator = Du är operatör. Medan ditt konto är inaktiverat kan du inte öppna konsolen, och aldrig mer om du raderar det.
ask-renew-codes = Skapa nya koder? De du har sparat slutar fungera.
app-replaces-codes = När du slår på den får du nya återställningskoder. De du har sparat slutar fungera.
app-scan = Skanna med din autentiseringsapp eller skriv in nyckeln. Ange sedan koden som visas.
qr-code = QR-kod för nyckeln
app-open = Öppna i en app på den här enheten
app-code = Kod från appen
turn-on = Slå på
code-or-recovery = Kod från appen eller en återställningskod
app-turn-off = Stäng av appen
recovery-renew = Skapa nya återställningskoder
recovery-title = Spara dina återställningskoder
recovery-text = Din autentiseringsapp är på. Om du förlorar den kan du logga in en gång med varje kod. De visas inte igen.
recovery-saved = Jag har sparat dem
email-codes-on = Slå på koder via e-post
email-codes-off = Stäng av koder via e-post
email-codes-text = Vi mejlar en kod varje gång du loggar in med lösenord.
email-codes-are-on = För att stänga av det behövs en kod från din inkorg.
email-codes-ask = Mejla mig koden
email-codes-confirm-first = Bekräfta din e-postadress först

## App passwords

app-passwords-title = Applösenord
app-passwords-text = Ge ett till ett verktyg eller en bot i stället för ditt lösenord. Det kan inte hantera kontot och hoppar över tvåstegsinloggningen.
app-password-new = Nytt applösenord
app-password-name-hint = Så att du minns vad det är till: 4 till 32 bokstäver från A till Z, siffror, mellanslag, punkter, bindestreck eller understreck.
app-password-days = Dagar tills det går ut
app-password-days-hint = Lämna tomt för aldrig.
app-password-may = Vad det får göra
app-password-usual = Allt utom direktmeddelanden
app-password-read = Bara läsa
app-password-post = Bara skriva inlägg
app-password-earlier = { $preset }. Ett nytt skulle tillåta lite mer.
app-password-scope = Eller egna behörigheter
app-password-scope-hint = OAuth-behörigheter, till exempel repo:app.bsky.feed.like
app-password-privileged = Tillåt åtkomst till direktmeddelanden
app-password-privileged-hint = Det kan då läsa och skicka dem, även om det annars bara får läsa.
ask-revoke-app-password = Återkalla ”{ $name }”? Det som använder det loggas ut och behöver ett nytt.
no-longer-works = Gäller inte längre
app-password-create = Skapa applösenord
app-password-copy = Kopiera det till ”{ $name }” nu. Det visas inte igen.
direct-messages = Direktmeddelanden
created = Skapat { $time }
last-used = Senast använt { $time }
never-used = Aldrig använt
expires = Går ut { $time }
expired = Gick ut { $time }

## Sessions

sessions-title = Sessioner
sessions-text = Här är du inloggad. Avsluta dem du inte känner igen.
session-current = Den här
session-browser = Webbläsare
session-main-password = App med ditt huvudlösenord
session-database = App med databas
session-app-password = Applösenord ”{ $name }”
session-began = Inloggad { $time }
session-end = Avsluta
sessions-end-others = Avsluta alla andra sessioner
sessions-lost-title = Tappat en enhet?
sessions-lost-text = Logga ut överallt utom i den här webbläsaren.
ask-end-others = Avsluta alla? Alla andra webbläsare och appar måste logga in igen.
sessions-app-passwords-hint = Annars kan verktyg som har ett logga in igen.
login-notices-title = Mejl om inloggningar från en ny webbläsare eller plats
login-notices-off = Stoppa de här mejlen
login-notices-on = Skicka de här mejlen

## Activity

activity-title = Aktivitet
activity-text = Inloggningar och ändringar på kontot, nyast först.
by-system = Automatiskt
by-admin = Av en administratör
wrong-password = Fel lösenord
wrong-code = Fel kod
replay-ended-session = Dess session avslutades
remark-all = Alla
remark-all-others = Alla utom den som användes
remark-by-mail = Med en kod via mejl
remark-code-reused = Dess inloggningskod användes två gånger
remark-email-codes-off = Koder via e-post stängdes av
action-account-created = Kontot skapades
action-login = Inloggning
action-login-failed = Misslyckad inloggning
action-login-notices-on = Mejl om nya inloggningar slogs på
action-login-notices-off = Mejl om nya inloggningar stängdes av
action-logout = Utloggning
action-refresh-replayed = En använd token skickades igen och nekades
action-password-reset-requested = Återställning av lösenord begärdes
action-password-changed = Lösenordet ändrades
action-password-off = Lösenordet stängdes av
action-email-confirmed = E-postadressen bekräftades
action-email-changed = E-postadressen ändrades
action-change-undone = Ändringen ångrades
action-app-password-created = Applösenord skapades
action-app-password-revoked = Applösenord återkallades
action-passkey-added = Nyckel lades till
action-passkey-removed = Nyckel togs bort
action-status-changed = Statusen ändrades
action-content-taken-down = Innehåll togs ner
action-content-restored = Innehåll återställdes
action-deletion-scheduled = Radering planerades
action-deletion-cancelled = Raderingen avbröts
action-handle-changed = Användarnamnet ändrades
action-handle-released = Användarnamnet släpptes
action-identity-signed = Identitetsändring signerades
action-identity-changed = Identiteten ändrades
action-sessions-revoked = Sessioner avslutades
action-credentials-revoked = Sessioner och applösenord återkallades
action-mail-sent = Mejl skickades
action-invites-created = Inbjudningskoder skapades
action-invites-disabled = Inbjudningskoder spärrades
action-invite-earning-changed = Rätten att bjuda in ändrades
action-second-factor-on = Andra faktorn slogs på
action-second-factor-off = Andra faktorn stängdes av
action-recovery-code-used = Återställningskod användes
action-recovery-codes-renewed = Återställningskoderna förnyades
action-recovery-link-made = Återställningslänk skapad
action-recovery-link-revoked = Återställningslänk återkallad
action-database-session = Databas öppnades
action-host-changed = Datavärden ändrades
action-app-authorized = App tilläts
action-app-revoked = Appens åtkomst avslutades
action-operator-added = Blev operatör
action-operator-removed = Inte längre operatör
action-group-joined = Tillagd i en grupp
action-group-left = Borttagen från en grupp
action-group-changed = Grupp ändrad
action-client-changed = App ändrad
action-openid-keys-replaced = OpenID-nycklar utbytta
action-database-changed = Databas ändrad
action-api-token-created = API-token skapad
action-api-token-revoked = API-token återkallad
action-group-requirement-missed = Utloggad på grund av en grupps krav
action-bulk-takedown = Konton nedtagna tillsammans
action-bulk-restore = Konton återställda tillsammans
action-bulk-deletion = Konton raderade tillsammans

## Deactivating and deleting

status = Status
status-active = aktivt
status-deactivated = inaktiverat
status-taken-down = nedtaget
status-suspended = avstängt
status-deleted = raderat
status-title = Inaktivera eller radera
deactivate = Inaktivera kontot
deactivate-text = Döljer kontot tills du aktiverar det igen. Inget raderas.
ask-deactivate = Inaktivera kontot? Ingen ser din profil eller dina inlägg förrän du aktiverar det igen.
deactivated-title = Ditt konto är inaktiverat
deactivated-text = Inget har raderats. Aktivera det igen för att använda det eller ändra inställningar.
deactivated-until = Det raderas den { $time }. Aktivera det igen för att behålla det.
deactivated-meanwhile = Under tiden kan du fortfarande avsluta sessioner och återkalla applösenord.
reactivate = Aktivera igen
delete-title = Radera ditt konto
delete-text = Raderar kontot för gott. Vi mejlar först en kod.
delete-ask = Mejla mig en raderingskod
delete-warning = Det här raderar @{ $handle } och går inte att ångra.
delete-for-good = Radera mitt konto för gott

## Taking an account back

undo-title = Det var inte jag
undo-text = Om någon annan har tagit sig in på @{ $handle } väljer du ett nytt lösenord här. Det kommer också att:
undo-email = Ändra tillbaka adressen till { $email }
undo-handle = Ändra tillbaka användarnamnet till @{ $handle }
undo-handle-taken = Låta användarnamnet vara, eftersom @{ $handle } nu tillhör ett annat konto
undo-password-on = Slå på inloggning med lösenord
undo-app = Ta bort den nya autentiseringsappen
undo-app-with-code = Ta bort den nya autentiseringsappen, om du anger en återställningskod
undo-app-gone = Låta din tidigare autentiseringsapp vara av. Den togs bort och kan inte återställas, så ställ in den igen
app-gone = Din tidigare autentiseringsapp togs bort och kan inte återställas, så ställ in den igen.
undo-codes-back = Spärra de nya återställningskoderna och ta tillbaka de tidigare
undo-codes-void = Spärra alla återställningskoder
undo-deletion = Avbryta raderingen av kontot
undo-passkeys = Ta bort alla nycklar
undo-sessions = Logga ut alla och återkalla alla applösenord
undo-unfinished = Avbryta alla mejlade koder och påbörjade inställningar
undo-own-changes = Vi kan inte skilja dina senaste ändringar från någon annans, så alla ångras. Dina egna nycklar och applösenord försvinner också, så skapa nya efteråt.
undo-code-hint = En kod som du har sparat fungerar här, även om nya har skapats sedan dess.
undo-code-for-app = { undo-code-hint } Utan kod förblir den nya autentiseringsappen på, och du kan använda länken igen.
undo-submit = Ta tillbaka mitt konto
recover-title = Kom in på ditt konto igen
recover-text = Välj en e-postadress och ett lösenord för @{ $handle }. Alla loggas ut, tvåstegsinloggningen stängs av och alla nycklar och applösenord upphör.
recovery-link = Återställningslänk

## The console

admin-title = Konsol
admin-code-kept = Din senaste kod har gått ut. Det du skickade är sparat och utförs när du anger en ny.
admin-accounts = Konton
admin-account = Konto
admin-audit = Granskningslogg
admin-operator = Operatör
admin-well = I ordning
admin-warning = Se över
admin-failed = Fel
admin-no-answer = Inget svar
admin-not-set-up = Inte inställt
admin-version = Version { $version }
admin-relay = Relä
admin-backup = Senaste kopia
admin-new-today = Nya på 24 timmar: { $count }
admin-flood = Registreringarna har förbrukat timmens kvot, så det krävs inbjudan till { $time }.
admin-flood-review = Granska de nya kontona
admin-checks = Kontroller
admin-checks-passed = Godkända: { $count }
admin-checked = Kontrollerat: { $time }
admin-checking = Kontrollerna pågår.
admin-check-again = Kontrollera igen
admin-by-hour = 48 timmar
admin-by-day = 30 dagar
admin-sign-ups = Registreringar
admin-failed-logins = Misslyckade inloggningar
admin-all = Alla
admin-clear = Rensa filter
admin-joined-after = Gick med efter
admin-joined-before = Gick med före
admin-time-hint = 3h, 2d eller 2030-01-31 12:00 i UTC
admin-email-domain = E-postdomän
admin-unconfirmed = Obekräftad adress
admin-uninvited = Utan inbjudan
admin-by-invite = Med samma inbjudningskod
admin-range = { $first }–{ $last } av { $count }
admin-on-all = { $action } alla { $count }
admin-delete = Radera
admin-delete-sure = Jag förstår att det inte går att ångra
admin-bulk-take-down = De loggas ut och döljs. Du kan återställa dem tillsammans senare.
admin-bulk-restore = De kan logga in och syns igen.
admin-bulk-delete = Det raderar dem och deras inlägg för gott. Ta ner dem först om du är osäker.
admin-bulk-none = Inget valt konto skulle ändras.
admin-bulk-operators = Operatörer som matchar men undantas: { $count }
admin-bulk-examples = Några av dem, från första till sista
admin-bulk-host = PDS:en underrättas i bakgrunden. Översikten visar hur många ändringar som väntar.
admin-bulk-reverse = Ångra
admin-event = Händelse
admin-actor = Av
admin-time = Tid
admin-ip = IP-adress
admin-since = Från
admin-until = Till
admin-deleted-on = Raderas { $time }
admin-suspend-days = Bara i så här många dagar
admin-other-operator = Det här är en operatör, som förlorar konsolen om du tar ner kontot eller tar bort autentiseringsappen.
admin-make-link = Skapa en återställningslänk
ask-admin-make-link = För den som har förlorat både telefon och inkorg. Den som har länken kan ta över kontot.
admin-link-made = Ge den bara till den som äger @{ $handle }. Den fungerar en gång, till { $time }, och visas inte igen.
ask-admin-revoke = Återkalla? Bara ägaren kan ställa in en ny.
admin-invite-one = Skapa en inbjudningskod
admin-invite-uses = Använd
admin-invite-count = { $count } av { $most }
admin-invite-link = Länk att dela
admin-invite-copy = Kopiera länk
admin-invite-used = förbrukad
admin-invite-disabled = inaktiverad
admin-invite-disable = Inaktivera
ask-disable-invite = Inaktivera för gott? Konton som redan har släppts in blir kvar.
admin-find = Del av namn eller adress
admin-search = Sök
admin-invites = Inbjudningskoder
admin-invites-count = Antal
admin-invites-uses = Användningar per kod
admin-invites-make = Skapa koder
admin-mail = Mejlkö
admin-mail-waiting = Väntar på att skickas: { $count }
admin-mail-tries = Försök hittills: { $count }. Nästa: { $time }
admin-host = Konton: { $accounts }. Väntande ändringar: { $backlog }
admin-host-closed = Stängd
admin-take-down = Ta ner
admin-reason = Orsak
admin-restore = Återställ
admin-locked-out = Om ägaren är utelåst
admin-owner-checked = Jag har kontrollerat att ägaren ber om detta
admin-address-checked = Jag har kontrollerat att { $email } tillhör den här användaren
admin-confirm-address = Bekräfta adressen
admin-reset-password = Återställ lösenordet
admin-reset-text = En återställning avslutar alla sessioner och tar bort alla nycklar. Återkalla också applösenorden om någon annan kan ha varit inne på kontot.
admin-awaits-host = Värden har ännu inte tagit emot alla ändringar av det här kontot. Vi fortsätter att försöka.
admin-address-changed = E-postadressen var { $email } tills nyligen. Om en inkräktare ändrade den kan hen återställa lösenordet igen, så sätt först tillbaka den med pds-auth account set-email.
admin-new-password = Ge det till ägaren av @{ $handle }, som sedan bör byta det. Det visas inte igen.
admin-remove-factors = Ta bort andra faktorer
admin-end-sessions = Avsluta alla sessioner
admin-moderation = Moderering
admin-revoke-app-passwords = Återkalla även kontots applösenord
ask-admin-end-sessions = Avsluta alla? Ägaren måste logga in igen överallt.
ask-admin-remove-factors = Ta bort dem? Då räcker lösenordet för att logga in på kontot.
admin-apps = Appar
admin-apps-text = De här apparna loggar in användare med OpenID Connect, från den här utfärdaren:
admin-app-add = Lägg till en app
admin-app-redirects = Omdirigerings-URI:er
admin-app-logouts = Adresser efter utloggning
admin-app-backchannel = URI för utloggning via bakkanal
admin-list-hint = Skilj flera åt med mellanslag.
admin-app-groups-hint = Bara deras medlemmar får logga in. Utan kryss får alla det. Grupper skapas på sin egen sida.
admin-app-algorithm = Signatur för id-token
admin-app-jwt = Åtkomsttoken är JWT
admin-app-public = Publik klient, med PKCE och utan hemlighet
admin-app-secret = Kopiera den till appen nu. Den visas inte igen.
admin-app-rotate = Byt hemlighet
admin-app-settings = Inställningar
admin-app-secret-title = Klienthemlighet
ask-rotate-secret = Byta ut den? Ingen kan logga in i appen förrän den har fått den nya.
ask-delete-app = Radera { $name }? Det går inte att ångra.
admin-app-delete = Ta bort appen
admin-app-delete-sure = Avsluta alla dess inloggningar
admin-groups = Grupper
admin-group = Grupp
admin-groups-text = Appar kan släppa in efter grupp, och en grupp kan kräva mer än ett lösenord.
admin-group-create = Skapa en grupp
admin-group-delete = Radera gruppen
admin-members = Medlemmar
admin-requires = Kräver
admin-requires-nothing = bara ett lösenord
admin-grace = Dagar att ställa in det
admin-grace-hint = Medlemmar som saknar det får ett mejl och loggas sedan ut tills de har det. Det gäller dig också. Applösenord fortsätter att fungera.
ask-no-grace = Logga genast ut alla medlemmar som inte har ställt in det? Är du en av dem måste du ställa in det innan du kan öppna konsolen igen.
admin-due = Senast { $time }
admin-unmet = Har ännu inte ställt in { $what }. Senast { $time }.
admin-group-add = Lägg till i gruppen
admin-group-remove = Ta bort

## Refusals

failed-title = Det gick inte
error-request = Begäran gick inte att tolka.
error-server = Något gick fel hos oss. Försök igen om en stund.
error-form-expired = Formuläret hade gått ut eller kom från en annan webbplats. Försök igen.
error-sent-already = Det är redan gjort, så vi har inte gjort det igen.
error-under-way = Vi arbetar fortfarande med det. Ladda om sidan om en stund.
error-too-many = För många försök. Försök igen om { $count } min.
error-sign-in = Namnet och lösenordet stämmer inte. Applösenord fungerar inte här.
error-password = Lösenordet stämmer inte för det här kontot.
error-password-again = Ange lösenordet igen för att fortsätta.
error-password-length = Lösenordet måste ha 8 till 256 tecken.
error-password-common = Lösenordet är ett av de vanligaste; välj ett annat.
error-password-handle = Lösenordet får inte vara användarnamnet.
error-password-email = Lösenordet får inte vara e-postadressen.
error-password-service = Lösenordet får inte vara tjänstens namn.
error-code = Koden är fel, använd eller för gammal.
error-link = Länken är använd eller har gått ut.
error-signed-out = Du har loggats ut.
error-handle-characters = Före domänen får bara bokstäver, siffror och inre bindestreck stå.
error-handle-length = Ett användarnamn har 3 till 18 tecken före domänen.
error-handle-taken = Användarnamnet är upptaget eller reserverat.
error-handle-domain = Användarnamnet måste sluta på: { $domains }
error-own-domain = Domänen pekar inte på ditt konto: lägg till TXT-posten "did={ $did }" på _atproto.{ $handle }
error-email = Det är ingen e-postadress.
error-email-required = Den nya e-postadressen saknas.
error-email-other = Den koden gäller ett byte till en annan adress.
error-email-taken = E-postadressen tillhör ett annat konto.
error-email-domain = Den här tjänsten tar inte emot e-postadresser från den domänen.
error-mail = Mejlet kunde inte skickas; försök senare.
error-invite = En giltig inbjudningskod krävs.
error-invite-for-now = Så många har registrerat sig att en inbjudningskod behövs just nu. Utan kod kan du försöka igen om en timme.
error-invite-unknown = Den inbjudningskoden finns inte. Kontrollera att du har hela.
error-invite-used = Den inbjudningskoden är förbrukad. Be om en ny.
error-invite-disabled = Den inbjudningskoden har dragits tillbaka. Be om en ny.
error-challenge = Spamkontrollen misslyckades, har gått ut eller är redan använd. Försök igen.
error-number = Ange ett heltal från 1 till { $most }.
error-app-password-name = Namnet måste ha 4 till 32 tecken: A–Z, siffror, punkter, understreck, bindestreck eller inre mellanslag.
error-app-password-scope = Det måste vara OAuth-behörigheter. De kan inte hantera kontot eller inkludera en behörighetsuppsättning.
error-preset-and-scope = Välj ”{ app-password-read }” eller ”{ app-password-post }”, eller skriv ett eget omfång, men inte båda.
error-all-spaces = Kryssa i rutan om dina privata data för att tillåta appen.
error-space-type = Utrymmestypen { $name } hittades inte. Försök igen eller ange dess samlingar i omfånget.
error-app-password-exists = Det finns redan ett applösenord med det namnet.
error-app-password-limit = Ett konto kan ha { $count } applösenord; återkalla ett först.
error-app-not-begun = Ingen autentiseringsapp håller på att konfigureras.
error-app-on = En autentiseringsapp är redan på; stäng av den först.
error-app-off = Ingen autentiseringsapp är på.
error-passkey = Nyckeln godtogs inte. Den kan ha tagits bort, eller så var sidan öppen för länge. Försök igen.
error-passkey-new = Den nya nyckeln kunde inte verifieras, eller så tog det för lång tid. Försök igen.
error-passkey-name = Namnet måste ha 1 till 64 tecken.
error-birth-date = Ange dagen då du föddes.
error-directory-refused = Katalogen avvisade det: { $reason }
error-passkey-limit = Ett konto kan ha { $count } nycklar; ta bort en först.
error-passkeys-off = Nycklar kräver ett värdnamn, och den här tjänsten har bara en IP-adress.
error-last-way-in = Ett konto utan lösenord måste ha en nyckel.
error-codes-elsewhere = Skapa nya återställningskoder på sidan för tvåstegsinloggning.
error-recovery-code = Kontot har inget lösenord, så det krävs också en återställningskod för att ange ett.
error-factor-unconfirmed = Inloggningskoder skickas bara till en bekräftad adress.
error-no-account = Kontot finns inte.
error-unconfirmed-address = @{ $handle } har angett adressen men inte bekräftat den, och kan vara någon annan. Om du känner kontot, ange dess användarnamn.
error-inactive = Det här kontot är { $status }.
error-on-hold = Adressen ändrades utan en kod från den gamla, så kontot kan inte raderas eller flyttas före { $time }.
error-identity-elsewhere = DID-dokumentet måste först ange den här servern och dess nyckel; se getRecommendedDidCredentials.
error-request-gone = Begäran är redan besvarad eller har gått ut. Gå tillbaka till appen och logga in igen.
error-app-request = Appen skickade en begäran som vi inte kan godta. Till dess utvecklare: { $reason }
error-client-settings = Appen är inte rätt inställd. Den som driver tjänsten vill nog veta det här: { $reason }
error-other-account = Ett annat konto används nu. Kontrollera sidan och försök igen.
error-not-operator = Sidan är till för tjänstens operatörer.
error-passkey-untrusted = Den nyckeln öppnar inte konsolen än. Logga in med den och ange sedan en kod en gång.
error-client-name = Namnet måste ha 1 till 64 tecken och får inte tillhöra en annan app.
error-redirect-uri = Varje omdirigerings-URI måste vara en hel URL, som https://app.example.com/callback, utan fragment, lösenord eller jokertecken.
error-backchannel-uri = URI:n för utloggning via bakkanal måste vara en enda hel http- eller https-URL.
error-not-its-address = Kontot har en annan e-postadress.
error-no-client = Ingen app har det namnet eller klient-id:t.
error-not-member = Det kontot är inte med i den gruppen.
error-no-group = Den gruppen finns inte.
error-not-there = Kontot har inte det, eller inte längre.
error-own-account = Det här är ditt eget konto. För att inte låsa ute dig själv ändrar du det på dina kontosidor eller från kommandoraden.
error-time = Ange en tid så här: { admin-time-hint }.
error-ip = Det är ingen IP-adress.
error-bulk-changed = Inget gjordes, eftersom andra konton matchar nu än när du fick frågan. Kontrollera dem igen.
error-group-in-use = Gruppen har fortfarande medlemmar, eller så släpper en app in den.
error-use-passkey = Gruppen ”{ $group }” tillåter inte inloggning med enbart lösenord. Använd din nyckel, eller ett applösenord i en app som inte kan det.
error-set-up-first = Gruppen ”{ $group }” kräver { $what }. Ställ först in det på { $url }
error-group-name = Ett gruppnamn har 1 till 63 bokstäver, siffror, inre bindestreck eller understreck.

## Mail with a code

mail-code-confirm = Ange den här koden för att bekräfta e-postadressen för @{ $handle }:
mail-code-update-title = Ändra dina e-postinställningar
mail-code-update = Ange den här koden för att ändra e-postinställningarna för @{ $handle }:
mail-code-update-to = Ange den här koden för att ändra adressen för @{ $handle } till { $email }:
mail-reset-label = Återställ ditt lösenord
mail-code-reset = Ange den här koden för att välja ett nytt lösenord för @{ $handle }:
mail-reset-passkeys = Om du anger den i en app tas dina nycklar också bort. Använd länken nedan i stället och kryssa i ”{ reset-keep-passkeys }” om du vill behålla dem.
mail-code-delete = Ange den här koden för att radera @{ $handle } för gott:
mail-code-identity-title = Godkänn en ändring av din identitet
mail-code-identity = Det här kan lämna över kontot till en annan server för gott. Ange koden för att ändra nycklar eller server för @{ $handle }:
mail-code-sign-in-title = Din inloggningskod
mail-code-sign-in = Ange den här koden för att logga in som @{ $handle }:
mail-code-or-link = Koden gäller i { $short }. Den här länken gäller i { $long }:
mail-code-or-token = Koden gäller i { $short }. Den här längre gäller i { $long }:
mail-not-you-ignore = Om du inte bad om det här kan du bortse från mejlet.
mail-not-you-keep-code = Om du inte bad om det här ska du inte ge koden till någon. Är kontot ditt kan någon annan använda det, så återställ lösenordet nu:

## Other mail

mail-password-title = Ditt lösenord har ändrats
mail-password = Lösenordet för @{ $handle } har ändrats och övriga sessioner har avslutats.
mail-password-off-title = Ditt lösenord har stängts av
mail-password-off = @{ $handle } loggar nu in med en nyckel, och de andra sessionerna har avslutats. En återställning kräver nu också en återställningskod.
mail-login-title = En ny inloggning på ditt konto
mail-login = Någon loggade in som @{ $handle } från en ny webbläsare eller plats, { $time }.
mail-login-advice = Om det var du behöver du inte göra något. Vi skickar högst ett sådant mejl om dagen. Se dina sessioner eller stoppa mejlen:
mail-factor-title = Tvåstegsinloggningen har ändrats
mail-factor-on = För @{ $handle } är den här andra faktorn nu på: { $factor }.
mail-factor-on-and-codes = { mail-factor-on } Nya återställningskoder skapades, och de gamla fungerar inte längre.
mail-factor-off = För @{ $handle } är den här andra faktorn nu av: { $factor }.
mail-recovery-codes = Nya återställningskoder har skapats för @{ $handle }. De gamla fungerar inte längre.
mail-codes-restored = Återställningskoderna som nyligen skapades för @{ $handle } fungerar inte längre, eftersom de kan ha varit någon annans. De tidigare gäller igen. Tvåfaktorsidan visar hur många som finns kvar och skapar nya.
mail-passkey-added-title = En nyckel har lagts till
mail-passkey-added = En ny nyckel kan nu logga in som @{ $handle }, utan lösenord eller kod.
mail-passkey-removed-title = En nyckel har tagits bort
mail-passkey-removed = En eller flera nycklar för @{ $handle } har tagits bort.
mail-guessed-title = Någon gissar din inloggningskod
mail-guessed = Många felaktiga koder har angetts för @{ $handle }, så fler försök är spärrade ett tag.
mail-guessed-advice = Om det inte var du kan någon ditt lösenord. Återställ det nu, så hävs också spärren:
mail-email-title = Din e-postadress har ändrats
mail-email = Adressen för @{ $handle } har ändrats till { $email }. Hit kommer inga fler mejl om kontot.
mail-email-and-factor = { mail-email } Inloggningskoder via e-post är nu av.
mail-email-gone = Någon bad om att återställa lösenordet via den här adressen, men e-postadressen för @{ $handle } har ändrats till en annan.
mail-handle-title = Ditt användarnamn har ändrats
mail-handle = @{ $handle } heter nu @{ $new }.
mail-undone-title = Din e-postadress har ändrats tillbaka
mail-undone = Någon på den tidigare adressen för @{ $handle } har sagt att bytet till den här inte var deras. Kontot har den adressen igen och ett nytt lösenord.
mail-taken-back = De senaste ändringarna av @{ $handle } har ångrats. Kontot har den här e-postadressen och ett nytt lösenord, och alla sessioner, nycklar och applösenord har avslutats.
mail-deletion-title = Ditt konto kommer att raderas
mail-deletion = @{ $handle } är inaktiverat och raderas för gott den { $time }.
mail-deletion-advice = Logga in eller återställ lösenordet innan dess för att behålla det. Om du inte bad om det här, gör båda.
mail-deleted-title = Ditt konto har raderats
mail-deleted = @{ $handle } har raderats, liksom dess adress och lösenord. Det går inte att ångra. Du kan använda adressen för ett nytt konto.
mail-kem-title = Ditt konto behöver en nyckel för privata utrymmen
mail-kem-add = Den här servern erbjuder nu privata utrymmen. Appar kan använda dem för @{ $handle } först när den här publika nyckeln finns i ditt DID-dokument, som bara du kan ändra. Allt annat fungerar utan den.
mail-kem-how = Lägg till den som verifieringsmetoden atproto_kem. I ett did:web-dokument har den id #atproto_kem, typen Multikey och det som följer efter did:key: som publicKeyMultibase.
mail-kem-elsewhere = Den här servern erbjuder nu privata utrymmen, men kan inte förbereda dem för @{ $handle }, eftersom din identitet inte längre pekar på den här servern. Om du har flyttat behöver du inte göra något.
mail-admin-title = Ett meddelande om ditt konto
mail-admin = Det här kommer från dem som driver tjänsten.
mail-flood-title = En våg av registreringar
mail-flood = Registreringar utan inbjudan har nått timmens budget, som är { $count }. Tills timmen är slut krävs en inbjudan. Titta på de nya kontona och spärra dem om de är bottar. Vi skickar det här mejlet högst en gång per dag.
mail-relay-title = Reläets gräns för konton
mail-relay-near = Den här servern har { $count } konton, och { $relay } väntas ta emot { $most }. Därutöver ser ingen nya kontons inlägg. Be dess operatör om en högre gräns.
mail-relay-throttled = Konton som { $relay } har strypt: { $count }. Ingen ser deras inlägg. Konsolen visar vilka. Ta ner eventuella bottar, eller be reläets operatör om en högre gräns.
mail-recovery-link = En operatör har skapat en länk som kan ge @{ $handle } en ny e-postadress och ett nytt lösenord. Om du inte har bett om den, byt lösenord nu, vilket gör länken ogiltig, och säg till operatören.
mail-test-title = Testmejl
mail-test = Mejl från tjänsten når dig. Du behöver inte göra något.
mail-undo = Om det inte var du ångrar länken ändringen och loggar ut alla. Den gäller till { $time }:
mail-undo-expired = Därefter återställer du lösenordet i stället:
mail-undo-address = Om du inte ändrade adressen kan du ta tillbaka kontot med den här länken. Den gäller till { $time }:
mail-not-you-reset = Om det inte var du kan någon annan logga in på ditt konto. Återställ lösenordet nu:
mail-not-you-contact = Om det inte var du, säg genast till dem som driver tjänsten.
mail-contact = Här får du hjälp: { $addresses }
mail-contact-unknown = Kontakta dem som driver { $service } om du behöver hjälp.
