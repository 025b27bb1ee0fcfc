### German. Model-translated from en.ftl; no native speaker has checked it.

## Small words

continue = Weiter
cancel = Abbrechen
change = Ändern
save = Speichern
confirm = Bestätigen
finished = Fertig
revoke = Widerrufen
open = Öffnen
more-options = Weitere Optionen
manage = Verwalten
review = Prüfen
set-up = Einrichten
copy = Kopieren
copied = Kopiert
download = Herunterladen
none-yet = Noch keine
older = Ältere Einträge
previous = Zurück
next = Weiter
selected = Ausgewählt
select-all = Alle auf dieser Seite auswählen
beside = { $first } · { $next }
plot-summary = insgesamt { $count }, höchstens { $most }
none = Keine.
off = Aus
on = An
any = beliebig
any-service = Jeder Dienst
any-request = jede Anfrage
any-file = Dateien jeder Art
name = Name
code = Code
error = Fehler
list = { $first }, { $next }
list-end = { $first } und { $last }
aside = { $text } ({ $aside })
pair = { $name }: { $value }
device = { $browser } unter { $system }
device-at = { $device } · { $address }

## Times

months = Januar Februar März April Mai Juni Juli August September Oktober November Dezember
date = { $day }. { $month } { $year }, { $time } UTC
just-now = gerade eben
minutes-ago = { $count ->
    [one] vor { $count } Minute
   *[other] vor { $count } Minuten
}
hours-ago = { $count ->
    [one] vor { $count } Stunde
   *[other] vor { $count } Stunden
}
days-ago = { $count ->
    [one] vor { $count } Tag
   *[other] vor { $count } Tagen
}
minutes = { $count ->
    [one] { $count } Minute
   *[other] { $count } Minuten
}
hours = { $count ->
    [one] { $count } Stunde
   *[other] { $count } Stunden
}

## Around every page

sign-out = Abmelden
show-password = Anzeigen
hide-password = Verbergen
footer-home = Startseite
footer-support = Hilfe
footer-terms = Nutzungsbedingungen
footer-privacy = Datenschutzerklärung
overview = Übersicht
menu = Menü
nav-profile = Kontodaten
nav-signing-in = Anmeldung
nav-access = Zugriff
your-password = Dein Passwort
password-again-hint = Nach 15 Minuten fragen wir erneut.
new-password-hint = Mindestens 8 Zeichen. Gut sind ein paar Wörter ohne Zusammenhang.
mailed-code = Code aus der E-Mail
done-created = Willkommen. Dein Konto ist bereit.
done-saved = Gespeichert.
done-changed-meanwhile = Nichts wurde gespeichert, da dies inzwischen anderswo geändert wurde. Wiederhole deine Änderung.
done-mailed = Wir haben dir eine E-Mail mit Code und Link geschickt.
done-maybe-mailed = Falls es zu dieser Adresse ein Konto gibt, ist eine E-Mail mit Code und Link unterwegs.
done-confirmed = Deine E-Mail-Adresse ist bestätigt.
done-address = Deine E-Mail-Adresse ist geändert.
done-address-but-factor = { done-address } Anmeldecodes per E-Mail sind jetzt aus. Schalte sie wieder ein, sobald sie bestätigt ist.
done-password = Dein Passwort ist geändert, und andere Sitzungen sind beendet.
done-undone = Die letzten Änderungen sind zurückgenommen. Melde dich mit dem neuen Passwort an und prüfe die letzten Aktivitäten.
done-recovered = Dein Konto gehört wieder dir. Melde dich mit dem neuen Passwort an, bestätige deine Adresse und schütze es neu.
done-undone-app-gone = { done-undone } { app-gone }
done-undone-but-app = Alle sind abgemeldet und dein Passwort ist gesetzt, aber die neue Authenticator-App ist noch an. Ist sie nicht deine, öffne den Link „Das war ich nicht“ in deiner Mail und gib einen Wiederherstellungscode ein.
done-nothing-undone = Dein Passwort ist gesetzt, und alle Sitzungen, Passkeys und App-Passwörter sind beendet. Keine Änderung war neu genug, um sie zurückzunehmen. Wenn noch etwas nicht stimmt, wende dich an die Betreiber dieses Dienstes.
done-revoked = Widerrufen.
done-but-host = { $done } Der Server mit deinen Beiträgen kann eine bisher angemeldete App noch bis zu { $time } akzeptieren.
done-signed-out = Du bist abgemeldet.
done-one-signed-out = Dieses Konto ist abgemeldet. Ein anderes ist in diesem Browser noch angemeldet.
done-nobody-signed-in = In diesem Browser ist niemand angemeldet. Welche Apps noch angemeldet sind, siehst du nach der Anmeldung bei deinen Sitzungen.
done-deleted = Dein Konto ist gelöscht.
done-app-left = Die App wartet nicht mehr. Kehre zu ihr zurück und melde dich erneut an, um sie zu nutzen.
done-link-of-another = Dieser Link gehört zu einem anderen Konto. Melde dich dort an, um fortzufahren.
for-app = Weiter zu: { $app }
for-local-program = Weiter zu einem Programm auf deinem Gerät
not-found-title = Diese Seite gibt es nicht
not-found-text = Wenn du einem Link aus einer E-Mail gefolgt bist, prüfe, ob er vollständig ist.
request-gone-title = Kehre zur App zurück

## Signing in and up

about = Dieser Server führt Konten für das AT Protocol, das Netzwerk hinter Bluesky. Gib in einer App diese Adresse als Hosting-Anbieter an:
go-to-account = Zu deinem Konto
request-id = Wenn du um Hilfe bittest, gib diese Kennung an: { $id }
sign-in = Anmelden
identifier = Handle oder E-Mail-Adresse
remember-me = Angemeldet bleiben
use-another-account = Anderes Konto verwenden
code-title = Gib deinen Code ein
code-hint = Aus deiner Authenticator-App oder unserer E-Mail. Ein Wiederherstellungscode geht auch.
code-hint-app = Aus deiner Authenticator-App. Ein Wiederherstellungscode geht auch.
code-hint-mail = Wir haben ihn gerade an die Adresse des Kontos geschickt.
code-for = Du meldest dich als @{ $handle } an.
code-again = Keine E-Mail? Fang für einen neuen Code noch mal an
start-again = Von vorn beginnen
sign-up-title = Konto erstellen
sign-up = Konto erstellen
sign-up-with-passkey = Stattdessen Passkey verwenden
challenge-working = Dein Browser zeigt gerade, dass er kein Spam-Bot ist. Das dauert kurz und braucht JavaScript.
challenge-passed = Dein Browser hat die Prüfung bestanden.
invite-code = Einladungscode
have-account = Ich habe schon ein Konto

## Consent

