### Romanian. Model-translated from en.ftl; no native speaker has checked it.

## Small words

continue = Continuă
cancel = Anulează
change = Schimbă
save = Salvează
confirm = Confirmă
finished = Gata
revoke = Revocă
open = Deschide
more-options = Mai multe opțiuni
manage = Gestionează
review = Verifică
set-up = Configurează
copy = Copiază
copied = Copiat
download = Descarcă
none-yet = Niciuna încă
older = Înregistrări mai vechi
previous = Înapoi
next = Înainte
selected = Selectate
select-all = Selectează tot de pe pagină
beside = { $first } · { $next }
plot-summary = { $count } în total, cel mult { $most }
none = Nu există.
off = Oprit
on = Pornit
any = oricare
any-service = Orice serviciu
any-request = orice cerere
any-file = Fișiere de orice tip
name = Nume
code = Cod
error = Eroare
list = { $first }, { $next }
list-end = { $first } și { $last }
aside = { $text } ({ $aside })
pair = { $name }: { $value }
device = { $browser } pe { $system }
device-at = { $device } · { $address }

## Times

months = ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie
date = { $day } { $month } { $year }, { $time } UTC
just-now = chiar acum
minutes-ago = { $count ->
    [one] acum { $count } minut
    [few] acum { $count } minute
   *[other] acum { $count } de minute
}
hours-ago = { $count ->
    [one] acum { $count } oră
    [few] acum { $count } ore
   *[other] acum { $count } de ore
}
days-ago = { $count ->
    [one] acum { $count } zi
    [few] acum { $count } zile
   *[other] acum { $count } de zile
}
minutes = { $count ->
    [one] { $count } minut
    [few] { $count } minute
   *[other] { $count } de minute
}
hours = { $count ->
    [one] { $count } oră
    [few] { $count } ore
   *[other] { $count } de ore
}

## Around every page

sign-out = Deconectare
show-password = Arată
hide-password = Ascunde
footer-home = Acasă
footer-support = Asistență
footer-terms = Termeni de utilizare
footer-privacy = Politica de confidențialitate
overview = Prezentare
menu = Meniu
nav-profile = Datele contului
nav-signing-in = Conectare
nav-access = Acces
your-password = Parola ta
password-again-hint = O cerem din nou după 15 minute.
new-password-hint = Cel puțin 8 caractere. Câteva cuvinte fără legătură sunt o alegere bună.
mailed-code = Codul din e-mail
done-created = Bun venit. Contul tău este gata.
done-saved = Salvat.
done-changed-meanwhile = Nu s-a salvat nimic, fiindcă între timp s-a modificat în altă parte. Refă modificarea.
done-mailed = Ți-am trimis un e-mail cu un cod și un link.
done-maybe-mailed = Dacă adresa are un cont, un e-mail cu un cod și un link este pe drum.
done-confirmed = Adresa ta de e-mail este confirmată.
done-address = Adresa ta de e-mail a fost schimbată.
done-address-but-factor = { done-address } Codurile prin e-mail sunt acum oprite. Pornește-le din nou după confirmare.
done-password = Parola a fost schimbată, iar celelalte sesiuni au fost închise.
done-undone = Schimbările recente au fost anulate. Conectează-te cu noua parolă și verifică activitatea recentă.
done-recovered = Contul este din nou al tău. Conectează-te cu noua parolă, confirmă-ți adresa și protejează-l din nou.
done-undone-app-gone = { done-undone } { app-gone }
done-undone-but-app = Toate sesiunile sunt închise și parola este stabilită, dar noua aplicație de autentificare este încă activă. Dacă nu este a ta, deschide linkul „Nu am fost eu” din e-mail și introdu un cod de recuperare.
done-nothing-undone = Parola a fost setată, iar toate sesiunile, cheile de acces și parolele de aplicație s-au încheiat. Nicio schimbare nu era destul de recentă pentru a fi anulată. Dacă ceva tot nu este cum ai lăsat, anunță-i pe cei care administrează acest serviciu.
done-revoked = Revocat.
done-but-host = { $done } Serverul care îți păstrează postările poate accepta încă o aplicație care era conectată, cel mult { $time }.
done-signed-out = Te-ai deconectat.
done-one-signed-out = Acel cont este deconectat. Altul este încă conectat în acest browser.
done-nobody-signed-in = Nimeni nu este conectat în acest browser. Ca să vezi ce aplicații sunt încă conectate, conectează-te și deschide sesiunile.
done-deleted = Contul tău a fost șters.
done-app-left = Aplicația nu mai așteaptă. Ca să o folosești, întoarce-te la ea și conectează-te din nou.
done-link-of-another = Linkul este pentru alt cont. Conectează-te la acela ca să continui.
for-app = Pentru a continua la { $app }
for-local-program = Pentru a continua la un program de pe dispozitivul tău
not-found-title = Pagina nu există
not-found-text = Dacă ai urmat un link dintr-un e-mail, verifică dacă este întreg.
request-gone-title = Întoarce-te la aplicație

## Signing in and up

about = Acest server găzduiește conturi AT Protocol, rețeaua din spatele Bluesky. Pentru a te conecta dintr-o aplicație, indică această adresă ca furnizor de găzduire:
go-to-account = Mergi la contul tău
request-id = Dacă ceri ajutor, menționează această referință: { $id }
sign-in = Conectare
identifier = Nume de utilizator sau adresă de e-mail
remember-me = Ține-mă minte
use-another-account = Folosește alt cont
code-title = Introdu codul
code-hint = Din aplicația de autentificare sau din e-mailul trimis. Merge și un cod de recuperare.
code-hint-app = Din aplicația de autentificare. Merge și un cod de recuperare.
code-hint-mail = Tocmai l-am trimis la adresa contului.
code-for = Te conectezi ca @{ $handle }.
code-again = N-a venit? Reia pentru un cod nou
start-again = Ia-o de la capăt
sign-up-title = Creează un cont
sign-up = Creează contul
sign-up-with-passkey = Folosește o cheie de acces
challenge-working = Browserul tău arată că nu este un robot de spam. Durează puțin și are nevoie de JavaScript.
challenge-passed = Browserul tău a trecut verificarea.
invite-code = Cod de invitație
have-account = Am deja un cont

## Consent

consent-title = Permiți această aplicație?
consent-unknown = Continuă doar dacă ai încredere în această adresă. Ca @{ $handle }, va putea:
consent-trusted = Acest serviciu are încredere în aplicație. Ca @{ $handle }, va putea:
consent-local = Continuă doar dacă l-ai pornit tu. Ca @{ $handle }, va putea:
local-program = Un program de pe dispozitivul tău
allow = Permite
deny = Refuză
take-care = Atenție
share-email = Las-o să-mi vadă adresa de e-mail
share-and-change-email = Poate să-mi vadă și să-mi schimbe adresa de e-mail
app-terms = Termenii ei de utilizare
app-privacy = Politica ei de confidențialitate
may-change-email = Să-ți schimbe adresa de e-mail
may-change-email-detail = Cine citește acea căsuță îți poate reseta parola.
may-identity = Să preia controlul identității tale
may-identity-detail = Cu un cod pe care ți-l trimitem, îți poate muta contul definitiv.
may-replace-data = Să-ți înlocuiască toate datele publice
may-deactivate = Să-ți dezactiveze contul
may-change-handle = Să-ți schimbe numele de utilizator
may-all-records = Să scrie date publice pentru orice aplicație
may-messages = Să-ți folosească mesajele directe
may-databases = Să folosească datele tale din alte aplicații ale acestui serviciu
may-everything = Să posteze și să acționeze în numele tău
may-everything-detail = Să creeze, să modifice și să șteargă date publice, să încarce fișiere, să-ți citească preferințele și să folosească alte servicii. Fără mesaje directe sau setările contului.
may-records = { $count ->
    [one] Să scrie { $count } tip de date publice
    [few] Să scrie { $count } tipuri de date publice
   *[other] Să scrie { $count } de tipuri de date publice
}
may-write = Să scrie { $kinds }
kind-posts = postări
kind-follows = urmăriri
kind-likes = aprecieri
kind-reposts = repostări
kind-profile = profilul tău
kind-blocks = blocări
kind-lists = liste
kind-reply-rules = reguli pentru răspunsuri și citate
kind-feeds = fluxuri
kind-starter-packs = pachete de început
kind-live-status = starea ta live
kind-others = { $count ->
    [one] încă { $count } tip de date publice
    [few] încă { $count } tipuri de date publice
   *[other] încă { $count } de tipuri de date publice
}
may-requests = Să folosească alte servicii în numele tău
may-upload = Să încarce fișiere
may-own-spaces = Să-ți folosească datele private: { $kind }
may-spaces-of = Să folosească datele private pe care { $owner } le partajează cu tine: { $kind }
may-shared-spaces = Să-ți folosească datele private și pe cele partajate cu tine de oricine: { $kind }
may-all-spaces = Să-ți folosească toate datele private, din orice aplicație
may-all-spaces-detail = Include tot ce partajează alții cu tine în privat. Foarte puține aplicații au nevoie de asta.
all-spaces-accept = Înțeleg că poate accesa toate datele mele private
space-any-kind = de orice fel
space-only = Doar spațiul numit { $key }
space-read = Să citească tot, inclusiv ce au scris alții
space-read-own = Să citească doar ce ai scris tu
space-create = Să creeze astfel de spații
space-update = Să modifice astfel de spații și cine are acces la ele
space-delete = Să șteargă astfel de spații
may-know-you = Să știe cine ești
may-know-you-detail = Numele de utilizator și ID-ul permanent, care sunt publice.
may-see-email = Să vadă adresa ta de e-mail
may-see-groups = Să vadă în ce grupuri ești
verb-create = creare
verb-update = modificare
verb-delete = ștergere
other-account-text = Te-ai conectat ca @{ $handle }, dar aplicația cere { $wanted }.
sign-in-as = Conectează-te ca { $wanted }
back-to-app = Înapoi la aplicație
not-admitted-title = Nu ai acces la această aplicație
not-admitted-text = @{ $handle } nu este într-un grup care poate folosi { $app }. Operatorul acestui serviciu te poate adăuga.
sign-out-question = Deconectezi @{ $handle } de la acest serviciu în acest browser?
sign-out-which = Ce cont vrei să deconectezi de la acest serviciu în acest browser?
sign-out-all = Deconectează-le pe toate

## The overview

account-title = Contul tău
permanent-id = ID permanent
joined = Data înscrierii
birth-date = Data nașterii
birth-date-hint = Aplicația Bluesky are nevoie de ea. Nu este publică.
two-factor-none = Parola singură te conectează.
check-up-title = Verificare de securitate
check-up-done = Totul e în regulă
check-up-steps = { $count ->
    [one] { $count } pas de făcut
    [few] { $count } pași de făcut
   *[other] { $count } de pași de făcut
}
check-up-email = Prin ea îți recuperezi accesul.
check-up-passkey = Conectează-te cu amprenta, fața sau blocarea ecranului.
check-up-codes = Fiecare te lasă să intri o dată dacă îți pierzi dispozitivul.
check-up-sessions = Browserele și aplicațiile conectate la contul tău.
check-up-app-passwords = Pentru unelte și boți, în locul parolei tale.
codes-left = Rămase: { $count }

## Email address

email = E-mail
email-address = Adresă de e-mail
confirmed = Confirmată
not-confirmed = Neconfirmată
email-send-confirmation = Trimite un e-mail de confirmare
confirm-email-title = Confirmă adresa de e-mail
email-confirm = Confirmă adresa
confirm-email-required = Ți-am trimis un cod. Contul funcționează după ce îl introduci; altfel va fi șters pe { $time }.
confirm-email-text = Introdu codul trimis la această adresă sau urmează linkul din e-mail.
email-no-code = N-a venit sau nu poți citi acea căsuță? Revino și cere din nou
confirm-email-help = Trimite-l din nou sau corectează adresa
confirm-email-followed = Am urmat linkul din e-mail
email-code-to-old = Am trimis un cod și un link la adresa ta actuală, { $email }. Schimbarea trebuie aprobată de acolo.
email-code-to-new = Am trimis un cod și un link la adresa nouă. Folosirea lor o și confirmă.
email-change-title = Schimbă adresa de e-mail
email-change = Schimbă adresa
email-change-text = Mai întâi trimitem un cod la adresa ta actuală.
email-new = Noua adresă de e-mail
email-lost = Nu pot accesa căsuța actuală
email-lost-hint = Codul ajunge atunci la noua adresă. Timp de 7 zile, cea veche poate anula schimbarea, iar contul nu poate fi șters sau mutat.
email-change-factor = Codurile de conectare prin e-mail se dezactivează. Le poți reactiva după confirmarea noii adrese.
email-optional-hint = Poți lăsa gol dacă ai primit codul la noua adresă.
email-turn-off-codes = Am cerut dezactivarea codurilor prin e-mail