consent-title = Diese App zulassen?
consent-unknown = Fahre nur fort, wenn du dieser Adresse vertraust. Als @{ $handle } könnte sie:
consent-trusted = Dieser Dienst vertraut der App. Als @{ $handle } könnte sie:
consent-local = Fahre nur fort, wenn du es selbst gestartet hast. Als @{ $handle } könnte es:
local-program = Ein Programm auf deinem Gerät
allow = Zulassen
deny = Ablehnen
take-care = Vorsicht
share-email = Meine E-Mail-Adresse freigeben
share-and-change-email = Sie darf meine E-Mail-Adresse sehen und ändern
app-terms = Ihre Nutzungsbedingungen
app-privacy = Ihre Datenschutzerklärung
may-change-email = Deine E-Mail-Adresse ändern
may-change-email-detail = Wer dieses Postfach liest, kann dein Passwort zurücksetzen.
may-identity = Deine Identität übernehmen
may-identity-detail = Mit einem Code, den wir dir schicken, könnte dein Konto endgültig umgezogen werden.
may-replace-data = Alle deine öffentlichen Daten ersetzen
may-deactivate = Dein Konto deaktivieren
may-change-handle = Dein Handle ändern
may-all-records = Öffentliche Daten jeder App schreiben
may-messages = Deine Direktnachrichten nutzen
may-databases = Deine Daten in anderen Apps dieses Dienstes nutzen
may-everything = In deinem Namen posten und handeln
may-everything-detail = Öffentliche Daten erstellen, ändern und löschen, Dateien hochladen, deine Vorlieben lesen und andere Dienste nutzen. Keine Direktnachrichten oder Kontoeinstellungen.
may-records = { $count ->
    [one] { $count } Art öffentlicher Daten schreiben
   *[other] { $count } Arten öffentlicher Daten schreiben
}
may-write = { $kinds } schreiben
kind-posts = Beiträge
kind-follows = Follows
kind-likes = Likes
kind-reposts = Reposts
kind-profile = Profilangaben
kind-blocks = Blockierungen
kind-lists = Listen
kind-reply-rules = Regeln für Antworten und Zitate
kind-feeds = Feeds
kind-starter-packs = Startpakete
kind-live-status = Live-Status
kind-others = { $count ->
    [one] { $count } weitere Art öffentlicher Daten
   *[other] { $count } weitere Arten öffentlicher Daten
}
may-requests = Andere Dienste in deinem Namen nutzen
may-upload = Dateien hochladen
may-own-spaces = Deine privaten Daten nutzen: { $kind }
may-spaces-of = Private Daten nutzen, die { $owner } mit dir teilt: { $kind }
may-shared-spaces = Deine privaten Daten und alles nutzen, was andere mit dir teilen: { $kind }
may-all-spaces = Alle deine privaten Daten nutzen, in jeder App
may-all-spaces-detail = Dazu gehört alles, was andere privat mit dir teilen. Nur sehr wenige Apps brauchen das.
all-spaces-accept = Mir ist klar, dass sie auf alle meine privaten Daten zugreifen kann
space-any-kind = jede Art
space-only = Nur der Bereich mit dem Namen { $key }
space-read = Alles darin lesen, auch was andere geschrieben haben
space-read-own = Nur lesen, was du geschrieben hast
space-create = Solche Bereiche erstellen
space-update = Solche Bereiche ändern, und wer Zugang dazu hat
space-delete = Solche Bereiche löschen
may-know-you = Wissen, wer du bist
may-know-you-detail = Dein Handle und deine feste ID, die öffentlich sind.
may-see-email = Deine E-Mail-Adresse sehen
may-see-groups = Sehen, in welchen Gruppen du bist
verb-create = erstellen
verb-update = ändern
verb-delete = löschen
other-account-text = Du bist als @{ $handle } angemeldet, aber die App fragt nach { $wanted }.
sign-in-as = Als { $wanted } anmelden
back-to-app = Zurück zur App
not-admitted-title = Kein Zugang zu dieser App
not-admitted-text = @{ $handle } ist in keiner Gruppe, die { $app } nutzen darf. Der Betreiber dieses Dienstes kann dich hinzufügen.
sign-out-question = @{ $handle } in diesem Browser von diesem Dienst abmelden?
sign-out-which = Welches Konto möchtest du in diesem Browser von diesem Dienst abmelden?
sign-out-all = Alle abmelden

## The overview

account-title = Dein Konto
permanent-id = Feste ID
joined = Dabei seit
birth-date = Geburtsdatum
birth-date-hint = Die Bluesky-App braucht es. Es ist nicht öffentlich.
two-factor-none = Dein Passwort allein genügt zur Anmeldung.
check-up-title = Sicherheitscheck
check-up-done = Alles in Ordnung
check-up-steps = { $count ->
    [one] { $count } offener Schritt
   *[other] { $count } offene Schritte
}
check-up-email = Darüber kommst du wieder in dein Konto.
check-up-passkey = Melde dich per Fingerabdruck, Gesicht oder Displaysperre an.
check-up-codes = Jeder lässt dich einmal hinein, falls du dein Gerät verlierst.
check-up-sessions = Die Browser und Apps, in denen du angemeldet bist.
check-up-app-passwords = Für Tools und Bots, statt deines Passworts.
codes-left = Noch { $count }

## Email address

email = E-Mail
email-address = E-Mail-Adresse
confirmed = Bestätigt
not-confirmed = Nicht bestätigt
email-send-confirmation = Bestätigungsmail senden
confirm-email-title = Bestätige deine E-Mail-Adresse
email-confirm = Adresse bestätigen
confirm-email-required = Wir haben dir einen Code geschickt. Dein Konto funktioniert, sobald du ihn eingibst, und wird sonst am { $time } gelöscht.
confirm-email-text = Gib den Code ein, den wir an diese Adresse geschickt haben, oder folge dem Link in der E-Mail.
email-no-code = Keine E-Mail, oder kein Zugang zu dem Postfach? Zurück und neu anfordern
confirm-email-help = Erneut senden oder die Adresse korrigieren
confirm-email-followed = Ich bin dem Link in der E-Mail gefolgt
email-code-to-old = Wir haben einen Code und einen Link an deine bisherige Adresse { $email } geschickt. Von dort muss die Änderung bestätigt werden.
email-code-to-new = Wir haben einen Code und einen Link an die neue Adresse geschickt. Damit wird sie zugleich bestätigt.
email-change-title = E-Mail-Adresse ändern
email-change = Adresse ändern
email-change-text = Wir schicken zuerst einen Code an deine bisherige Adresse.
email-new = Neue E-Mail-Adresse
email-lost = Ich komme nicht an mein Postfach
email-lost-hint = Der Code geht dann an die neue Adresse. 7 Tage lang kann die alte die Änderung zurücknehmen, und das Konto lässt sich weder löschen noch umziehen.
email-change-factor = Das schaltet Anmeldecodes per E-Mail aus. Sobald die neue Adresse bestätigt ist, kannst du sie wieder einschalten.
email-optional-hint = Das kann leer bleiben, wenn der Code an die neue Adresse kam.
email-turn-off-codes = Ich wollte Anmeldecodes per E-Mail ausschalten

## Handle