## Handle

handle = Nume de utilizator
handle-text = Ești @{ $handle }. Dacă îl schimbi, cel vechi îți este păstrat 30 de zile.
handle-new = Noul nume de utilizator
handle-rule = Între 3 și 18 litere, cifre sau cratime. Va deveni @{ $example }.
handle-change = Schimbă numele
own-domain-title = Folosește propriul domeniu
own-domain-text = Adaugă o înregistrare DNS TXT cu această valoare la _atproto.<domeniul tău>, apoi introdu domeniul mai sus.

## Password

password = Parolă
current-password = Parola actuală
new-password = Parolă nouă
password-text = Schimbarea ei închide celelalte sesiuni. Parolele de aplicație și cheile de acces rămân valabile.
password-change = Schimbă parola
password-off-title = Renunță la parolă
password-off-text = Cu o cheie de acces îți poți dezactiva parola. Celelalte sesiuni se închid, iar aplicațiile care cer o parolă vor avea nevoie de o parolă de aplicație.
password-turn-off = Dezactivează-mi parola
ask-password-off = Oprești parola? Va fi ștearsă și te vei conecta doar cu cheile de acces.
password-is-off = Parola ta este oprită. Dacă îți pierzi cheile de acces, intri din nou cu un e-mail de la noi și un cod de recuperare.
recovery-code = Cod de recuperare
recovery-codes = Coduri de recuperare
recovery-passwordless-text = Contul tău nu are parolă. Dacă pierzi cheile de acces, ai nevoie de unul dintre aceste coduri și de căsuța de e-mail. Nu vor mai fi afișate.
forgot-title = Ai uitat parola?
forgot-text = Îți trimitem un cod și un link pentru a alege una nouă.
forgot-send = Trimite e-mailul
back-to-sign-in = Înapoi la conectare
reset-title = Alege o parolă nouă
reset-text = Toate sesiunile tale se vor închide.
reset-of = Aici setezi parola pentru @{ $handle }.
reset-set = Setează parola
reset-new-code = Trimite un cod nou
revoke-app-passwords = Revocă și parolele mele de aplicație
reset-app-passwords-hint = Cine ți-a intrat în cont poate să fi creat una. Uneltele și boții tăi vor avea nevoie de altele noi.
reset-keep-passkeys = Păstrează cheile mele de acces
reset-passkeys-hint = Doar dacă știi sigur că nimeni altcineva nu ți-a intrat în cont.
reset-undo = Altcineva a intrat în contul meu: anulează schimbările recente
reset-undo-hint = Se elimină toate cheile de acces și parolele de aplicație. Dacă s-a schimbat ceva în ultimele 7 zile, se anulează și schimbările recente, chiar și ale tale: numele de utilizator revine, iar o aplicație de autentificare din ultimele două săptămâni este eliminată.

## Passkeys

passkeys-title = Chei de acces
passkeys-text = O cheie de acces te conectează cu amprenta, fața sau blocarea ecranului, fără parolă sau cod.
passkey-use = Folosește o cheie de acces
passkey-named = Cheia de acces „{ $name }”
passkey-new = Cheie de acces nouă
passkey-add = Adaugă o cheie de acces
passkey-name-hint = Ca să știi unde se află, de exemplu „Telefon”.
passkey-rename = Redenumește
passkey-remove = Elimină această cheie de acces
ask-remove-passkey = Elimini „{ $name }”? Nu poate fi readusă, dar poți crea alta.
passkey-remove-text = Eliminarea ei deconectează și celelalte browsere și aplicații care s-au conectat cu ea.
passkey-failed = Browserul nu a furnizat nicio cheie de acces. Încearcă din nou sau folosește alt dispozitiv.
passkey-exists = Acest dispozitiv are deja o cheie de acces pentru contul tău.

## Two-factor sign-in

two-factor-title = Conectare în doi pași
two-factor-text = Când este activă, pe lângă parolă se cere un cod. Parolele de aplicație nu au nevoie de el.
two-factor-passwordless = Parola este oprită, deci te conectezi mereu cu o cheie de acces, care ține loc de ambii factori. Codurile de mai jos contează doar dacă setezi din nou o parolă.
required-title = Protejează-ți contul
required-factor = un al doilea factor sau o cheie de acces
required-passkey = o cheie de acces
required-soon = Grupul „{ $group }” cere { $what }. Configurează până la { $time }, altfel sesiunile tale se închid până o faci. Parolele de aplicație funcționează în continuare.
required-now = Grupul „{ $group }” cere { $what }. Configurează pentru a-ți folosi contul în continuare. Parolele de aplicație funcționează în continuare.
required-passkey-text = Conectează-te cu amprenta, fața sau blocarea ecranului. Aplicațiile care nu pot folosi o cheie de acces vor avea nevoie de o parolă de aplicație.
later = Mai târziu
two-factor-sessions = Dispozitivele conectate rămân așa. Vezi-le sau deconectează-le
factor-app = Aplicație de autentificare
factor-email = Cod prin e-mail
app-set-up = Configurează o aplicație
app-text = O aplicație de pe telefon arată un cod nou la fiecare 30 de secunde.
ask-app-off = Oprești aplicația? Codurile ei nu vor mai merge și va trebui configurată din nou.
ask-app-off-operator = { ask-app-off } De asemenea, nu vei mai fi operator și doar linia de comandă te poate numi din nou.
status-of-operator = Ești operator. Cât timp contul este dezactivat nu poți deschide consola, iar după ștergere niciodată.
ask-renew-codes = Creezi coduri noi? Cele păstrate nu vor mai merge.
app-replaces-codes = La activare primești coduri de recuperare noi. Cele salvate nu vor mai funcționa.
app-scan = Scanează cu aplicația de autentificare sau introdu cheia. Apoi introdu codul afișat.
qr-code = Codul QR al cheii
app-open = Deschide într-o aplicație de pe acest dispozitiv
app-code = Codul din aplicație
turn-on = Activează
code-or-recovery = Codul din aplicație sau un cod de recuperare
app-turn-off = Dezactivează aplicația
recovery-renew = Creează coduri de recuperare noi
recovery-title = Păstrează codurile de recuperare
recovery-text = Aplicația de autentificare este activă. Dacă o pierzi, fiecare cod te conectează o dată. Nu vor mai fi afișate.
recovery-saved = Le-am păstrat
email-codes-on = Activează codurile prin e-mail
email-codes-off = Dezactivează codurile prin e-mail
email-codes-text = Îți trimitem un cod la fiecare conectare cu parola.
email-codes-are-on = Pentru oprire e nevoie de un cod din e-mail.
email-codes-ask = Trimite-mi codul
email-codes-confirm-first = Confirmă mai întâi adresa de e-mail