handle = Handle
handle-text = Du bist @{ $handle }. Nach einer Änderung bleibt das alte Handle 30 Tage für dich reserviert.
handle-new = Neues Handle
handle-rule = 3 bis 18 Buchstaben, Ziffern oder Bindestriche. Daraus wird @{ $example }.
handle-change = Handle ändern
own-domain-title = Eigene Domain verwenden
own-domain-text = Lege unter _atproto.<deine Domain> einen DNS-TXT-Eintrag mit diesem Wert an und gib dann oben die Domain ein.

## Password

password = Passwort
current-password = Aktuelles Passwort
new-password = Neues Passwort
password-text = Eine Änderung beendet deine anderen Sitzungen. App-Passwörter und Passkeys gelten weiter.
password-change = Passwort ändern
password-off-title = Ohne Passwort auskommen
password-off-text = Mit einem Passkey kannst du dein Passwort abschalten. Das beendet deine anderen Sitzungen, und Apps, die nach einem Passwort fragen, brauchen dann ein App-Passwort.
password-turn-off = Mein Passwort abschalten
ask-password-off = Passwort ausschalten? Es wird gelöscht, und du meldest dich nur noch mit Passkeys an.
password-is-off = Dein Passwort ist aus. Wenn du deine Passkeys verlierst, kommst du mit einer E-Mail von uns und einem Wiederherstellungscode wieder hinein.
recovery-code = Wiederherstellungscode
recovery-codes = Wiederherstellungscodes
recovery-passwordless-text = Dein Konto hat kein Passwort. Verlierst du deine Passkeys, brauchst du einen dieser Codes und dein Postfach. Sie werden nicht noch einmal angezeigt.
forgot-title = Passwort vergessen?
forgot-text = Wir schicken dir einen Code und einen Link, um ein neues festzulegen.
forgot-send = E-Mail senden
back-to-sign-in = Zurück zur Anmeldung
reset-title = Neues Passwort festlegen
reset-text = Das meldet dich überall ab.
reset-of = Das setzt das Passwort von @{ $handle }.
reset-set = Passwort festlegen
reset-new-code = Neuen Code senden
revoke-app-passwords = Auch meine App-Passwörter widerrufen
reset-app-passwords-hint = Wer in dein Konto kam, könnte eines erstellt haben. Deine Tools und Bots brauchen dann neue.
reset-keep-passkeys = Meine Passkeys behalten
reset-passkeys-hint = Nur, wenn sicher niemand sonst in deinem Konto war.
reset-undo = Jemand anderes war in meinem Konto: die letzten Änderungen zurücknehmen
reset-undo-hint = Das entfernt alle Passkeys und App-Passwörter. Wurde in den letzten 7 Tagen etwas geändert, nimmt es auch die letzten Änderungen zurück, selbst deine eigenen: Das Handle wird wiederhergestellt und eine Authenticator-App aus den letzten zwei Wochen entfernt.

## Passkeys

passkeys-title = Passkeys
passkeys-text = Mit einem Passkey meldest du dich per Fingerabdruck, Gesicht oder Displaysperre an, ohne Passwort oder Code.
passkey-use = Passkey verwenden
passkey-named = Passkey „{ $name }“
passkey-new = Neuer Passkey
passkey-add = Passkey hinzufügen
passkey-name-hint = Damit du weißt, wo er liegt, etwa „Handy“.
passkey-rename = Umbenennen
passkey-remove = Diesen Passkey entfernen
ask-remove-passkey = „{ $name }“ entfernen? Er lässt sich nicht zurückholen, du kannst aber einen neuen anlegen.
passkey-remove-text = Wenn du ihn entfernst, werden auch die anderen Browser und Apps abgemeldet, die sich damit angemeldet haben.
passkey-failed = Dein Browser hat keinen Passkey geliefert. Versuche es erneut oder nimm ein anderes Gerät.
passkey-exists = Dieses Gerät hat schon einen Passkey für dein Konto.

## Two-factor sign-in

two-factor-title = Zwei-Faktor-Anmeldung
two-factor-text = Damit braucht die Anmeldung mit Passwort zusätzlich einen Code. App-Passwörter brauchen keinen.
two-factor-passwordless = Dein Passwort ist aus. Du meldest dich also immer mit einem Passkey an, der als beide Faktoren zählt. Die Codes unten zählen erst, wenn du wieder ein Passwort setzt.
required-title = Schütze dein Konto
required-factor = einen zweiten Faktor oder einen Passkey
required-passkey = einen Passkey
required-soon = Die Gruppe „{ $group }“ verlangt { $what }. Richte das bis { $time } ein, sonst wirst du abgemeldet, bis du es tust. App-Passwörter funktionieren weiter.
required-now = Die Gruppe „{ $group }“ verlangt { $what }. Richte das ein, um dein Konto weiter zu nutzen. App-Passwörter funktionieren weiter.
required-passkey-text = Melde dich mit Fingerabdruck, Gesicht oder Displaysperre an. Apps, die keinen Passkey nutzen können, brauchen dann ein App-Passwort.
later = Später
two-factor-sessions = Angemeldete Geräte bleiben angemeldet. Ansehen oder abmelden
factor-app = Authenticator-App
factor-email = Code per E-Mail
app-set-up = App einrichten
app-text = Eine App auf deinem Handy zeigt alle 30 Sekunden einen neuen Code.
ask-app-off = App ausschalten? Ihre Codes gelten dann nicht mehr, und du müsstest sie neu einrichten.
ask-app-off-operator = { ask-app-off } Außerdem bist du dann kein Betreiber mehr, und nur die Kommandozeile kann das wieder ändern.
status-of-operator = Du bist Betreiber. Solange dein Konto deaktiviert ist, kannst du die Konsole nicht öffnen, und nach dem Löschen nie wieder.
ask-renew-codes = Neue Codes erstellen? Die bisher gesicherten gelten dann nicht mehr.
app-replaces-codes = Beim Einschalten bekommst du neue Wiederherstellungscodes. Die gespeicherten gelten dann nicht mehr.
app-scan = Scanne das mit deiner Authenticator-App oder tippe den Schlüssel ein. Gib dann den angezeigten Code ein.
qr-code = QR-Code des Schlüssels
app-open = In einer App auf diesem Gerät öffnen
app-code = Code aus der App
turn-on = Einschalten
code-or-recovery = Code aus der App oder Wiederherstellungscode
app-turn-off = App ausschalten
recovery-renew = Neue Wiederherstellungscodes erstellen
recovery-title = Sichere deine Wiederherstellungscodes
recovery-text = Deine Authenticator-App ist eingeschaltet. Falls du sie verlierst, meldet dich jeder dieser Codes einmal an. Sie werden nicht noch einmal angezeigt.
recovery-saved = Ich habe sie gesichert
email-codes-on = Codes per E-Mail einschalten
email-codes-off = Codes per E-Mail ausschalten
email-codes-text = Wir mailen dir bei jeder Anmeldung mit Passwort einen Code.
email-codes-are-on = Zum Ausschalten brauchst du einen Code aus deinem Postfach.
email-codes-ask = Code zusenden
email-codes-confirm-first = Bestätige zuerst deine E-Mail-Adresse

## App passwords