## App passwords

app-passwords-title = Parole de aplicație
app-passwords-text = Dă-i una unei unelte sau unui bot în locul parolei tale. Nu îți poate administra contul și sare peste al doilea pas.
app-password-new = Parolă de aplicație nouă
app-password-name-hint = Ca să știi la ce servește: între 4 și 32 de litere de la A la Z, cifre, spații, puncte, cratime sau liniuțe de subliniere.
app-password-days = Zile până la expirare
app-password-days-hint = Lasă gol ca să nu expire.
app-password-may = Ce poate face
app-password-usual = Totul, în afară de mesaje directe
app-password-read = Doar citire
app-password-post = Doar postare
app-password-earlier = { $preset }. Una nouă ar permite puțin mai mult.
app-password-scope = Sau permisiuni proprii
app-password-scope-hint = Permisiuni OAuth, precum repo:app.bsky.feed.like
app-password-privileged = Permite accesul la mesajele directe
app-password-privileged-hint = Le va putea citi și trimite, chiar dacă în rest doar citește.
ask-revoke-app-password = Revoci „{ $name }”? Ce o folosește va fi deconectat și va avea nevoie de alta.
no-longer-works = Nu mai merge
app-password-create = Creează parola de aplicație
app-password-copy = Copiaz-o acum în „{ $name }”. Nu va mai fi afișată.
direct-messages = Mesaje directe
created = Creată: { $time }
last-used = Ultima folosire: { $time }
never-used = Nefolosită
expires = Expiră: { $time }
expired = A expirat: { $time }

## Sessions

sessions-title = Sesiuni
sessions-text = Locurile unde contul este conectat. Închide-le pe cele necunoscute.
session-current = Aceasta
session-browser = Navigator
session-main-password = Aplicație cu parola principală
session-database = Aplicație cu bază de date
session-app-password = Parola de aplicație „{ $name }”
session-began = Conectare: { $time }
session-end = Închide
sessions-end-others = Închide toate celelalte sesiuni
sessions-lost-title = Ai pierdut un dispozitiv?
sessions-lost-text = Deconectează-te de peste tot, în afară de acest browser.
ask-end-others = Le închizi pe toate? Celelalte browsere și aplicații vor trebui să se conecteze din nou.
sessions-app-passwords-hint = Altfel, uneltele care au una se pot conecta din nou.
login-notices-title = E-mail despre conectări dintr-un browser sau loc nou
login-notices-off = Oprește aceste e-mailuri
login-notices-on = Trimite-mi aceste e-mailuri

## Activity

activity-title = Activitate
activity-text = Conectări și schimbări ale contului, cele mai noi primele.
by-system = Automat
by-admin = De un administrator
wrong-password = Parolă greșită
wrong-code = Cod greșit
replay-ended-session = Sesiunea lui a fost închisă
remark-all = Toate
remark-all-others = Toate, în afară de cea folosită
remark-by-mail = Cu un cod primit prin e-mail
remark-code-reused = Codul ei de conectare a fost folosit de două ori
remark-email-codes-off = Codurile prin e-mail au fost oprite
action-account-created = Cont creat
action-login = Conectare
action-login-failed = Conectare eșuată
action-login-notices-on = E-mailuri despre conectări noi activate
action-login-notices-off = E-mailuri despre conectări noi dezactivate
action-logout = Deconectare
action-refresh-replayed = Un token folosit a fost retrimis și respins
action-password-reset-requested = Resetare a parolei cerută
action-password-changed = Parolă schimbată
action-password-off = Parolă dezactivată
action-email-confirmed = Adresă de e-mail confirmată
action-email-changed = Adresă de e-mail schimbată
action-change-undone = Schimbare anulată
action-app-password-created = Parolă de aplicație creată
action-app-password-revoked = Parolă de aplicație revocată
action-passkey-added = Cheie de acces adăugată
action-passkey-removed = Cheie de acces eliminată
action-status-changed = Stare schimbată
action-content-taken-down = Conținut retras
action-content-restored = Conținut restabilit
action-deletion-scheduled = Ștergere programată
action-deletion-cancelled = Ștergere anulată
action-handle-changed = Nume de utilizator schimbat
action-handle-released = Nume de utilizator eliberat
action-identity-signed = Schimbare de identitate semnată
action-identity-changed = Identitate schimbată
action-sessions-revoked = Sesiuni închise
action-credentials-revoked = Sesiuni și parole de aplicație revocate
action-mail-sent = E-mail trimis
action-invites-created = Coduri de invitație create
action-invites-disabled = Coduri de invitație dezactivate
action-invite-earning-changed = Drept de invitare schimbat
action-second-factor-on = Al doilea factor activat
action-second-factor-off = Al doilea factor dezactivat
action-recovery-code-used = Cod de recuperare folosit
action-recovery-codes-renewed = Coduri de recuperare reînnoite
action-recovery-link-made = Link de recuperare creat
action-recovery-link-revoked = Link de recuperare revocat
action-database-session = Bază de date deschisă
action-host-changed = Gazda datelor schimbată
action-app-authorized = Aplicație permisă
action-app-revoked = Accesul aplicației încheiat
action-operator-added = Rol de operator acordat
action-operator-removed = Rol de operator retras
action-group-joined = Adăugat într-un grup
action-group-left = Scos dintr-un grup
action-group-changed = Grup modificat
action-client-changed = Aplicație modificată
action-openid-keys-replaced = Chei OpenID înlocuite
action-database-changed = Bază de date modificată
action-api-token-created = Token API creat
action-api-token-revoked = Token API revocat
action-group-requirement-missed = Deconectare din cauza cerinței unui grup
action-bulk-takedown = Conturi retrase în bloc
action-bulk-restore = Conturi restabilite în bloc
action-bulk-deletion = Conturi șterse în bloc

## Deactivating and deleting