app-passwords-title = App-Passwörter
app-passwords-text = Gib einem Tool oder Bot eines statt deines Passworts. Es kann dein Konto nicht verwalten und umgeht die Zwei-Faktor-Anmeldung.
app-password-new = Neues App-Passwort
app-password-name-hint = Damit du weißt, wofür es ist: 4 bis 32 Buchstaben von A bis Z, Ziffern, Leerzeichen, Punkte, Binde- oder Unterstriche.
app-password-days = Tage bis zum Ablauf
app-password-days-hint = Leer lassen für nie.
app-password-may = Was es darf
app-password-usual = Alles außer Direktnachrichten
app-password-read = Nur lesen
app-password-post = Nur posten
app-password-earlier = { $preset }. Ein neues würde etwas mehr erlauben.
app-password-scope = Oder eigene Berechtigungen
app-password-scope-hint = OAuth-Berechtigungen, etwa repo:app.bsky.feed.like
app-password-privileged = Zugriff auf Direktnachrichten erlauben
app-password-privileged-hint = Es kann sie dann lesen und senden, auch wenn es sonst nur lesen darf.
ask-revoke-app-password = „{ $name }“ widerrufen? Was es nutzt, wird abgemeldet und braucht ein neues.
no-longer-works = Gilt nicht mehr
app-password-create = App-Passwort erstellen
app-password-copy = Kopiere es jetzt in „{ $name }“. Es wird nicht noch einmal angezeigt.
direct-messages = Direktnachrichten
created = Erstellt: { $time }
last-used = Zuletzt benutzt: { $time }
never-used = Nie benutzt
expires = Läuft ab: { $time }
expired = Abgelaufen: { $time }

## Sessions

sessions-title = Sitzungen
sessions-text = Hier bist du angemeldet. Beende, was du nicht kennst.
session-current = Diese hier
session-browser = Browser
session-main-password = App mit deinem Hauptpasswort
session-database = App mit Datenbank
session-app-password = App-Passwort „{ $name }“
session-began = Angemeldet: { $time }
session-end = Beenden
sessions-end-others = Alle anderen Sitzungen beenden
sessions-lost-title = Gerät verloren?
sessions-lost-text = Melde dich überall ab, außer in diesem Browser.
ask-end-others = Alle beenden? Alle anderen Browser und Apps müssen sich neu anmelden.
sessions-app-passwords-hint = Sonst können sich Tools, die eines haben, wieder anmelden.
login-notices-title = Mail bei Anmeldungen von einem neuen Browser oder Ort
login-notices-off = Diese Mails abbestellen
login-notices-on = Diese Mails erhalten

## Activity

activity-title = Aktivität
activity-text = Anmeldungen und Änderungen an deinem Konto, neueste zuerst.
by-system = Automatisch
by-admin = Durch die Verwaltung
wrong-password = Falsches Passwort
wrong-code = Falscher Code
replay-ended-session = Seine Sitzung wurde beendet
remark-all = Alle
remark-all-others = Alle außer der gerade genutzten
remark-by-mail = Mit einem Code per E-Mail
remark-code-reused = Ihr Anmeldecode wurde zweimal verwendet
remark-email-codes-off = Codes per E-Mail wurden ausgeschaltet
action-account-created = Konto erstellt
action-login = Angemeldet
action-login-failed = Anmeldung fehlgeschlagen
action-login-notices-on = Mails zu neuen Anmeldungen eingeschaltet
action-login-notices-off = Mails zu neuen Anmeldungen abgeschaltet
action-logout = Abgemeldet
action-refresh-replayed = Ein benutztes Token wurde erneut gesendet und abgelehnt
action-password-reset-requested = Zurücksetzen des Passworts angefordert
action-password-changed = Passwort geändert
action-password-off = Passwort abgeschaltet
action-email-confirmed = E-Mail-Adresse bestätigt
action-email-changed = E-Mail-Adresse geändert
action-change-undone = Änderung zurückgenommen
action-app-password-created = App-Passwort erstellt
action-app-password-revoked = App-Passwort widerrufen
action-passkey-added = Passkey hinzugefügt
action-passkey-removed = Passkey entfernt
action-status-changed = Status geändert
action-content-taken-down = Inhalt gesperrt
action-content-restored = Inhalt wiederhergestellt
action-deletion-scheduled = Löschung geplant
action-deletion-cancelled = Löschung abgesagt
action-handle-changed = Handle geändert
action-handle-released = Handle freigegeben
action-identity-signed = Identitätsänderung signiert
action-identity-changed = Identität geändert
action-sessions-revoked = Sitzungen beendet
action-credentials-revoked = Sitzungen und App-Passwörter widerrufen
action-mail-sent = E-Mail gesendet
action-invites-created = Einladungscodes erstellt
action-invites-disabled = Einladungscodes gesperrt
action-invite-earning-changed = Einladungsrecht geändert
action-second-factor-on = Zweiter Faktor eingeschaltet
action-second-factor-off = Zweiter Faktor ausgeschaltet
action-recovery-code-used = Wiederherstellungscode benutzt
action-recovery-codes-renewed = Wiederherstellungscodes erneuert
action-recovery-link-made = Wiederherstellungslink erstellt
action-recovery-link-revoked = Wiederherstellungslink widerrufen
action-database-session = Datenbank geöffnet
action-host-changed = Datenhost geändert
action-app-authorized = App zugelassen
action-app-revoked = Zugriff einer App beendet
action-operator-added = Zum Betreiber ernannt
action-operator-removed = Nicht mehr Betreiber
action-group-joined = Zu einer Gruppe hinzugefügt
action-group-left = Aus einer Gruppe entfernt
action-group-changed = Gruppe geändert
action-client-changed = App geändert
action-openid-keys-replaced = OpenID-Schlüssel ersetzt
action-database-changed = Datenbank geändert
action-api-token-created = API-Token erstellt
action-api-token-revoked = API-Token widerrufen
action-group-requirement-missed = Wegen der Vorgabe einer Gruppe abgemeldet
action-bulk-takedown = Konten gemeinsam gesperrt
action-bulk-restore = Konten gemeinsam wiederhergestellt
action-bulk-deletion = Konten gemeinsam gelöscht

## Deactivating and deleting

status = Status
status-active = aktiv
status-deactivated = deaktiviert
status-taken-down = gesperrt
status-suspended = vorübergehend gesperrt
status-deleted = gelöscht
status-title = Deaktivieren oder löschen
deactivate = Konto deaktivieren
deactivate-text = Verbirgt dein Konto, bis du es reaktivierst. Nichts wird gelöscht.
ask-deactivate = Konto deaktivieren? Niemand sieht dein Profil oder deine Beiträge, bis du es reaktivierst.
deactivated-title = Dein Konto ist deaktiviert
deactivated-text = Nichts wurde gelöscht. Reaktiviere es, um es zu nutzen oder Einstellungen zu ändern.
deactivated-until = Es wird am { $time } gelöscht. Reaktiviere es, um es zu behalten.
deactivated-meanwhile = Sitzungen beenden und App-Passwörter widerrufen kannst du weiterhin.
reactivate = Reaktivieren
delete-title = Konto löschen
delete-text = Löscht dein Konto endgültig. Zuerst schicken wir dir einen Code.
delete-ask = Löschcode zusenden
delete-warning = Das löscht @{ $handle } und lässt sich nicht rückgängig machen.
delete-for-good = Mein Konto endgültig löschen