status = Stare
status-active = activ
status-deactivated = dezactivat
status-taken-down = retras
status-suspended = suspendat
status-deleted = șters
status-title = Dezactivare sau ștergere
deactivate = Dezactivează contul
deactivate-text = Îți ascunde contul până îl reactivezi. Nu se șterge nimic.
ask-deactivate = Dezactivezi contul? Nimeni nu îți va vedea profilul sau postările până îl reactivezi.
deactivated-title = Contul tău este dezactivat
deactivated-text = Nu s-a șters nimic. Reactivează-l ca să-l folosești sau să-i schimbi setările.
deactivated-until = Va fi șters la { $time }. Reactivează-l ca să-l păstrezi.
deactivated-meanwhile = Între timp poți închide sesiunile și revoca parolele de aplicație.
reactivate = Reactivează
delete-title = Șterge contul
delete-text = Îți șterge contul definitiv. Mai întâi îți trimitem un cod.
delete-ask = Trimite-mi un cod de ștergere
delete-warning = Contul @{ $handle } va fi șters, fără cale de întoarcere.
delete-for-good = Șterge-mi contul definitiv

## Taking an account back

undo-title = Nu am fost eu
undo-text = Dacă altcineva a intrat în @{ $handle }, alege aici o parolă nouă. Se vor face și următoarele:
undo-email = Revino la adresa { $email }
undo-handle = Revino la numele de utilizator @{ $handle }
undo-handle-taken = Păstrează numele de utilizator, fiindcă @{ $handle } aparține acum altui cont
undo-password-on = Activează conectarea cu parolă
undo-app = Elimină noua aplicație de autentificare
undo-app-with-code = Elimină noua aplicație de autentificare, dacă dai un cod de recuperare
undo-app-gone = Lasă dezactivată aplicația de autentificare anterioară. A fost eliminată și nu poate reveni, așa că configureaz-o din nou
app-gone = Aplicația de autentificare anterioară a fost eliminată și nu poate reveni, așa că configureaz-o din nou.
undo-codes-back = Anulează codurile de recuperare noi și readu-le pe cele anterioare
undo-codes-void = Anulează toate codurile de recuperare
undo-deletion = Anulează ștergerea contului
undo-passkeys = Elimina toate cheile de acces
undo-sessions = Închide toate sesiunile și revocă parolele de aplicație
undo-unfinished = Anulează codurile trimise prin e-mail și configurările neterminate
undo-own-changes = Nu putem deosebi schimbările tale recente de ale altcuiva, așa că toate sunt anulate. Dispar și propriile chei de acces și parole de aplicație; creează altele după aceea.
undo-code-hint = Un cod salvat funcționează aici, chiar dacă între timp s-au creat altele.
undo-code-for-app = { undo-code-hint } Fără el, noua aplicație de autentificare rămâne activă și poți folosi din nou acest link.
undo-submit = Recuperează-mi contul
recover-title = Recuperează-ți contul
recover-text = Alege o adresă de e-mail și o parolă pentru @{ $handle }. Toate sesiunile se închid, conectarea în doi pași se oprește, iar cheile de acces și parolele de aplicație se anulează.
recovery-link = Link de recuperare

## The console

admin-title = Consolă
admin-code-kept = Ultimul tău cod a expirat. Ce ai trimis este păstrat și se aplică după ce dai unul nou.
admin-accounts = Conturi
admin-account = Cont
admin-audit = Jurnal de audit
admin-operator = Operator
admin-well = În regulă
admin-warning = De verificat
admin-failed = Cu erori
admin-no-answer = Fără răspuns
admin-not-set-up = Neconfigurat
admin-version = Versiunea { $version }
admin-relay = Releu
admin-backup = Ultima copie
admin-new-today = Noi în 24 de ore: { $count }
admin-flood = Înscrierile au epuizat cota acestei ore, deci e nevoie de invitație până la { $time }.
admin-flood-review = Verifică noile conturi
admin-checks = Verificări
admin-checks-passed = Trecute: { $count }
admin-checked = Verificat: { $time }
admin-checking = Verificările sunt în curs.
admin-check-again = Verifică din nou
admin-by-hour = 48 de ore
admin-by-day = 30 de zile
admin-sign-ups = Înscrieri
admin-failed-logins = Conectări eșuate
admin-all = Toate
admin-clear = Șterge filtrele
admin-joined-after = Înscris după
admin-joined-before = Înscris înainte de
admin-time-hint = 3h, 2d sau 2030-01-31 12:00 în UTC
admin-email-domain = Domeniu de e-mail
admin-unconfirmed = Adresă neconfirmată
admin-uninvited = Fără invitație
admin-by-invite = Cu același cod de invitație
admin-range = { $first }–{ $last } din { $count }
admin-on-all = { $action }: toate ({ $count })
admin-delete = Șterge
admin-delete-sure = Înțeleg că nu se poate anula
admin-bulk-take-down = Sunt deconectate și ascunse. Le poți restabili împreună mai târziu.
admin-bulk-restore = Se vor putea conecta și vor fi din nou vizibile.
admin-bulk-delete = Le șterge definitiv, cu tot cu postări. Dacă ai dubii, retrage-le mai întâi.
admin-bulk-none = Niciun cont ales nu ar fi modificat.
admin-bulk-operators = Operatori care se potrivesc, dar sunt exceptați: { $count }
admin-bulk-examples = Câteva, de la primul la ultimul
admin-bulk-host = PDS-ul este anunțat în fundal. Prezentarea arată câte modificări mai așteaptă.
admin-bulk-reverse = Anulează
admin-event = Eveniment
admin-actor = De către
admin-time = Dată
admin-ip = Adresă IP
admin-since = De la
admin-until = Până la
admin-deleted-on = Va fi șters la { $time }
admin-suspend-days = Doar pentru atâtea zile
admin-other-operator = Este un operator. Pierde consola dacă îl retragi sau îi scoți aplicația de autentificare.
admin-make-link = Creează un link de recuperare
ask-admin-make-link = Pentru cine a pierdut și telefonul, și căsuța de e-mail. Oricine are linkul poate prelua contul.
admin-link-made = Dă-l doar titularului contului @{ $handle }. Merge o singură dată, până la { $time }, și nu va mai fi afișat.
ask-admin-revoke = Îl revoci? Doar titularul poate configura altul.
admin-invite-one = Creează un cod de invitație
admin-invite-uses = Utilizări
admin-invite-count = { $count } din { $most }
admin-invite-link = Link de trimis
admin-invite-copy = Copiază linkul
admin-invite-used = epuizat
admin-invite-disabled = dezactivat
admin-invite-disable = Dezactivează
ask-disable-invite = Îl dezactivezi definitiv? Conturile deja admise rămân.
admin-find = Parte din nume sau adresă
admin-search = Caută
admin-invites = Coduri de invitație
admin-invites-count = Câte
admin-invites-uses = Folosiri pentru fiecare
admin-invites-make = Creează coduri
admin-mail = Coada de e-mailuri
admin-mail-waiting = În așteptare: { $count }
admin-mail-tries = Încercări: { $count }. Următoarea: { $time }
admin-host = Conturi: { $accounts }. Schimbări în așteptare: { $backlog }
admin-host-closed = Închisă
admin-take-down = Retrage
admin-reason = Motiv
admin-restore = Restabilește
admin-locked-out = Dacă titularul nu mai are acces
admin-owner-checked = Am verificat că cererea vine de la titular
admin-address-checked = Am verificat că { $email } îi aparține acestei persoane
admin-confirm-address = Confirmă adresa
admin-reset-password = Resetează parola
admin-reset-text = Resetarea încheie toate sesiunile și elimină toate cheile de acces. Revocă și parolele de aplicație dacă altcineva ar fi putut intra în cont.
admin-awaits-host = Gazda nu a preluat încă toate schimbările acestui cont. Continuăm să încercăm.
admin-address-changed = Adresa de e-mail a fost { $email } până de curând. Dacă a schimbat-o un intrus, poate reseta din nou parola, așa că pune-o întâi la loc cu pds-auth account set-email.
admin-new-password = Dă-o titularului contului @{ $handle }, care ar trebui să o schimbe. Nu va mai fi afișată.
admin-remove-factors = Elimină factorii secundari
admin-end-sessions = Închide toate sesiunile
admin-moderation = Moderare
admin-revoke-app-passwords = Revocă și parolele de aplicație ale contului
ask-admin-end-sessions = Le închizi pe toate? Titularul va trebui să se conecteze din nou peste tot.
ask-admin-remove-factors = Îi elimini? Parola singură va fi de ajuns pentru acest cont.
admin-apps = Aplicații
admin-apps-text = Aceste aplicații conectează utilizatorii prin OpenID Connect, de la acest emitent:
admin-app-add = Adaugă o aplicație
admin-app-redirects = URI-uri de redirecționare
admin-app-logouts = Adrese după deconectare
admin-app-backchannel = URI de deconectare back-channel
admin-list-hint = Separă-le prin spații.
admin-app-groups-hint = Doar membrii lor se pot conecta. Fără nicio bifă, poate oricine. Grupurile se creează pe pagina lor.
admin-app-algorithm = Semnătura tokenurilor de identitate
admin-app-jwt = Tokenurile de acces sunt JWT
admin-app-public = Client public, cu PKCE și fără secret
admin-app-secret = Copiază-l acum în aplicație. Nu va mai fi afișat.
admin-app-rotate = Înlocuiește secretul
admin-app-settings = Setări
admin-app-secret-title = Secretul clientului
ask-rotate-secret = Îl înlocuiești? Nimeni nu se poate conecta la aplicație până nu îl primește pe cel nou.
ask-delete-app = Ștergi { $name }? Nu se poate anula.
admin-app-delete = Șterge aplicația
admin-app-delete-sure = Încheie toate sesiunile ei
admin-groups = Grupuri
admin-group = Grup
admin-groups-text = Aplicațiile pot admite după grup, iar un grup poate cere mai mult decât o parolă.
admin-group-create = Creează un grup
admin-group-delete = Șterge grupul
admin-members = Membri
admin-requires = Cere
admin-requires-nothing = doar o parolă
admin-grace = Zile pentru configurare
admin-grace-hint = Cine nu îl are primește un e-mail, apoi este deconectat până îl configurează. La fel și tu. Parolele de aplicație merg în continuare.
ask-no-grace = Deconectezi imediat toți membrii care nu l-au configurat? Dacă ești printre ei, trebuie să-l configurezi înainte să redeschizi consola.
admin-due = Termen: { $time }
admin-unmet = Mai are de configurat { $what }. Termen: { $time }.
admin-group-add = Adaugă în grup
admin-group-remove = Scoate