## Taking an account back

undo-title = Das war ich nicht
undo-text = Falls jemand anderes in @{ $handle } gelangt ist, lege hier ein neues Passwort fest. Das wird außerdem:
undo-email = Die E-Mail-Adresse auf { $email } zurücksetzen
undo-handle = Das Handle auf @{ $handle } zurücksetzen
undo-handle-taken = Das Handle belassen, weil @{ $handle } jetzt einem anderen Konto gehört
undo-password-on = Die Anmeldung mit Passwort einschalten
undo-app = Die neue Authenticator-App entfernen
undo-app-with-code = Die neue Authenticator-App entfernen, wenn du einen Wiederherstellungscode angibst
undo-app-gone = Deine frühere Authenticator-App aus lassen. Sie wurde entfernt und lässt sich nicht wiederherstellen; richte sie neu ein
app-gone = Deine frühere Authenticator-App wurde entfernt und lässt sich nicht wiederherstellen; richte sie neu ein.
undo-codes-back = Die neuen Wiederherstellungscodes entwerten und deine früheren zurückholen
undo-codes-void = Alle Wiederherstellungscodes entwerten
undo-deletion = Die Löschung des Kontos absagen
undo-passkeys = Alle Passkeys entfernen
undo-sessions = Alle abmelden und alle App-Passwörter widerrufen
undo-unfinished = Alle gemailten Codes und unfertigen Einrichtungen verwerfen
undo-own-changes = Wir können deine letzten Änderungen nicht von fremden unterscheiden, daher werden alle zurückgenommen. Auch deine eigenen Passkeys und App-Passwörter fallen weg; erstelle danach neue.
undo-code-hint = Ein gespeicherter Code gilt hier, auch wenn inzwischen neue erstellt wurden.
undo-code-for-app = { undo-code-hint } Ohne Code bleibt die neue Authenticator-App an, und du kannst diesen Link erneut verwenden.
undo-submit = Mein Konto zurückholen
recover-title = Zurück in dein Konto
recover-text = Wähle eine E-Mail-Adresse und ein Passwort für @{ $handle }. Das meldet alle ab, schaltet die Zwei-Faktor-Anmeldung aus und beendet alle Passkeys und App-Passwörter.
recovery-link = Wiederherstellungslink

## The console

admin-title = Konsole
admin-code-kept = Dein letzter Code ist abgelaufen. Was du gesendet hast, bleibt erhalten und wird mit einem neuen Code ausgeführt.
admin-accounts = Konten
admin-account = Konto
admin-audit = Protokoll
admin-operator = Betreiber
admin-well = In Ordnung
admin-warning = Bitte prüfen
admin-failed = Gestört
admin-no-answer = Keine Antwort
admin-not-set-up = Nicht eingerichtet
admin-version = Version { $version }
admin-relay = Relay
admin-backup = Letzte Sicherung
admin-new-today = Neu in 24 Stunden: { $count }
admin-flood = Die Registrierungen haben das Budget dieser Stunde aufgebraucht. Bis { $time } ist eine Einladung nötig.
admin-flood-review = Neue Konten prüfen
admin-checks = Prüfungen
admin-checks-passed = Bestanden: { $count }
admin-checked = Geprüft: { $time }
admin-checking = Die Prüfungen laufen noch.
admin-check-again = Erneut prüfen
admin-by-hour = 48 Stunden
admin-by-day = 30 Tage
admin-sign-ups = Registrierungen
admin-failed-logins = Fehlgeschlagene Anmeldungen
admin-all = Alle
admin-clear = Filter löschen
admin-joined-after = Beigetreten nach
admin-joined-before = Beigetreten vor
admin-time-hint = 3h, 2d oder 2030-01-31 12:00 in UTC
admin-email-domain = E-Mail-Domain
admin-unconfirmed = Adresse nicht bestätigt
admin-uninvited = Ohne Einladung
admin-by-invite = Mit einem bestimmten Einladungscode
admin-range = { $first }–{ $last } von { $count }
admin-on-all = { $action }: alle { $count }
admin-delete = Löschen
admin-delete-sure = Ich weiß, dass sich das nicht rückgängig machen lässt
admin-bulk-take-down = Sie werden abgemeldet und verborgen. Du kannst sie später gemeinsam wiederherstellen.
admin-bulk-restore = Sie können sich wieder anmelden und sind wieder sichtbar.
admin-bulk-delete = Das löscht sie und ihre Beiträge endgültig. Im Zweifel sperre sie zuerst.
admin-bulk-none = Es ist kein Konto gewählt, das sich dadurch ändern würde.
admin-bulk-operators = Passende Betreiber, die ausgenommen bleiben: { $count }
admin-bulk-examples = Einige davon, vom ersten bis zum letzten
admin-bulk-host = Der PDS erfährt es im Hintergrund. Die Übersicht zeigt, wie viele Änderungen noch warten.
admin-bulk-reverse = Rückgängig machen
admin-event = Ereignis
admin-actor = Von
admin-time = Zeit
admin-ip = IP-Adresse
admin-since = Ab
admin-until = Bis
admin-deleted-on = Wird am { $time } gelöscht
admin-suspend-days = Nur für so viele Tage
admin-other-operator = Das ist ein Betreiber. Er verliert die Konsole, wenn du ihn sperrst oder seine Authenticator-App entfernst.
admin-make-link = Wiederherstellungslink erstellen
ask-admin-make-link = Für jemanden, der Telefon und Postfach verloren hat. Wer den Link hat, kann das Konto übernehmen.
admin-link-made = Gib das nur dem Inhaber von @{ $handle }. Es funktioniert einmal, bis { $time }, und wird nicht wieder angezeigt.
ask-admin-revoke = Widerrufen? Nur der Inhaber kann Ersatz einrichten.
admin-invite-one = Einladungscode erstellen
admin-invite-uses = Verwendet
admin-invite-count = { $count } von { $most }
admin-invite-link = Link zum Teilen
admin-invite-copy = Link kopieren
admin-invite-used = aufgebraucht
admin-invite-disabled = deaktiviert
admin-invite-disable = Deaktivieren
ask-disable-invite = Endgültig deaktivieren? Konten, die damit entstanden sind, bleiben.
admin-find = Teil eines Handles oder einer Adresse
admin-search = Suchen
admin-invites = Einladungscodes
admin-invites-count = Anzahl
admin-invites-uses = Nutzungen pro Code
admin-invites-make = Einladungscodes erstellen
admin-mail = Mail-Warteschlange
admin-mail-waiting = Wartet auf Versand: { $count }
admin-mail-tries = Bisherige Versuche: { $count }. Nächster: { $time }
admin-host = Konten: { $accounts }. Wartende Änderungen: { $backlog }
admin-host-closed = Geschlossen
admin-take-down = Sperren
admin-reason = Grund
admin-restore = Wiederherstellen
admin-locked-out = Wenn der Inhaber ausgesperrt ist
admin-owner-checked = Ich habe geprüft, dass der Inhaber das verlangt
admin-address-checked = Ich habe geprüft, dass { $email } dieser Person gehört
admin-confirm-address = Adresse bestätigen
admin-reset-password = Passwort zurücksetzen
admin-reset-text = Das Zurücksetzen beendet alle Sitzungen und entfernt alle Passkeys. Widerrufe auch die App-Passwörter, wenn jemand anderes im Konto gewesen sein könnte.
admin-awaits-host = Der Host hat noch nicht alle Änderungen an diesem Konto übernommen. Wir versuchen es weiter.
admin-address-changed = Die E-Mail-Adresse war bis vor Kurzem { $email }. Hat ein Eindringling sie geändert, kann er das Passwort erneut zurücksetzen; stelle sie zuerst mit pds-auth account set-email wieder her.
admin-new-password = Gib es dem Inhaber von @{ $handle }, der es dann ändern sollte. Es wird nicht noch einmal angezeigt.
admin-remove-factors = Zweite Faktoren entfernen
admin-end-sessions = Alle Sitzungen beenden
admin-moderation = Moderation
admin-revoke-app-passwords = Auch die App-Passwörter des Kontos widerrufen
ask-admin-end-sessions = Alle beenden? Die Person muss sich überall neu anmelden.
ask-admin-remove-factors = Entfernen? Dann genügt das Passwort allein zur Anmeldung bei diesem Konto.
admin-apps = Apps
admin-apps-text = Diese Apps melden Nutzer per OpenID Connect an, über diesen Issuer:
admin-app-add = App hinzufügen
admin-app-redirects = Redirect-URIs
admin-app-logouts = Adressen nach dem Abmelden
admin-app-backchannel = Back-Channel-Logout-URI
admin-list-hint = Mehrere durch Leerzeichen trennen.
admin-app-groups-hint = Nur ihre Mitglieder dürfen sich anmelden. Ohne Haken dürfen es alle. Gruppen legst du auf ihrer eigenen Seite an.
admin-app-algorithm = Signatur der ID-Token
admin-app-jwt = Access-Tokens sind JWTs
admin-app-public = Öffentlicher Client, mit PKCE und ohne Secret
admin-app-secret = Kopiere es jetzt in die App. Es wird nicht noch einmal angezeigt.
admin-app-rotate = Secret ersetzen
admin-app-settings = Einstellungen
admin-app-secret-title = Client-Secret
ask-rotate-secret = Ersetzen? Niemand kann sich bei der App anmelden, bis sie das neue hat.
ask-delete-app = { $name } löschen? Das lässt sich nicht rückgängig machen.
admin-app-delete = App löschen
admin-app-delete-sure = Alle Anmeldungen dieser App beenden
admin-groups = Gruppen
admin-group = Gruppe
admin-groups-text = Apps können nach Gruppen zulassen, und eine Gruppe kann mehr als ein Passwort verlangen.
admin-group-create = Gruppe erstellen
admin-group-delete = Gruppe löschen
admin-members = Mitglieder
admin-requires = Verlangt
admin-requires-nothing = nur ein Passwort
admin-grace = Tage zum Einrichten
admin-grace-hint = Mitglieder ohne das bekommen eine E-Mail und werden dann abgemeldet, bis sie es haben. Das gilt auch für dich. App-Passwörter laufen weiter.
ask-no-grace = Sofort alle Mitglieder abmelden, die das nicht eingerichtet haben? Gehörst du dazu, musst du es einrichten, bevor du die Konsole wieder öffnen kannst.
admin-due = Frist: { $time }
admin-unmet = Muss noch { $what } einrichten. Frist: { $time }.
admin-group-add = Zur Gruppe hinzufügen
admin-group-remove = Entfernen

## Refusals

failed-title = Das hat nicht geklappt
error-request = Diese Anfrage war nicht verständlich.
error-server = Bei uns ist etwas schiefgegangen. Versuche es gleich noch einmal.
error-form-expired = Das Formular war abgelaufen oder kam von einer anderen Website. Versuche es erneut.
error-sent-already = Das wurde bereits erledigt und deshalb nicht wiederholt.
error-under-way = Wir arbeiten noch daran. Lade diese Seite gleich neu.
error-too-many = Zu viele Versuche. Versuche es in { $count } Min. erneut.
error-sign-in = Name und Passwort passen nicht zusammen. Ein App-Passwort gilt hier nicht.
error-password = Das Passwort stimmt für dieses Konto nicht.
error-password-again = Gib dein Passwort erneut ein, um fortzufahren.
error-password-length = Das Passwort muss 8 bis 256 Zeichen lang sein.
error-password-common = Das Passwort gehört zu den häufigsten; wähle ein anderes.
error-password-handle = Das Passwort darf nicht das Handle sein.
error-password-email = Das Passwort darf nicht die E-Mail-Adresse sein.
error-password-service = Das Passwort darf nicht der Name dieses Dienstes sein.
error-code = Der Code ist falsch, verbraucht oder abgelaufen.
error-link = Der Link ist verbraucht oder abgelaufen.
error-signed-out = Du wurdest abgemeldet.
error-handle-characters = Ein Handle hat vor der Domain nur Buchstaben, Ziffern und innere Bindestriche.
error-handle-length = Ein Handle hat vor der Domain 3 bis 18 Zeichen.
error-handle-taken = Das Handle ist vergeben oder reserviert.
error-handle-domain = Das Handle muss so enden: { $domains }
error-own-domain = Die Domain verweist nicht auf dein Konto: Lege den TXT-Eintrag "did={ $did }" unter _atproto.{ $handle } an
error-email = Das ist keine E-Mail-Adresse.
error-email-required = Die neue E-Mail-Adresse fehlt.
error-email-other = Dieser Code gilt für den Wechsel zu einer anderen Adresse.
error-email-taken = Die E-Mail-Adresse gehört zu einem anderen Konto.
error-email-domain = Dieser Dienst nimmt keine E-Mail-Adressen dieser Domain an.
error-mail = Die E-Mail konnte nicht gesendet werden; versuche es später erneut.
error-invite = Ein gültiger Einladungscode ist nötig.
error-invite-for-now = Zuletzt gab es so viele Registrierungen, dass vorerst ein Einladungscode nötig ist. Versuche es ohne Code in einer Stunde erneut.
error-invite-unknown = Diesen Einladungscode gibt es nicht. Prüfe, ob er vollständig ist.
error-invite-used = Dieser Einladungscode ist aufgebraucht. Bitte um einen neuen.
error-invite-disabled = Dieser Einladungscode wurde zurückgezogen. Bitte um einen neuen.
error-challenge = Die Spam-Prüfung wurde nicht bestanden, ist abgelaufen oder wurde schon benutzt. Versuche es erneut.
error-number = Gib eine ganze Zahl von 1 bis { $most } ein.
error-app-password-name = Der Name braucht 4 bis 32 Zeichen: A–Z, Ziffern, Punkte, Unterstriche, Bindestriche oder innere Leerzeichen.
error-app-password-scope = Es müssen OAuth-Berechtigungen sein. Sie dürfen weder das Konto verwalten noch einen Berechtigungssatz einbinden.
error-preset-and-scope = Wähle „{ app-password-read }“ oder „{ app-password-post }“, oder gib einen eigenen Scope ein, aber nicht beides.
error-all-spaces = Um diese App zuzulassen, setze das Häkchen zu deinen privaten Daten.
error-space-type = Der Bereichstyp { $name } wurde nicht gefunden. Versuche es erneut oder nenne seine Collections im Scope.
error-app-password-exists = Ein App-Passwort mit diesem Namen gibt es schon.
error-app-password-limit = Ein Konto kann { $count } App-Passwörter haben; widerrufe erst eines.
error-app-not-begun = Es wird gerade keine Authenticator-App eingerichtet.
error-app-on = Eine Authenticator-App ist schon eingeschaltet; schalte sie erst aus.
error-app-off = Keine Authenticator-App ist eingeschaltet.
error-passkey = Dieser Passkey wurde nicht angenommen. Vielleicht wurde er entfernt, oder die Seite war zu lange offen. Versuche es erneut.
error-passkey-new = Der neue Passkey ließ sich nicht prüfen, oder es dauerte zu lange. Versuche es erneut.
error-passkey-name = Der Name muss 1 bis 64 Zeichen haben.
error-birth-date = Gib den Tag deiner Geburt ein.
error-directory-refused = Das Verzeichnis hat es abgelehnt: { $reason }
error-passkey-limit = Ein Konto kann { $count } Passkeys haben; entferne zuerst einen.
error-passkeys-off = Passkeys brauchen einen Hostnamen, und dieser Dienst hat nur eine IP-Adresse.
error-last-way-in = Ein Konto ohne Passwort muss einen Passkey haben.
error-codes-elsewhere = Erzeuge neue Wiederherstellungscodes auf der Seite zur Zwei-Faktor-Anmeldung.
error-recovery-code = Dieses Konto hat kein Passwort, daher braucht es zum Festlegen auch einen Wiederherstellungscode.
error-factor-unconfirmed = Anmeldecodes gehen nur an eine bestätigte E-Mail-Adresse.
error-no-account = Dieses Konto gibt es nicht.
error-unconfirmed-address = @{ $handle } hat diese Adresse angegeben, aber nicht bestätigt, und könnte jemand anderes sein. Wenn du das Konto kennst, gib sein Handle an.
error-inactive = Dieses Konto ist { $status }.
error-on-hold = Die E-Mail-Adresse wurde ohne Code der alten geändert. Bis { $time } lässt sich das Konto weder löschen noch umziehen.
error-identity-elsewhere = Das DID-Dokument muss erst diesen Server und seinen Schlüssel nennen; siehe getRecommendedDidCredentials.
error-request-gone = Diese Anfrage ist schon beantwortet oder abgelaufen. Geh zurück zur App und melde dich erneut an.
error-app-request = Die App hat eine Anfrage geschickt, die wir nicht annehmen können. Für ihre Entwickler: { $reason }
error-client-settings = Die App ist nicht richtig eingerichtet. Der Betreiber dieses Dienstes sollte das erfahren: { $reason }
error-other-account = Jetzt ist ein anderes Konto aktiv. Prüfe die Seite und versuche es erneut.
error-not-operator = Diese Seite ist für die Betreiber dieses Dienstes.
error-passkey-untrusted = Dieser Passkey öffnet die Konsole noch nicht. Melde dich damit an und gib dann einmal einen Code ein.
error-client-name = Der Name muss 1 bis 64 Zeichen haben und darf zu keiner anderen App gehören.
error-redirect-uri = Jede Redirect-URI muss eine vollständige URL wie https://app.example.com/callback sein, ohne Fragment, Passwort oder Platzhalter.
error-backchannel-uri = Die Back-Channel-Logout-URI muss eine vollständige http- oder https-URL sein.
error-not-its-address = Das Konto hat eine andere E-Mail-Adresse.
error-no-client = Keine App hat diesen Namen oder diese Client-ID.
error-not-member = Dieses Konto ist nicht in dieser Gruppe.
error-no-group = Diese Gruppe gibt es nicht.
error-not-there = Das Konto hat das nicht oder nicht mehr.
error-own-account = Das ist dein eigenes Konto. Damit du dich hier nicht aussperrst, ändere es auf deinen Kontoseiten oder über die Kommandozeile.
error-time = Gib eine Zeit so an: { admin-time-hint }.
error-ip = Das ist keine IP-Adresse.
error-bulk-changed = Es wurde nichts getan, da jetzt andere Konten passen als bei der Nachfrage. Prüfe sie erneut.
error-group-in-use = Diese Gruppe hat noch Mitglieder, oder eine App lässt sie zu.
error-use-passkey = Die Gruppe „{ $group }“ lässt die Anmeldung nur mit Passwort nicht zu. Nutze deinen Passkey, oder ein App-Passwort in einer App, die das nicht kann.
error-set-up-first = Die Gruppe „{ $group }“ verlangt { $what }. Richte das zuerst ein unter { $url }
error-group-name = Ein Gruppenname hat 1 bis 63 Buchstaben, Ziffern, innere Bindestriche oder Unterstriche.