## Refusals

failed-title = Nu a funcționat
error-request = Cererea nu a putut fi înțeleasă.
error-server = Ceva nu a mers la noi. Încearcă din nou în curând.
error-form-expired = Formularul a expirat sau a venit de pe alt site. Încearcă din nou.
error-sent-already = S-a făcut deja, așa că nu am repetat.
error-under-way = Încă lucrăm la asta. Reîncarcă pagina peste puțin timp.
error-too-many = Prea multe încercări. Reîncearcă în { $count } min.
error-sign-in = Numele și parola nu se potrivesc. O parolă de aplicație nu merge aici.
error-password = Parola nu este corectă pentru acest cont.
error-password-again = Introdu din nou parola pentru a continua.
error-password-length = Parola trebuie să aibă între 8 și 256 de caractere.
error-password-common = Parola este printre cele mai comune; alege alta.
error-password-handle = Parola nu poate fi numele de utilizator.
error-password-email = Parola nu poate fi adresa de e-mail.
error-password-service = Parola nu poate fi numele acestui serviciu.
error-code = Codul este greșit, folosit sau expirat.
error-link = Linkul a fost folosit sau a expirat.
error-signed-out = Sesiunea ta a fost închisă.
error-handle-characters = Înaintea domeniului sunt permise doar litere, cifre și cratime interioare.
error-handle-length = Înaintea domeniului trebuie să fie între 3 și 18 caractere.
error-handle-taken = Numele de utilizator este luat sau rezervat.
error-handle-domain = Numele de utilizator trebuie să se termine în: { $domains }
error-own-domain = Domeniul nu indică spre contul tău: adaugă înregistrarea TXT "did={ $did }" la _atproto.{ $handle }
error-email = Aceasta nu este o adresă de e-mail.
error-email-required = Lipsește noua adresă de e-mail.
error-email-other = Acest cod este pentru schimbarea la altă adresă.
error-email-taken = Adresa aparține altui cont.
error-email-domain = Acest serviciu nu acceptă adrese de e-mail de pe acel domeniu.
error-mail = E-mailul nu a putut fi trimis; încearcă mai târziu.
error-invite = Este necesar un cod de invitație valid.
error-invite-for-now = S-au înscris atât de mulți încât deocamdată e nevoie de un cod de invitație. Fără el, încearcă din nou peste o oră.
error-invite-unknown = Codul de invitație nu există. Verifică dacă este întreg.
error-invite-used = Codul de invitație a fost epuizat. Cere altul.
error-invite-disabled = Codul de invitație a fost retras. Cere altul.
error-challenge = Verificarea antispam a eșuat, a expirat sau a fost deja folosită. Încearcă din nou.
error-number = Introdu un număr întreg de la 1 la { $most }.
error-app-password-name = Numele trebuie să aibă între 4 și 32 de caractere: A–Z, cifre, puncte, liniuțe de subliniere, cratime sau spații interioare.
error-app-password-scope = Trebuie să fie permisiuni OAuth. Nu pot administra contul și nu pot include un set de permisiuni.
error-preset-and-scope = Alege „{ app-password-read }” sau „{ app-password-post }”, ori scrie un domeniu propriu, dar nu ambele.
error-all-spaces = Pentru a permite această aplicație, bifează căsuța despre datele tale private.
error-space-type = Tipul de spațiu { $name } nu a fost găsit. Încearcă din nou sau numește-i colecțiile în domeniul de acces.
error-app-password-exists = Există deja o parolă de aplicație cu acest nume.
error-app-password-limit = Limita parolelor de aplicație este { $count }; revocă mai întâi una.
error-app-not-begun = Nu se configurează nicio aplicație de autentificare.
error-app-on = O aplicație de autentificare este deja activă; dezactiveaz-o mai întâi.
error-app-off = Nicio aplicație de autentificare nu este activă.
error-passkey = Cheia de acces nu a fost acceptată. Poate a fost eliminată sau pagina a stat deschisă prea mult. Încearcă din nou.
error-passkey-new = Noua cheie de acces nu a putut fi verificată sau a durat prea mult. Încearcă din nou.
error-passkey-name = Numele trebuie să aibă între 1 și 64 de caractere.
error-birth-date = Introdu ziua în care te-ai născut.
error-directory-refused = Directorul a refuzat: { $reason }
error-passkey-limit = Un cont poate avea { $count } de chei de acces; elimină mai întâi una.
error-passkeys-off = Cheile de acces au nevoie de un nume de gazdă, iar acest serviciu are doar o adresă IP.
error-last-way-in = Un cont fără parolă trebuie să aibă o cheie de acces.
error-codes-elsewhere = Creează coduri de recuperare noi în pagina de conectare în doi pași.
error-recovery-code = Acest cont nu are parolă, deci pentru a seta una e nevoie și de un cod de recuperare.
error-factor-unconfirmed = Codurile de conectare se trimit doar la o adresă confirmată.
error-no-account = Nu există un astfel de cont.
error-unconfirmed-address = @{ $handle } a dat acea adresă, dar nu a confirmat-o, și poate fi altcineva. Dacă știi contul, indică-l prin numele de utilizator.
error-inactive = Acest cont este { $status }.
error-on-hold = Adresa a fost schimbată fără un cod de la cea veche, așa că până la { $time } contul nu poate fi șters sau mutat.
error-identity-elsewhere = Documentul DID trebuie să indice mai întâi acest server și cheia lui; vezi getRecommendedDidCredentials.
error-request-gone = Cererea a primit deja răspuns sau a expirat. Întoarce-te la aplicație și conectează-te din nou.
error-app-request = Aplicația a trimis o cerere pe care nu o putem accepta. Pentru dezvoltatorii ei: { $reason }
error-client-settings = Aplicația nu este configurată corect. Operatorul acestui serviciu ar vrea să afle asta: { $reason }
error-other-account = Acum este folosit alt cont. Verifică pagina și încearcă din nou.
error-not-operator = Această pagină este pentru operatorii serviciului.
error-passkey-untrusted = Această cheie de acces nu deschide încă consola. Conectează-te cu ea, apoi dă un cod o singură dată.
error-client-name = Numele trebuie să aibă între 1 și 64 de caractere și să nu fie al altei aplicații.
error-redirect-uri = Fiecare URI de redirecționare trebuie să fie un URL complet, precum https://app.example.com/callback, fără fragment, parolă sau metacaracter.
error-backchannel-uri = URI-ul de deconectare back-channel trebuie să fie un singur URL http sau https complet.
error-not-its-address = Contul are altă adresă de e-mail.
error-no-client = Nicio aplicație nu are acest nume sau ID de client.
error-not-member = Acel cont nu este în acel grup.
error-no-group = Acest grup nu există.
error-not-there = Contul nu are așa ceva sau nu mai are.
error-own-account = Acesta este contul tău. Ca să nu te blochezi, modifică-l în paginile contului sau din linia de comandă.
error-time = Scrie data astfel: { admin-time-hint }.
error-ip = Aceasta nu este o adresă IP.
error-bulk-changed = Nu s-a făcut nimic, fiindcă acum se potrivesc alte conturi decât la întrebare. Verifică-le din nou.
error-group-in-use = Grupul are încă membri sau o aplicație îl admite.
error-use-passkey = Grupul „{ $group }” nu permite conectarea doar cu parola. Folosește cheia de acces sau, dacă aplicația nu poate, o parolă de aplicație.
error-set-up-first = Grupul „{ $group }” cere { $what }. Configurează mai întâi la { $url }
error-group-name = Numele unui grup are între 1 și 63 de litere, cifre, cratime sau liniuțe de subliniere interioare.