## Mail with a code

mail-code-confirm = Gib diesen Code ein, um die E-Mail-Adresse von @{ $handle } zu bestätigen:
mail-code-update-title = E-Mail-Einstellungen ändern
mail-code-update = Gib diesen Code ein, um die E-Mail-Einstellungen von @{ $handle } zu ändern:
mail-code-update-to = Gib diesen Code ein, um die E-Mail-Adresse von @{ $handle } in { $email } zu ändern:
mail-reset-label = Passwort zurücksetzen
mail-code-reset = Gib diesen Code ein, um ein neues Passwort für @{ $handle } festzulegen:
mail-reset-passkeys = Wenn du ihn in einer App eingibst, werden auch deine Passkeys entfernt. Um sie zu behalten, nimm stattdessen den Link unten und wähle „{ reset-keep-passkeys }“.
mail-code-delete = Gib diesen Code ein, um @{ $handle } endgültig zu löschen:
mail-code-identity-title = Änderung deiner Identität bestätigen
mail-code-identity = Das kann dein Konto endgültig an einen anderen Server übergeben. Gib diesen Code ein, um Schlüssel oder Server von @{ $handle } zu ändern:
mail-code-sign-in-title = Dein Anmeldecode
mail-code-sign-in = Gib diesen Code ein, um dich als @{ $handle } anzumelden:
mail-code-or-link = Der Code gilt { $short }. Dieser Link gilt { $long }:
mail-code-or-token = Der Code gilt { $short }. Dieser längere gilt { $long }:
mail-not-you-ignore = Falls du das nicht angefordert hast, kannst du diese E-Mail ignorieren.
mail-not-you-keep-code = Falls du das nicht angefordert hast, gib den Code niemandem. Ist es dein Konto, nutzt es vielleicht jemand anderes. Setze jetzt dein Passwort zurück:

## Other mail