## Mail with a code

mail-code-confirm = Introdu acest cod pentru a confirma adresa de e-mail a contului @{ $handle }:
mail-code-update-title = Schimbă setările de e-mail
mail-code-update = Introdu acest cod pentru a schimba setările de e-mail ale contului @{ $handle }:
mail-code-update-to = Introdu acest cod pentru a schimba adresa contului @{ $handle } în { $email }:
mail-reset-label = Resetează parola
mail-code-reset = Introdu acest cod pentru a alege o parolă nouă pentru @{ $handle }:
mail-reset-passkeys = Dacă îl introduci într-o aplicație, se șterg și cheile tale de acces. Ca să le păstrezi, folosește linkul de mai jos și bifează „{ reset-keep-passkeys }”.
mail-code-delete = Introdu acest cod pentru a șterge definitiv @{ $handle }:
mail-code-identity-title = Aprobă o schimbare a identității tale
mail-code-identity = Contul poate fi predat definitiv altui server. Introdu acest cod pentru a schimba cheile sau serverul contului @{ $handle }:
mail-code-sign-in-title = Codul tău de conectare
mail-code-sign-in = Introdu acest cod pentru a te conecta ca @{ $handle }:
mail-code-or-link = Codul este valabil { $short }. Acest link este valabil { $long }:
mail-code-or-token = Codul este valabil { $short }. Acesta, mai lung, este valabil { $long }:
mail-not-you-ignore = Dacă nu ai cerut asta, poți ignora acest e-mail.
mail-not-you-keep-code = Dacă nu ai cerut asta, nu da codul nimănui. Dacă este contul tău, altcineva l-ar putea folosi; resetează acum parola:

## Other mail

mail-password-title = Parola ta a fost schimbată
mail-password = Parola contului @{ $handle } a fost schimbată, iar celelalte sesiuni au fost închise.
mail-password-off-title = Parola ta a fost dezactivată
mail-password-off = @{ $handle } se conectează acum cu o cheie de acces, iar celelalte sesiuni au fost închise. O resetare cere acum și un cod de recuperare.
mail-login-title = O conectare nouă la contul tău
mail-login = Cineva s-a conectat ca @{ $handle } dintr-un browser sau loc nou, pe { $time }.
mail-login-advice = Dacă ai fost tu, nu ai nimic de făcut. Trimitem cel mult un astfel de e-mail pe zi. Vezi sesiunile sau oprește aceste e-mailuri:
mail-factor-title = Conectarea în doi pași a fost modificată
mail-factor-on = Pentru @{ $handle } a fost activat acest factor: { $factor }.
mail-factor-on-and-codes = { mail-factor-on } S-au creat coduri de recuperare noi, iar cele vechi nu mai funcționează.
mail-factor-off = Pentru @{ $handle } a fost dezactivat acest factor: { $factor }.
mail-recovery-codes = Au fost create coduri de recuperare noi pentru @{ $handle }. Cele vechi nu mai funcționează.
mail-codes-restored = Codurile de recuperare create recent pentru @{ $handle } nu mai funcționează, fiindcă puteau fi ale altcuiva. Cele anterioare sunt din nou valabile. Pagina pentru doi factori arată câte au rămas și creează altele.
mail-passkey-added-title = A fost adăugată o cheie de acces
mail-passkey-added = O nouă cheie de acces se poate conecta acum ca @{ $handle }, fără parolă sau cod.
mail-passkey-removed-title = A fost eliminată o cheie de acces
mail-passkey-removed = Una sau mai multe chei de acces ale contului @{ $handle } au fost eliminate.
mail-guessed-title = Cineva încearcă să-ți ghicească codul de conectare
mail-guessed = Au fost introduse multe coduri greșite pentru @{ $handle }, așa că încercările sunt blocate o vreme.
mail-guessed-advice = Dacă nu ai fost tu, cineva îți știe parola. Reseteaz-o acum, ceea ce ridică și blocarea:
mail-email-title = Adresa ta de e-mail a fost schimbată
mail-email = Adresa contului @{ $handle } a fost schimbată în { $email }. Aici nu vor mai sosi mesajele lui.
mail-email-and-factor = { mail-email } Codurile de conectare prin e-mail sunt acum dezactivate.
mail-email-gone = Cineva a cerut resetarea parolei la această adresă, dar adresa de e-mail a contului @{ $handle } a fost schimbată.
mail-handle-title = Numele tău de utilizator a fost schimbat
mail-handle = @{ $handle } este acum @{ $new }.
mail-undone-title = Adresa ta de e-mail a fost restabilită
mail-undone = Cineva de la adresa anterioară a contului @{ $handle } a contestat schimbarea. Contul are din nou acea adresă și o parolă nouă.
mail-taken-back = Schimbările recente ale contului @{ $handle } au fost anulate. Contul are această adresă de e-mail și o parolă nouă, iar toate sesiunile, cheile de acces și parolele de aplicație s-au încheiat.
mail-deletion-title = Contul tău va fi șters
mail-deletion = @{ $handle } este dezactivat și va fi șters definitiv la { $time }.
mail-deletion-advice = Ca să-l păstrezi, conectează-te sau resetează parola până atunci. Dacă nu ai cerut asta, fă-le pe amândouă.
mail-deleted-title = Contul tău a fost șters
mail-deleted = @{ $handle } a fost șters, cu adresa de e-mail și parolele lui. Nu se poate anula. Poți folosi această adresă pentru un cont nou.
mail-kem-title = Contul tău are nevoie de o cheie pentru spațiile private
mail-kem-add = Acest server oferă acum spații private. Aplicațiile le pot folosi pentru @{ $handle } doar după ce această cheie publică se află în documentul tău DID, pe care doar tu îl poți schimba. Restul funcționează și fără ea.
mail-kem-how = Adaug-o ca metodă de verificare atproto_kem. Într-un document did:web, aceasta are id-ul #atproto_kem, tipul Multikey și, ca publicKeyMultibase, ceea ce urmează după did:key:.
mail-kem-elsewhere = Acest server oferă acum spații private, dar nu le poate pregăti pentru @{ $handle }, deoarece identitatea ta nu mai indică acest server. Dacă te-ai mutat, nu trebuie să faci nimic.
mail-admin-title = Un mesaj despre contul tău
mail-admin = Mesajul vine de la cei care administrează serviciul.
mail-flood-title = Un val de înscrieri
mail-flood = Înscrierile fără invitație au atins bugetul orar, adică { $count }. Până trece ora, e nevoie de invitație. Verifică noile conturi și blochează-le dacă sunt boți. Trimitem acest e-mail cel mult o dată pe zi.
mail-relay-title = Limita de conturi a releului
mail-relay-near = Acest server are conturi în număr de { $count }, iar { $relay } ar trebui să accepte { $most }. Peste limită, nimeni nu vede postările conturilor noi. Cere operatorului său o limită mai mare.
mail-relay-throttled = Conturi limitate de { $relay }: { $count }. Nimeni nu le vede postările. Consola le numește. Retrage boții sau cere operatorului releului o limită mai mare.
mail-recovery-link = Un operator a creat un link cu care @{ $handle } poate primi o nouă adresă de e-mail și o nouă parolă. Dacă nu l-ai cerut, schimbă-ți parola acum, ceea ce anulează linkul, și anunță operatorul.
mail-test-title = E-mail de test
mail-test = E-mailurile serviciului ajung la tine. Nu ai nimic de făcut.
mail-undo = Dacă nu ai fost tu, acest link anulează schimbarea și închide toate sesiunile. Este valabil până la { $time }:
mail-undo-expired = După acest termen, resetează parola:
mail-undo-address = Dacă nu tu ai schimbat adresa, recuperează contul cu acest link. Este valabil până la { $time }:
mail-not-you-reset = Dacă nu ai fost tu, altcineva se poate conecta la contul tău. Resetează acum parola:
mail-not-you-contact = Dacă nu ai fost tu, anunță-i imediat pe cei care administrează serviciul.
mail-contact = Pentru ajutor: { $addresses }
mail-contact-unknown = Pentru ajutor, contactează-i pe cei care administrează { $service }.