mail-password-title = Dein Passwort wurde geändert
mail-password = Das Passwort von @{ $handle } wurde geändert, und die anderen Sitzungen wurden beendet.
mail-password-off-title = Dein Passwort wurde abgeschaltet
mail-password-off = @{ $handle } meldet sich jetzt mit einem Passkey an, und die anderen Sitzungen wurden beendet. Zum Zurücksetzen braucht es jetzt auch einen Wiederherstellungscode.
mail-login-title = Neue Anmeldung bei deinem Konto
mail-login = Am { $time } hat sich jemand von einem neuen Browser oder Ort als @{ $handle } angemeldet.
mail-login-advice = Wenn du das warst, ist nichts zu tun. Wir senden höchstens eine solche Mail am Tag. Sieh deine Sitzungen an oder bestelle diese Mails ab:
mail-factor-title = Die Zwei-Faktor-Anmeldung wurde geändert
mail-factor-on = Für @{ $handle } ist dieser zweite Faktor jetzt eingeschaltet: { $factor }.
mail-factor-on-and-codes = { mail-factor-on } Dazu gab es neue Wiederherstellungscodes; die alten gelten nicht mehr.
mail-factor-off = Für @{ $handle } ist dieser zweite Faktor jetzt ausgeschaltet: { $factor }.
mail-recovery-codes = Für @{ $handle } wurden neue Wiederherstellungscodes erstellt. Die alten gelten nicht mehr.
mail-codes-restored = Die kürzlich für @{ $handle } erstellten Wiederherstellungscodes gelten nicht mehr, da sie von jemand anderem stammen könnten. Deine früheren gelten wieder. Die Zwei-Faktor-Seite zeigt, wie viele übrig sind, und erstellt neue.
mail-passkey-added-title = Ein Passkey wurde hinzugefügt
mail-passkey-added = Ein neuer Passkey kann sich jetzt ohne Passwort oder Code als @{ $handle } anmelden.
mail-passkey-removed-title = Ein Passkey wurde entfernt
mail-passkey-removed = Ein oder mehrere Passkeys von @{ $handle } wurden entfernt.
mail-guessed-title = Jemand rät deinen Anmeldecode
mail-guessed = Für @{ $handle } wurden viele falsche Codes eingegeben. Weitere Versuche sind vorerst gesperrt.
mail-guessed-advice = Falls du das nicht warst, kennt jemand dein Passwort. Setze es jetzt zurück; das hebt auch die Sperre auf:
mail-email-title = Deine E-Mail-Adresse wurde geändert
mail-email = Die E-Mail-Adresse von @{ $handle } wurde in { $email } geändert. Hierher kommt keine weitere Post.
mail-email-and-factor = { mail-email } Anmeldecodes per E-Mail sind jetzt aus.
mail-email-gone = Jemand wollte über diese Adresse das Passwort zurücksetzen, aber die E-Mail-Adresse von @{ $handle } wurde geändert.
mail-handle-title = Dein Handle wurde geändert
mail-handle = @{ $handle } heißt jetzt @{ $new }.
mail-undone-title = Deine E-Mail-Adresse wurde zurückgesetzt
mail-undone = Jemand an der früheren Adresse von @{ $handle } hat der Änderung auf diese widersprochen. Das Konto hat wieder jene Adresse und ein neues Passwort.
mail-taken-back = Die letzten Änderungen an @{ $handle } wurden zurückgenommen. Das Konto hat diese E-Mail-Adresse und ein neues Passwort, und alle Sitzungen, Passkeys und App-Passwörter sind beendet.
mail-deletion-title = Dein Konto wird gelöscht
mail-deletion = @{ $handle } ist deaktiviert und wird am { $time } endgültig gelöscht.
mail-deletion-advice = Um es zu behalten, melde dich vorher an oder setze dein Passwort zurück. Falls du das nicht veranlasst hast, tu beides.
mail-deleted-title = Dein Konto wurde gelöscht
mail-deleted = @{ $handle } wurde samt E-Mail-Adresse und Passwörtern gelöscht. Das ist endgültig. Du kannst diese Adresse für ein neues Konto nutzen.
mail-kem-title = Dein Konto braucht einen Schlüssel für private Räume
mail-kem-add = Dieser Server bietet jetzt private Räume an. Apps können sie für @{ $handle } erst nutzen, wenn dieser öffentliche Schlüssel in deinem DID-Dokument steht, das nur du ändern kannst. Alles andere funktioniert auch ohne ihn.
mail-kem-how = Füge ihn als Verifikationsmethode atproto_kem hinzu. In einem did:web-Dokument hat sie die id #atproto_kem, den Typ Multikey und als publicKeyMultibase das, was auf did:key: folgt.
mail-kem-elsewhere = Dieser Server bietet jetzt private Räume an, kann sie für @{ $handle } aber nicht einrichten, weil deine Identität diesen Server nicht mehr nennt. Wenn du umgezogen bist, musst du nichts tun.
mail-admin-title = Eine Nachricht zu deinem Konto
mail-admin = Diese Nachricht kommt von den Betreibern dieses Dienstes.
mail-flood-title = Eine Welle von Registrierungen
mail-flood = Registrierungen ohne Einladung haben das Stundenbudget von { $count } erreicht. Bis die Stunde um ist, braucht es eine Einladung. Sieh dir die neuen Konten an und sperre sie, falls es Bots sind. Diese Mail kommt höchstens einmal am Tag.
mail-relay-title = Das Kontolimit des Relays
mail-relay-near = Dieser Server hat { $count } Konten, und { $relay } nimmt voraussichtlich { $most }. Darüber sieht niemand die Beiträge neuer Konten. Bitte den Betreiber um ein höheres Limit.
mail-relay-throttled = Von { $relay } gedrosselte Konten: { $count }. Niemand sieht ihre Beiträge. Die Konsole nennt sie. Sperre Bots, oder bitte den Betreiber des Relays um ein höheres Limit.
mail-recovery-link = Ein Betreiber hat einen Link erstellt, mit dem @{ $handle } eine neue E-Mail-Adresse und ein neues Passwort bekommen kann. Wenn du nicht darum gebeten hast, ändere jetzt dein Passwort, was den Link ungültig macht, und sag dem Betreiber Bescheid.
mail-test-title = Test-E-Mail
mail-test = E-Mails dieses Dienstes erreichen dich. Es ist nichts zu tun.
mail-undo = Falls du das nicht warst, nimmt dieser Link es zurück und meldet alle ab. Er gilt bis { $time }:
mail-undo-expired = Danach setze stattdessen dein Passwort zurück:
mail-undo-address = Wenn du die Adresse nicht geändert hast, hol dir das Konto mit diesem Link zurück. Er gilt bis { $time }:
mail-not-you-reset = Falls du das nicht warst, kann sich jemand anderes bei deinem Konto anmelden. Setze jetzt dein Passwort zurück:
mail-not-you-contact = Falls du das nicht warst, sag sofort den Betreibern dieses Dienstes Bescheid.
mail-contact = Hilfe bekommst du hier: { $addresses }
mail-contact-unknown = Hilfe bekommst du bei den Betreibern von { $service }.
