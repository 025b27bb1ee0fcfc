### French. Model-translated from en.ftl; no native speaker has checked it.

## Small words

continue = Continuer
cancel = Annuler
change = Modifier
save = Enregistrer
confirm = Confirmer
finished = Terminé
revoke = Révoquer
open = Ouvrir
more-options = Plus d’options
manage = Gérer
review = Vérifier
set-up = Configurer
copy = Copier
copied = Copié
download = Télécharger
none-yet = Aucune
older = Entrées plus anciennes
previous = Précédent
next = Suivant
selected = Sélection
select-all = Tout sélectionner sur cette page
beside = { $first } · { $next }
plot-summary = { $count } au total, au plus { $most }
none = Néant.
off = Désactivé
on = Activé
any = tous
any-service = Tout service
any-request = toute requête
any-file = Fichiers de tout type
name = Nom
code = Code
error = Erreur
list = { $first }, { $next }
list-end = { $first } et { $last }
aside = { $text } ({ $aside })
pair = { $name } : { $value }
device = { $browser } sur { $system }
device-at = { $device } · { $address }

## Times

months = janvier février mars avril mai juin juillet août septembre octobre novembre décembre
date = { $day } { $month } { $year }, { $time } UTC
just-now = à l’instant
minutes-ago = { $count ->
    [one] il y a { $count } minute
   *[other] il y a { $count } minutes
}
hours-ago = { $count ->
    [one] il y a { $count } heure
   *[other] il y a { $count } heures
}
days-ago = { $count ->
    [one] il y a { $count } jour
   *[other] il y a { $count } jours
}
minutes = { $count ->
    [one] { $count } minute
   *[other] { $count } minutes
}
hours = { $count ->
    [one] { $count } heure
   *[other] { $count } heures
}

## Around every page

sign-out = Se déconnecter
show-password = Afficher
hide-password = Masquer
footer-home = Accueil
footer-support = Assistance
footer-terms = Conditions d’utilisation
footer-privacy = Politique de confidentialité
overview = Aperçu
menu = Menu
nav-profile = Informations du compte
nav-signing-in = Connexion
nav-access = Accès
your-password = Votre mot de passe
password-again-hint = Nous le redemandons après 15 minutes.
new-password-hint = Au moins 8 caractères. Quelques mots sans rapport conviennent bien.
mailed-code = Code reçu par e-mail
done-created = Bienvenue. Votre compte est prêt.
done-saved = Enregistré.
done-changed-meanwhile = Rien n’a été enregistré, car cela a été modifié ailleurs entre-temps. Refaites votre modification.
done-mailed = Nous vous avons envoyé un e-mail avec un code et un lien.
done-maybe-mailed = Si un compte utilise cette adresse, un e-mail avec un code et un lien est en route.
done-confirmed = Votre adresse e-mail est confirmée.
done-address = Votre adresse e-mail est modifiée.
done-address-but-factor = { done-address } Les codes par e-mail sont désormais désactivés. Réactivez-les une fois l’adresse confirmée.
done-password = Votre mot de passe est modifié et les autres sessions sont fermées.
done-undone = Les modifications récentes sont annulées. Connectez-vous avec votre nouveau mot de passe, puis vérifiez l’activité récente.
done-recovered = Votre compte est de nouveau à vous. Connectez-vous avec votre nouveau mot de passe, confirmez votre adresse et protégez-le à nouveau.
done-undone-app-gone = { done-undone } { app-gone }
done-undone-but-app = Toutes les sessions sont fermées et votre mot de passe est défini, mais la nouvelle application d’authentification reste active. Si elle n’est pas à vous, suivez le lien « Ce n’était pas moi » de votre e-mail et donnez un code de récupération.
done-nothing-undone = Votre mot de passe est défini, et toutes les sessions, clés d’accès et mots de passe d’application ont pris fin. Aucune modification n’était assez récente pour être annulée. Si quelque chose reste anormal, prévenez les responsables de ce service.
done-revoked = Révoqué.
done-but-host = { $done } Le serveur qui garde vos posts peut encore accepter une application qui était connectée, pendant { $time } au plus.
done-signed-out = Votre session est fermée.
done-one-signed-out = Ce compte est déconnecté. Un autre est encore connecté dans ce navigateur.
done-nobody-signed-in = Personne n’est connecté dans ce navigateur. Pour voir quelles applications le sont encore, connectez-vous et ouvrez vos sessions.
done-deleted = Votre compte est supprimé.
done-app-left = L’application n’attend plus. Pour l’utiliser, retournez-y et reconnectez-vous.
done-link-of-another = Ce lien concerne un autre compte. Connectez-vous à celui-ci pour continuer.
for-app = Pour continuer vers { $app }
for-local-program = Pour continuer vers un programme sur votre appareil
not-found-title = Cette page n’existe pas
not-found-text = Si vous avez suivi un lien reçu par e-mail, vérifiez qu’il est complet.
request-gone-title = Retournez à l’application

## Signing in and up

about = Ce serveur gère des comptes AT Protocol, le réseau de Bluesky. Pour vous connecter depuis une application, indiquez cette adresse comme hébergeur :
go-to-account = Accéder à votre compte
request-id = Si vous demandez de l’aide, indiquez cette référence : { $id }
sign-in = Se connecter
identifier = Pseudo ou adresse e-mail
remember-me = Se souvenir de moi
use-another-account = Utiliser un autre compte
code-title = Saisissez votre code
code-hint = Celui de votre application d’authentification ou de notre e-mail. Un code de secours convient aussi.
code-hint-app = Celui de votre application d’authentification. Un code de récupération convient aussi.
code-hint-mail = Nous venons de l’envoyer à l’adresse du compte.
code-for = Vous vous connectez en tant que @{ $handle }.
code-again = Pas d’e-mail ? Recommencez pour recevoir un nouveau code
start-again = Recommencer
sign-up-title = Créer un compte
sign-up = Créer le compte
sign-up-with-passkey = Utiliser plutôt une clé d’accès
challenge-working = Votre navigateur prouve qu’il n’est pas un robot de spam. Cela prend un instant et nécessite JavaScript.
challenge-passed = Votre navigateur a réussi la vérification.
invite-code = Code d’invitation
have-account = J’ai déjà un compte

## Consent

consent-title = Autoriser cette application ?
consent-unknown = Ne continuez que si vous faites confiance à cette adresse. En tant que @{ $handle }, elle pourra :
consent-trusted = Ce service fait confiance à cette application. En tant que @{ $handle }, elle pourra :
consent-local = Ne continuez que si vous l’avez lancé vous-même. En tant que @{ $handle }, il pourra :
local-program = Un programme sur votre appareil
allow = Autoriser
deny = Refuser
take-care = Attention
share-email = Lui montrer mon adresse e-mail
share-and-change-email = L’autoriser à voir et modifier mon adresse e-mail
app-terms = Ses conditions d’utilisation
app-privacy = Sa politique de confidentialité
may-change-email = Modifier votre adresse e-mail
may-change-email-detail = Quiconque lit cette boîte peut réinitialiser votre mot de passe.
may-identity = Prendre le contrôle de votre identité
may-identity-detail = Avec un code que nous vous envoyons, votre compte pourrait être déplacé définitivement.
may-replace-data = Remplacer toutes vos données publiques
may-deactivate = Désactiver votre compte
may-change-handle = Modifier votre pseudo
may-all-records = Écrire les données publiques de toute application
may-messages = Utiliser vos messages privés
may-databases = Utiliser vos données dans les autres applications de ce service
may-everything = Publier et agir en votre nom
may-everything-detail = Créer, modifier et supprimer des données publiques, envoyer des fichiers, lire vos préférences et utiliser d’autres services. Ni messages privés ni réglages du compte.
may-records = { $count ->
    [one] Écrire { $count } type de données publiques
   *[other] Écrire { $count } types de données publiques
}
may-write = Écrire { $kinds }
kind-posts = des posts
kind-follows = des abonnements
kind-likes = des mentions « J’aime »
kind-reposts = des republications
kind-profile = votre profil
kind-blocks = des blocages
kind-lists = des listes
kind-reply-rules = des règles de réponse et de citation
kind-feeds = des fils d’actu
kind-starter-packs = des kits de démarrage
kind-live-status = votre statut en direct
kind-others = { $count ->
    [one] { $count } autre type de données publiques
   *[other] { $count } autres types de données publiques
}
may-requests = Utiliser d’autres services en votre nom
may-upload = Envoyer des fichiers
may-own-spaces = Utiliser vos données privées : { $kind }
may-spaces-of = Utiliser les données privées que { $owner } partage avec vous : { $kind }
may-shared-spaces = Utiliser vos données privées et celles que quiconque partage avec vous : { $kind }
may-all-spaces = Utiliser toutes vos données privées, dans toutes les applications
may-all-spaces-detail = Cela comprend tout ce que d’autres partagent avec vous en privé. Très peu d’applications en ont besoin.
all-spaces-accept = Je comprends qu’elle pourra accéder à toutes mes données privées
space-any-kind = de tout type
space-only = Seulement l’espace nommé { $key }
space-read = Tout lire, y compris ce que d’autres ont écrit
space-read-own = Lire seulement ce que vous avez écrit
space-create = Créer de tels espaces
space-update = Modifier ces espaces et qui y a accès
space-delete = Supprimer ces espaces
may-know-you = Savoir qui vous êtes
may-know-you-detail = Votre pseudo et votre identifiant permanent, qui sont publics.
may-see-email = Voir votre adresse e-mail
may-see-groups = Voir vos groupes
verb-create = créer
verb-update = modifier
verb-delete = supprimer
other-account-text = Votre session est celle de @{ $handle }, mais l’application demande { $wanted }.
sign-in-as = Se connecter en tant que { $wanted }
back-to-app = Retour à l’application
not-admitted-title = Pas d’accès à cette application
not-admitted-text = @{ $handle } n’est dans aucun groupe autorisé à utiliser { $app }. L’administrateur de ce service peut vous ajouter.
sign-out-question = Déconnecter @{ $handle } de ce service dans ce navigateur ?
sign-out-which = Quel compte voulez-vous déconnecter de ce service dans ce navigateur ?
sign-out-all = Tous les déconnecter

## The overview

account-title = Votre compte
permanent-id = Identifiant permanent
joined = Inscription
birth-date = Date de naissance
birth-date-hint = L’application Bluesky en a besoin. Elle n’est pas publique.
two-factor-none = Votre mot de passe suffit pour vous connecter.
check-up-title = Bilan de sécurité
check-up-done = Tout est en ordre
check-up-steps = { $count ->
    [one] { $count } étape à faire
   *[other] { $count } étapes à faire
}
check-up-email = C’est par elle que vous récupérez l’accès.
check-up-passkey = Connectez-vous par empreinte, visage ou verrouillage d’écran.
check-up-codes = Chacun sert une fois si vous perdez votre appareil.
check-up-sessions = Les navigateurs et applications connectés à votre compte.
check-up-app-passwords = Pour les outils et robots, à la place de votre mot de passe.
codes-left = Reste { $count }

## Email address

email = E-mail
email-address = Adresse e-mail
confirmed = Confirmée
not-confirmed = Non confirmée
email-send-confirmation = Envoyer un e-mail de confirmation
confirm-email-title = Confirmez votre adresse e-mail
email-confirm = Confirmer l’adresse
confirm-email-required = Nous vous avons envoyé un code. Votre compte fonctionnera dès que vous l’aurez saisi ; sinon, il sera supprimé le { $time }.
confirm-email-text = Saisissez le code envoyé à cette adresse, ou suivez le lien de l’e-mail.
email-no-code = Pas d’e-mail, ou pas d’accès à cette boîte ? Revenez et redemandez
confirm-email-help = Le renvoyer ou corriger l’adresse
confirm-email-followed = J’ai suivi le lien de l’e-mail
email-code-to-old = Nous avons envoyé un code et un lien à votre adresse actuelle, { $email }. C’est elle qui doit approuver le changement.
email-code-to-new = Nous avons envoyé un code et un lien à la nouvelle adresse. Les utiliser la confirme aussi.
email-change-title = Modifier votre adresse e-mail
email-change = Modifier l’adresse
email-change-text = Nous envoyons d’abord un code à votre adresse actuelle.
email-new = Nouvelle adresse e-mail
email-lost = Je n’ai plus accès à ma boîte actuelle
email-lost-hint = Le code part alors à la nouvelle adresse. Pendant 7 jours, l’ancienne peut annuler la modification, et le compte ne peut être ni supprimé ni déplacé.
email-change-factor = Cela désactive les codes de connexion par e-mail. Vous pourrez les réactiver une fois la nouvelle adresse confirmée.
email-optional-hint = Laissez vide si le code est arrivé à la nouvelle adresse.
email-turn-off-codes = J’ai demandé à désactiver les codes par e-mail

## Handle

handle = Pseudo
handle-text = Vous êtes @{ $handle }. Si vous en changez, l’ancien vous est réservé 30 jours.
handle-new = Nouveau pseudo
handle-rule = De 3 à 18 lettres, chiffres ou tirets. Votre pseudo sera @{ $example }.
handle-change = Modifier le pseudo
own-domain-title = Utiliser votre propre domaine
own-domain-text = Ajoutez un enregistrement DNS TXT avec cette valeur sur _atproto.<votre domaine>, puis saisissez le domaine ci-dessus.

## Password

password = Mot de passe
current-password = Mot de passe actuel
new-password = Nouveau mot de passe
password-text = Le changer ferme vos autres sessions. Les mots de passe d’application et les clés d’accès restent valables.
password-change = Modifier le mot de passe
password-off-title = Se passer de mot de passe
password-off-text = Avec une clé d’accès, vous pouvez désactiver votre mot de passe. Vos autres sessions seront fermées, et les applications qui en demandent un auront besoin d’un mot de passe d’application.
password-turn-off = Désactiver mon mot de passe
ask-password-off = Désactiver votre mot de passe ? Il est effacé, et seules vos clés d’accès vous connecteront.
password-is-off = Votre mot de passe est désactivé. Si vous perdez vos clés d’accès, un e-mail de notre part et un code de secours vous rendent l’accès.
recovery-code = Code de récupération
recovery-codes = Codes de secours
recovery-passwordless-text = Votre compte n’a pas de mot de passe. Si vous perdez vos clés d’accès, il vous faudra l’un de ces codes et votre boîte mail. Ils ne seront plus affichés.
forgot-title = Mot de passe oublié ?
forgot-text = Nous vous enverrons un code et un lien pour en choisir un nouveau.
forgot-send = Envoyer l’e-mail
back-to-sign-in = Retour à la connexion
reset-title = Choisir un nouveau mot de passe
reset-text = Cela ferme toutes vos sessions.
reset-of = Cela définit le mot de passe de @{ $handle }.
reset-set = Enregistrer le mot de passe
reset-new-code = Envoyer un nouveau code
revoke-app-passwords = Révoquer aussi mes mots de passe d’application
reset-app-passwords-hint = Un intrus a pu en créer un. Vos outils et robots en auront besoin de nouveaux.
reset-keep-passkeys = Garder mes clés d’accès
reset-passkeys-hint = Seulement si personne d’autre n’a pu accéder à votre compte.
reset-undo = Quelqu’un d’autre a accédé à mon compte : annuler les modifications récentes
reset-undo-hint = Ceci supprime toutes les clés d’accès et tous les mots de passe d’application. Si quelque chose a changé ces 7 derniers jours, les modifications récentes sont aussi annulées, même les vôtres : le pseudo est rétabli, et une application d’authentification de moins de deux semaines est retirée.

## Passkeys

passkeys-title = Clés d’accès
passkeys-text = Une clé d’accès vous connecte avec votre empreinte, votre visage ou le verrouillage d’écran, sans mot de passe ni code.
passkey-use = Utiliser une clé d’accès
passkey-named = Clé d’accès « { $name } »
passkey-new = Nouvelle clé d’accès
passkey-add = Ajouter une clé d’accès
passkey-name-hint = Pour vous rappeler où elle se trouve, par exemple « Téléphone ».
passkey-rename = Renommer
passkey-remove = Supprimer cette clé d’accès
ask-remove-passkey = Supprimer « { $name } » ? Elle ne pourra pas être rétablie, mais vous pouvez en créer une autre.
passkey-remove-text = La supprimer déconnecte aussi les autres navigateurs et applications qui se sont connectés avec elle.
passkey-failed = Votre navigateur n’a fourni aucune clé d’accès. Réessayez ou utilisez un autre appareil.
passkey-exists = Cet appareil a déjà une clé d’accès pour votre compte.

## Two-factor sign-in

two-factor-title = Double authentification
two-factor-text = Une fois activée, un code est demandé en plus du mot de passe. Les mots de passe d’application n’en ont pas besoin.
two-factor-passwordless = Votre mot de passe est désactivé : vous vous connectez toujours avec une clé d’accès, qui vaut les deux facteurs. Les codes ci-dessous ne comptent que si vous en redéfinissez un.
required-title = Protégez votre compte
required-factor = un second facteur ou une clé d’accès
required-passkey = une clé d’accès
required-soon = Le groupe « { $group } » exige { $what }. Faites-le avant le { $time }, sinon vos sessions seront fermées jusqu’à ce que ce soit fait. Les mots de passe d’application restent valables.
required-now = Le groupe « { $group } » exige { $what }. Faites-le pour continuer à utiliser votre compte. Les mots de passe d’application restent valables.
required-passkey-text = Connectez-vous avec votre empreinte, votre visage ou le verrouillage de l’écran. Les applications sans clé d’accès auront besoin d’un mot de passe d’application.
later = Plus tard
two-factor-sessions = Les appareils connectés le restent. Les voir ou les déconnecter
factor-app = Application d’authentification
factor-email = Code par e-mail
app-set-up = Configurer une application
app-text = Une application de votre téléphone affiche un nouveau code toutes les 30 secondes.
ask-app-off = Désactiver l’application ? Ses codes ne marcheront plus et il faudrait la reconfigurer.
ask-app-off-operator = { ask-app-off } Vous cesserez aussi d’être opérateur, et seule la ligne de commande pourra vous renommer.
status-of-operator = Vous êtes opérateur. Tant que votre compte est désactivé, vous ne pouvez pas ouvrir la console, et plus jamais si vous le supprimez.
ask-renew-codes = Créer de nouveaux codes ? Ceux que vous avez conservés ne marcheront plus.
app-replaces-codes = L’activer vous donne de nouveaux codes de récupération. Ceux que vous avez conservés ne fonctionneront plus.
app-scan = Scannez ceci avec votre application d’authentification ou saisissez la clé. Entrez ensuite le code affiché.
qr-code = Code QR de la clé
app-open = Ouvrir dans une application de cet appareil
app-code = Code de l’application
turn-on = Activer
code-or-recovery = Code de l’application ou code de secours
app-turn-off = Désactiver l’application
recovery-renew = Créer de nouveaux codes de secours
recovery-title = Conservez vos codes de secours
recovery-text = Votre application d’authentification est activée. Si vous la perdez, chaque code permet une connexion. Ils ne seront plus affichés.
recovery-saved = Je les ai conservés
email-codes-on = Activer les codes par e-mail
email-codes-off = Désactiver les codes par e-mail
email-codes-text = Nous vous envoyons un code à chaque connexion par mot de passe.
email-codes-are-on = Pour le désactiver, il faut un code reçu par e-mail.
email-codes-ask = M’envoyer ce code
email-codes-confirm-first = Confirmez d’abord votre adresse e-mail

## App passwords

app-passwords-title = Mots de passe d’application
app-passwords-text = Donnez-en un à un outil ou un robot à la place de votre mot de passe. Il ne peut pas gérer votre compte et se passe de la double authentification.
app-password-new = Nouveau mot de passe d’application
app-password-name-hint = Pour vous rappeler son usage : 4 à 32 lettres de A à Z, chiffres, espaces, points, tirets ou tirets bas.
app-password-days = Jours avant expiration
app-password-days-hint = Laissez vide pour qu’il n’expire pas.
app-password-may = Ce qu’il peut faire
app-password-usual = Tout sauf les messages privés
app-password-read = Lire seulement
app-password-post = Publier seulement
app-password-earlier = { $preset }. Un nouveau en permettrait un peu plus.
app-password-scope = Ou vos propres permissions
app-password-scope-hint = Des permissions OAuth, comme repo:app.bsky.feed.like
app-password-privileged = Autoriser l’accès aux messages privés
app-password-privileged-hint = Il pourra alors les lire et en envoyer, même s’il est par ailleurs en lecture seule.
ask-revoke-app-password = Révoquer « { $name } » ? Ce qui l’utilise sera déconnecté et en demandera un nouveau.
no-longer-works = Ne marche plus
app-password-create = Créer le mot de passe d’application
app-password-copy = Copiez-le maintenant dans “{ $name }”. Il ne sera plus affiché.
direct-messages = Messages privés
created = Création : { $time }
last-used = Dernière utilisation : { $time }
never-used = Jamais utilisé
expires = Expiration : { $time }
expired = Expiré : { $time }

## Sessions

sessions-title = Sessions
sessions-text = Vos connexions en cours. Fermez celles que vous ne reconnaissez pas.
session-current = Celle-ci
session-browser = Navigateur
session-main-password = Application avec votre mot de passe principal
session-database = Application avec base de données
session-app-password = Mot de passe d’application “{ $name }”
session-began = Connexion : { $time }
session-end = Fermer
sessions-end-others = Fermer toutes les autres sessions
sessions-lost-title = Un appareil perdu ?
sessions-lost-text = Déconnectez-vous partout, sauf dans ce navigateur.
ask-end-others = Tout fermer ? Les autres navigateurs et applications devront se reconnecter.
sessions-app-passwords-hint = Sinon, les outils qui en ont un pourront se reconnecter.
login-notices-title = E-mail en cas de connexion depuis un nouveau navigateur ou lieu
login-notices-off = Ne plus recevoir ces e-mails
login-notices-on = Recevoir ces e-mails

## Activity

activity-title = Activité
activity-text = Connexions et modifications de votre compte, les plus récentes d’abord.
by-system = Automatique
by-admin = Par l’administration
wrong-password = Mot de passe incorrect
wrong-code = Code incorrect
replay-ended-session = Sa session a été fermée
remark-all = Tous
remark-all-others = Toutes sauf celle en cours
remark-by-mail = Avec un code reçu par e-mail
remark-code-reused = Son code de connexion a servi deux fois
remark-email-codes-off = Les codes par e-mail ont été désactivés
action-account-created = Compte créé
action-login = Connexion
action-login-failed = Échec de connexion
action-login-notices-on = E-mails de nouvelle connexion activés
action-login-notices-off = E-mails de nouvelle connexion désactivés
action-logout = Déconnexion
action-refresh-replayed = Un jeton déjà utilisé a été renvoyé, et refusé
action-password-reset-requested = Réinitialisation du mot de passe demandée
action-password-changed = Mot de passe modifié
action-password-off = Mot de passe désactivé
action-email-confirmed = Adresse e-mail confirmée
action-email-changed = Adresse e-mail modifiée
action-change-undone = Modification annulée
action-app-password-created = Mot de passe d’application créé
action-app-password-revoked = Mot de passe d’application révoqué
action-passkey-added = Clé d’accès ajoutée
action-passkey-removed = Clé d’accès supprimée
action-status-changed = État modifié
action-content-taken-down = Contenu retiré
action-content-restored = Contenu rétabli
action-deletion-scheduled = Suppression programmée
action-deletion-cancelled = Suppression annulée
action-handle-changed = Pseudo modifié
action-handle-released = Pseudo libéré
action-identity-signed = Changement d’identité signé
action-identity-changed = Identité modifiée
action-sessions-revoked = Sessions fermées
action-credentials-revoked = Sessions et mots de passe d’application révoqués
action-mail-sent = E-mail envoyé
action-invites-created = Codes d’invitation créés
action-invites-disabled = Codes d’invitation désactivés
action-invite-earning-changed = Droit d’inviter modifié
action-second-factor-on = Second facteur activé
action-second-factor-off = Second facteur désactivé
action-recovery-code-used = Code de secours utilisé
action-recovery-codes-renewed = Codes de secours renouvelés
action-recovery-link-made = Lien de récupération créé
action-recovery-link-revoked = Lien de récupération révoqué
action-database-session = Base de données ouverte
action-host-changed = Hébergeur des données modifié
action-app-authorized = Application autorisée
action-app-revoked = Accès d’une application retiré
action-operator-added = Rôle d’opérateur accordé
action-operator-removed = Rôle d’opérateur retiré
action-group-joined = Ajout à un groupe
action-group-left = Retrait d’un groupe
action-group-changed = Groupe modifié
action-client-changed = Application modifiée
action-openid-keys-replaced = Clés OpenID remplacées
action-database-changed = Base de données modifiée
action-api-token-created = Jeton d’API créé
action-api-token-revoked = Jeton d’API révoqué
action-group-requirement-missed = Déconnexion due à l’exigence d’un groupe
action-bulk-takedown = Comptes retirés en bloc
action-bulk-restore = Comptes rétablis en bloc
action-bulk-deletion = Comptes supprimés en bloc

## Deactivating and deleting

status = État
status-active = actif
status-deactivated = désactivé
status-taken-down = retiré
status-suspended = suspendu
status-deleted = supprimé
status-title = Désactiver ou supprimer
deactivate = Désactiver le compte
deactivate-text = Masque votre compte jusqu’à sa réactivation. Rien n’est supprimé.
ask-deactivate = Désactiver votre compte ? Personne ne verra votre profil ni vos posts avant sa réactivation.
deactivated-title = Votre compte est désactivé
deactivated-text = Rien n’a été supprimé. Réactivez-le pour l’utiliser ou modifier ses réglages.
deactivated-until = Il sera supprimé le { $time }. Réactivez-le pour le garder.
deactivated-meanwhile = Vous pouvez toujours fermer ses sessions et révoquer ses mots de passe d’application.
reactivate = Réactiver
delete-title = Supprimer votre compte
delete-text = Efface définitivement votre compte. Nous vous envoyons d’abord un code.
delete-ask = M’envoyer un code de suppression
delete-warning = Cela supprime @{ $handle }, sans retour possible.
delete-for-good = Supprimer définitivement mon compte

## Taking an account back

undo-title = Ce n’était pas moi
undo-text = Si quelqu’un d’autre a accédé à @{ $handle }, choisissez ici un nouveau mot de passe. Cela va aussi :
undo-email = Rétablir l’adresse { $email }
undo-handle = Rétablir le pseudo @{ $handle }
undo-handle-taken = Laisser le pseudo tel quel, car @{ $handle } appartient maintenant à un autre compte
undo-password-on = Activer la connexion par mot de passe
undo-app = Retirer la nouvelle application d’authentification
undo-app-with-code = Retirer la nouvelle application d’authentification, si vous donnez un code de récupération
undo-app-gone = Laisser désactivée votre ancienne application d’authentification. Elle a été retirée et ne peut pas revenir : configurez-la de nouveau
app-gone = Votre ancienne application d’authentification a été retirée et ne peut pas revenir : configurez-la de nouveau.
undo-codes-back = Annuler les nouveaux codes de récupération et rétablir les précédents
undo-codes-void = Annuler tous les codes de récupération
undo-deletion = Annuler la suppression du compte
undo-passkeys = Supprimer toutes les clés d’accès
undo-sessions = Fermer toutes les sessions et révoquer les mots de passe d’application
undo-unfinished = Annuler les codes envoyés par e-mail et les configurations inachevées
undo-own-changes = Nous ne pouvons pas distinguer vos modifications récentes de celles d’un tiers : toutes sont annulées. Vos propres clés d’accès et mots de passe d’application disparaissent aussi ; créez-en ensuite de nouveaux.
undo-code-hint = Un code que vous avez conservé fonctionne ici, même si d’autres ont été créés depuis.
undo-code-for-app = { undo-code-hint } Sans code, la nouvelle application d’authentification reste active et vous pourrez réutiliser ce lien.
undo-submit = Reprendre mon compte
recover-title = Récupérez votre compte
recover-text = Choisissez une adresse e-mail et un mot de passe pour @{ $handle }. Cela ferme toutes les sessions, désactive la double authentification et annule toutes les clés d’accès et tous les mots de passe d’application.
recovery-link = Lien de récupération

## The console

admin-title = Console
admin-code-kept = Votre dernier code a expiré. Ce que vous avez envoyé est conservé, et sera traité dès que vous en donnerez un nouveau.
admin-accounts = Comptes
admin-account = Compte
admin-audit = Journal d’audit
admin-operator = Opérateur
admin-well = En ordre
admin-warning = À vérifier
admin-failed = En panne
admin-no-answer = Pas de réponse
admin-not-set-up = Non configuré
admin-version = Version { $version }
admin-relay = Relais
admin-backup = Dernière sauvegarde
admin-new-today = Nouveaux en 24 heures : { $count }
admin-flood = Les inscriptions ont épuisé le quota de cette heure : une invitation est requise jusqu’au { $time }.
admin-flood-review = Examiner les nouveaux comptes
admin-checks = Vérifications
admin-checks-passed = Réussies : { $count }
admin-checked = Vérifié : { $time }
admin-checking = Les vérifications sont en cours.
admin-check-again = Revérifier
admin-by-hour = 48 heures
admin-by-day = 30 jours
admin-sign-ups = Inscriptions
admin-failed-logins = Connexions échouées
admin-all = Tout
admin-clear = Effacer les filtres
admin-joined-after = Inscription après
admin-joined-before = Inscription avant
admin-time-hint = 3h, 2d ou 2030-01-31 12:00 en UTC
admin-email-domain = Domaine de l’e-mail
admin-unconfirmed = Adresse non confirmée
admin-uninvited = Sans invitation
admin-by-invite = Avec un même code d’invitation
admin-range = { $first }–{ $last } sur { $count }
admin-on-all = { $action } : tous ({ $count })
admin-delete = Supprimer
admin-delete-sure = Je comprends que c’est irréversible
admin-bulk-take-down = Ils sont déconnectés et masqués. Vous pourrez les rétablir ensemble.
admin-bulk-restore = Ils pourront de nouveau se connecter et être vus.
admin-bulk-delete = Cela les efface définitivement, avec leurs publications. Dans le doute, retirez-les d’abord.
admin-bulk-none = Aucun compte choisi ne serait modifié.
admin-bulk-operators = Opérateurs concernés mais épargnés : { $count }
admin-bulk-examples = Quelques-uns, du premier au dernier
admin-bulk-host = Le PDS est informé en arrière-plan. L’aperçu montre les changements en attente.
admin-bulk-reverse = Annuler
admin-event = Événement
admin-actor = Par
admin-time = Date
admin-ip = Adresse IP
admin-since = Depuis
admin-until = Jusqu’à
admin-deleted-on = Suppression prévue le { $time }
admin-suspend-days = Seulement pour ce nombre de jours
admin-other-operator = C’est un opérateur. Il perd la console si vous le retirez ou supprimez son application d’authentification.
admin-make-link = Créer un lien de récupération
ask-admin-make-link = Pour qui a perdu son téléphone et sa boîte mail. Quiconque a le lien peut prendre le compte.
admin-link-made = Ne le donnez qu’au titulaire de @{ $handle }. Il fonctionne une fois, jusqu’au { $time }, et ne sera plus affiché.
ask-admin-revoke = Le révoquer ? Seul le titulaire peut en créer un autre.
admin-invite-one = Créer un code d’invitation
admin-invite-uses = Utilisations
admin-invite-count = { $count } sur { $most }
admin-invite-link = Lien à partager
admin-invite-copy = Copier le lien
admin-invite-used = épuisé
admin-invite-disabled = désactivé
admin-invite-disable = Désactiver
ask-disable-invite = Le désactiver définitivement ? Les comptes déjà admis restent.
admin-find = Partie d’un pseudo ou d’une adresse
admin-search = Rechercher
admin-invites = Codes d’invitation
admin-invites-count = Nombre
admin-invites-uses = Utilisations par code
admin-invites-make = Créer des codes
admin-mail = File des e-mails
admin-mail-waiting = En attente d’envoi : { $count }
admin-mail-tries = Tentatives : { $count }. Prochaine : { $time }
admin-host = Comptes : { $accounts }. Modifications en attente : { $backlog }
admin-host-closed = Fermé
admin-take-down = Retirer
admin-reason = Motif
admin-restore = Rétablir
admin-locked-out = Si son titulaire n’a plus accès
admin-owner-checked = J’ai vérifié que la demande vient du titulaire
admin-address-checked = J’ai vérifié que { $email } appartient à cette personne
admin-confirm-address = Confirmer l’adresse
admin-reset-password = Réinitialiser le mot de passe
admin-reset-text = La réinitialisation met fin à toutes les sessions et supprime toutes les clés d’accès. Révoquez aussi les mots de passe d’application si quelqu’un d’autre a pu entrer dans le compte.
admin-awaits-host = L’hôte n’a pas encore appliqué toutes les modifications de ce compte. Nous continuons d’essayer.
admin-address-changed = L’adresse e-mail était { $email } il y a peu. Si un intrus l’a changée, il peut de nouveau réinitialiser le mot de passe : rétablissez-la d’abord avec pds-auth account set-email.
admin-new-password = Transmettez-le au titulaire de @{ $handle }, qui devra le changer. Il ne sera plus affiché.
admin-remove-factors = Retirer les seconds facteurs
admin-end-sessions = Fermer toutes les sessions
admin-moderation = Modération
admin-revoke-app-passwords = Révoquer aussi ses mots de passe d’application
ask-admin-end-sessions = Tout fermer ? La personne devra se reconnecter partout.
ask-admin-remove-factors = Les retirer ? Le mot de passe suffira alors pour se connecter à ce compte.
admin-apps = Applications
admin-apps-text = Ces applications connectent leurs utilisateurs par OpenID Connect, avec cet émetteur :
admin-app-add = Ajouter une application
admin-app-redirects = URI de redirection
admin-app-logouts = Adresses après la déconnexion
admin-app-backchannel = URI de déconnexion par canal arrière
admin-list-hint = Séparez-les par des espaces.
admin-app-groups-hint = Seuls leurs membres peuvent se connecter. Sans case cochée, tout le monde le peut. Les groupes se créent sur leur propre page.
admin-app-algorithm = Signature des jetons d’identité
admin-app-jwt = Les jetons d’accès sont des JWT
admin-app-public = Client public, avec PKCE et sans secret
admin-app-secret = Copiez-le maintenant dans l’application. Il ne sera plus affiché.
admin-app-rotate = Remplacer le secret
admin-app-settings = Réglages
admin-app-secret-title = Secret du client
ask-rotate-secret = Le remplacer ? Personne ne pourra se connecter à l’application avant qu’elle ait le nouveau.
ask-delete-app = Supprimer { $name } ? C’est irréversible.
admin-app-delete = Supprimer l’application
admin-app-delete-sure = Mettre fin à toutes ses connexions
admin-groups = Groupes
admin-group = Groupe
admin-groups-text = Les applications peuvent admettre par groupe, et un groupe peut exiger plus qu’un mot de passe.
admin-group-create = Créer un groupe
admin-group-delete = Supprimer le groupe
admin-members = Membres
admin-requires = Exige
admin-requires-nothing = seulement un mot de passe
admin-grace = Jours pour le configurer
admin-grace-hint = Les membres qui ne l’ont pas reçoivent un e-mail, puis sont déconnectés jusqu’à ce qu’ils l’aient. Vous aussi. Les mots de passe d’application restent valables.
ask-no-grace = Déconnecter tout de suite les membres qui ne l’ont pas configuré ? Si vous en êtes, vous devrez le faire avant de rouvrir la console.
admin-due = Échéance : { $time }
admin-unmet = Doit encore configurer { $what }. Échéance : { $time }.
admin-group-add = Ajouter au groupe
admin-group-remove = Retirer

## Refusals

failed-title = Cela n’a pas fonctionné
error-request = Cette demande est incompréhensible.
error-server = Un problème est survenu chez nous. Réessayez dans un instant.
error-form-expired = Ce formulaire avait expiré ou venait d’un autre site. Réessayez.
error-sent-already = C’est déjà fait, nous ne l’avons donc pas refait.
error-under-way = C’est toujours en cours. Rechargez cette page dans un instant.
error-too-many = Trop de tentatives. Réessayez dans { $count } min.
error-sign-in = Ce nom et ce mot de passe ne correspondent pas. Un mot de passe d’application ne fonctionne pas ici.
error-password = Ce mot de passe n’est pas celui de ce compte.
error-password-again = Saisissez à nouveau votre mot de passe pour continuer.
error-password-length = Le mot de passe doit compter de 8 à 256 caractères.
error-password-common = Ce mot de passe est trop courant ; choisissez-en un autre.
error-password-handle = Le mot de passe ne doit pas être le pseudo.
error-password-email = Le mot de passe ne doit pas être l’adresse e-mail.
error-password-service = Le mot de passe ne doit pas être le nom de ce service.
error-code = Ce code est incorrect, déjà utilisé ou expiré.
error-link = Ce lien a déjà servi ou a expiré.
error-signed-out = Votre session a été fermée.
error-handle-characters = Avant le domaine, un pseudo ne contient que des lettres, des chiffres et des tirets intérieurs.
error-handle-length = Un pseudo compte de 3 à 18 caractères avant le domaine.
error-handle-taken = Ce pseudo est pris ou réservé.
error-handle-domain = Le pseudo doit se terminer par : { $domains }
error-own-domain = Le domaine ne désigne pas votre compte : ajoutez l’enregistrement TXT "did={ $did }" sur _atproto.{ $handle }
error-email = Ce n’est pas une adresse e-mail.
error-email-required = La nouvelle adresse e-mail est requise.
error-email-other = Ce code vaut pour le passage à une autre adresse.
error-email-taken = Cette adresse appartient à un autre compte.
error-email-domain = Ce service n’accepte pas les adresses e-mail de ce domaine.
error-mail = L’e-mail n’a pas pu être envoyé ; réessayez plus tard.
error-invite = Un code d’invitation valide est requis.
error-invite-for-now = Il y a eu tant d’inscriptions qu’un code d’invitation est nécessaire pour l’instant. Sans code, réessayez dans une heure.
error-invite-unknown = Ce code d’invitation n’existe pas. Vérifiez qu’il est complet.
error-invite-used = Ce code d’invitation est épuisé. Demandez-en un autre.
error-invite-disabled = Ce code d’invitation a été retiré. Demandez-en un autre.
error-challenge = La vérification antispam a échoué, a expiré ou a déjà servi. Réessayez.
error-number = Saisissez un nombre entier de 1 à { $most }.
error-app-password-name = Le nom doit compter de 4 à 32 caractères : A–Z, chiffres, points, tirets bas, tirets ou espaces intérieures.
error-app-password-scope = Il faut des permissions OAuth. Elles ne peuvent ni gérer le compte ni inclure un ensemble de permissions.
error-preset-and-scope = Choisissez « { app-password-read } » ou « { app-password-post } », ou saisissez votre propre portée, mais pas les deux.
error-all-spaces = Pour autoriser cette application, cochez la case sur vos données privées.
error-space-type = Le type d’espace { $name } est introuvable. Réessayez, ou nommez ses collections dans la portée.
error-app-password-exists = Un mot de passe d’application porte déjà ce nom.
error-app-password-limit = Un compte peut avoir { $count } mots de passe d’application ; révoquez-en un d’abord.
error-app-not-begun = Aucune application d’authentification n’est en cours de configuration.
error-app-on = Une application d’authentification est déjà activée ; désactivez-la d’abord.
error-app-off = Aucune application d’authentification n’est activée.
error-passkey = Cette clé d’accès a été refusée. Elle a peut-être été supprimée, ou la page est restée ouverte trop longtemps. Réessayez.
error-passkey-new = La nouvelle clé d’accès n’a pas pu être vérifiée, ou cela a pris trop de temps. Réessayez.
error-passkey-name = Le nom doit compter de 1 à 64 caractères.
error-birth-date = Saisissez le jour de votre naissance.
error-directory-refused = L’annuaire l’a refusé : { $reason }
error-passkey-limit = Un compte peut avoir { $count } clés d’accès ; supprimez-en une d’abord.
error-passkeys-off = Les clés d’accès exigent un nom d’hôte, et ce service n’a qu’une adresse IP.
error-last-way-in = Un compte sans mot de passe doit avoir une clé d’accès.
error-codes-elsewhere = Créez de nouveaux codes de récupération sur la page de connexion à deux facteurs.
error-recovery-code = Ce compte n’a pas de mot de passe ; en définir un demande donc aussi un code de récupération.
error-factor-unconfirmed = Les codes de connexion ne partent qu’à une adresse confirmée.
error-no-account = Ce compte n’existe pas.
error-unconfirmed-address = @{ $handle } a donné cette adresse sans la confirmer, et peut être quelqu’un d’autre. Si vous connaissez ce compte, indiquez son pseudo.
error-inactive = Ce compte est { $status }.
error-on-hold = L’adresse a été modifiée sans code de l’ancienne : le compte ne peut être ni supprimé ni déplacé avant le { $time }.
error-identity-elsewhere = Le document DID doit d’abord désigner ce serveur et sa clé ; voir getRecommendedDidCredentials.
error-request-gone = Cette demande a déjà reçu une réponse ou a expiré. Retournez à l’application et reconnectez-vous.
error-app-request = L’application a envoyé une demande irrecevable. Pour ses développeurs : { $reason }
error-client-settings = L’application est mal configurée. L’administrateur de ce service voudra savoir ceci : { $reason }
error-other-account = Un autre compte est maintenant utilisé. Vérifiez cette page et réessayez.
error-not-operator = Cette page est réservée aux opérateurs du service.
error-passkey-untrusted = Cette clé d’accès n’ouvre pas encore la console. Connectez-vous avec elle, puis donnez un code une fois.
error-client-name = Le nom doit compter de 1 à 64 caractères et ne pas être celui d’une autre application.
error-redirect-uri = Chaque URI de redirection doit être une URL complète, comme https://app.example.com/callback, sans fragment, mot de passe ni joker.
error-backchannel-uri = L’URI de déconnexion par canal arrière doit être une seule URL http ou https complète.
error-not-its-address = Le compte a une autre adresse e-mail.
error-no-client = Aucune application n’a ce nom ou cet ID client.
error-not-member = Ce compte n’est pas dans ce groupe.
error-no-group = Ce groupe n’existe pas.
error-not-there = Le compte n’a pas cela, ou ne l’a plus.
error-own-account = C’est votre propre compte. Pour ne pas vous bloquer, modifiez-le dans les pages de votre compte ou en ligne de commande.
error-time = Indiquez une date ainsi : { admin-time-hint }.
error-ip = Ce n’est pas une adresse IP.
error-bulk-changed = Rien n’a été fait, car les comptes concernés ont changé depuis la question. Vérifiez-les à nouveau.
error-group-in-use = Ce groupe a encore des membres, ou une application l’admet.
error-use-passkey = Le groupe « { $group } » n’autorise pas la connexion par mot de passe seul. Utilisez votre clé d’accès, ou un mot de passe d’application si l’application ne le peut pas.
error-set-up-first = Le groupe « { $group } » exige { $what }. Faites-le d’abord sur { $url }
error-group-name = Le nom d’un groupe compte de 1 à 63 lettres, chiffres, tirets ou tirets bas intérieurs.

## Mail with a code

mail-code-confirm = Saisissez ce code pour confirmer l’adresse e-mail de @{ $handle } :
mail-code-update-title = Modifier vos réglages d’e-mail
mail-code-update = Saisissez ce code pour modifier les réglages d’e-mail de @{ $handle } :
mail-code-update-to = Saisissez ce code pour remplacer l’adresse de @{ $handle } par { $email } :
mail-reset-label = Réinitialiser votre mot de passe
mail-code-reset = Saisissez ce code pour choisir un nouveau mot de passe pour @{ $handle } :
mail-reset-passkeys = Si vous le saisissez dans une application, vos clés d’accès sont aussi supprimées. Pour les garder, utilisez plutôt le lien ci-dessous et cochez « { reset-keep-passkeys } ».
mail-code-delete = Saisissez ce code pour supprimer définitivement @{ $handle } :
mail-code-identity-title = Approuver un changement de votre identité
mail-code-identity = Cela peut confier définitivement votre compte à un autre serveur. Saisissez ce code pour changer les clés ou le serveur de @{ $handle } :
mail-code-sign-in-title = Votre code de connexion
mail-code-sign-in = Saisissez ce code pour vous connecter en tant que @{ $handle } :
mail-code-or-link = Le code est valable { $short }. Ce lien est valable { $long } :
mail-code-or-token = Le code est valable { $short }. Celui-ci, plus long, est valable { $long } :
mail-not-you-ignore = Si vous n’avez rien demandé, ignorez cet e-mail.
mail-not-you-keep-code = Si vous n’avez rien demandé, ne donnez ce code à personne. Si ce compte est le vôtre, quelqu’un l’utilise peut-être ; réinitialisez votre mot de passe :

## Other mail

mail-password-title = Votre mot de passe a été modifié
mail-password = Le mot de passe de @{ $handle } a été modifié et ses autres sessions ont été fermées.
mail-password-off-title = Votre mot de passe a été désactivé
mail-password-off = @{ $handle } se connecte désormais avec une clé d’accès, et ses autres sessions ont été fermées. Une réinitialisation demande maintenant aussi un code de récupération.
mail-login-title = Nouvelle connexion à votre compte
mail-login = Quelqu’un s’est connecté en tant que @{ $handle } depuis un nouveau navigateur ou lieu, le { $time }.
mail-login-advice = Si c’était vous, il n’y a rien à faire. Nous envoyons au plus un tel e-mail par jour. Voyez vos sessions, ou arrêtez ces e-mails :
mail-factor-title = La double authentification a été modifiée
mail-factor-on = Pour @{ $handle }, ce second facteur est activé : { $factor }.
mail-factor-on-and-codes = { mail-factor-on } De nouveaux codes de récupération ont été créés, et les anciens ne fonctionnent plus.
mail-factor-off = Pour @{ $handle }, ce second facteur est désactivé : { $factor }.
mail-recovery-codes = De nouveaux codes de secours ont été créés pour @{ $handle }. Les anciens ne fonctionnent plus.
mail-codes-restored = Les codes de récupération récemment créés pour @{ $handle } ne fonctionnent plus, car ils pouvaient être ceux d’un tiers. Les précédents sont rétablis. La page de double authentification indique combien il en reste et en crée de nouveaux.
mail-passkey-added-title = Une clé d’accès a été ajoutée
mail-passkey-added = Une nouvelle clé d’accès permet de se connecter en tant que @{ $handle }, sans mot de passe ni code.
mail-passkey-removed-title = Une clé d’accès a été supprimée
mail-passkey-removed = Une ou plusieurs clés d’accès de @{ $handle } ont été supprimées.
mail-guessed-title = Quelqu’un tente de deviner votre code de connexion
mail-guessed = De nombreux codes incorrects ont été saisis pour @{ $handle } ; les tentatives sont bloquées un moment.
mail-guessed-advice = Si ce n’était pas vous, quelqu’un connaît votre mot de passe. Réinitialisez-le, ce qui lève aussi le blocage :
mail-email-title = Votre adresse e-mail a été modifiée
mail-email = L’adresse de @{ $handle } est désormais { $email }. Celle-ci ne recevra plus ses e-mails.
mail-email-and-factor = { mail-email } Les codes de connexion par e-mail sont désactivés.
mail-email-gone = Quelqu’un a demandé à réinitialiser le mot de passe avec cette adresse, mais celle de @{ $handle } a été remplacée par une autre.
mail-handle-title = Votre pseudo a été modifié
mail-handle = @{ $handle } est maintenant @{ $new }.
mail-undone-title = Votre adresse e-mail a été rétablie
mail-undone = Depuis l’ancienne adresse de @{ $handle }, quelqu’un a contesté le passage à celle-ci. Le compte a retrouvé l’ancienne adresse, avec un nouveau mot de passe.
mail-taken-back = Les modifications récentes de @{ $handle } ont été annulées. Le compte a cette adresse e-mail et un nouveau mot de passe, et toutes les sessions, clés d’accès et mots de passe d’application ont pris fin.
mail-deletion-title = Votre compte va être supprimé
mail-deletion = @{ $handle } est désactivé et sera définitivement supprimé le { $time }.
mail-deletion-advice = Pour le garder, connectez-vous ou réinitialisez votre mot de passe d’ici là. Si vous n’avez rien demandé, faites les deux.
mail-deleted-title = Votre compte a été supprimé
mail-deleted = @{ $handle } a été supprimé, avec son adresse et ses mots de passe. C’est définitif. Cette adresse peut servir à un nouveau compte.
mail-kem-title = Votre compte a besoin d’une clé pour les espaces privés
mail-kem-add = Ce serveur propose désormais des espaces privés. Les applications ne pourront les utiliser pour @{ $handle } que lorsque cette clé publique figurera dans votre document DID, que vous seul pouvez modifier. Tout le reste fonctionne sans elle.
mail-kem-how = Ajoutez-la comme méthode de vérification atproto_kem. Dans un document did:web, elle a l’id #atproto_kem, le type Multikey et, comme publicKeyMultibase, ce qui suit did:key:.
mail-kem-elsewhere = Ce serveur propose désormais des espaces privés, mais ne peut pas les préparer pour @{ $handle }, car votre identité ne désigne plus ce serveur. Si vous avez déménagé, vous n’avez rien à faire.
mail-admin-title = Un message concernant votre compte
mail-admin = Ce message vient des personnes qui gèrent ce service.
mail-flood-title = Une vague d’inscriptions
mail-flood = Les inscriptions sans invitation ont atteint le quota horaire, soit { $count }. Jusqu’à la fin de l’heure, une invitation est nécessaire. Examinez les nouveaux comptes et bloquez-les si ce sont des robots. Cet e-mail part au plus une fois par jour.
mail-relay-title = La limite de comptes du relais
mail-relay-near = Ce serveur a { $count } comptes, et { $relay } devrait en accepter { $most }. Au-delà, personne ne voit les publications des nouveaux comptes. Demandez une limite plus haute à son opérateur.
mail-relay-throttled = Comptes bridés par { $relay } : { $count }. Personne ne voit leurs publications. La console les nomme. Retirez les robots, ou demandez une limite plus haute à l’opérateur du relais.
mail-recovery-link = Un opérateur a créé un lien qui permet de donner à @{ $handle } une nouvelle adresse e-mail et un nouveau mot de passe. Si vous ne l’avez pas demandé, changez votre mot de passe maintenant, ce qui annule le lien, et prévenez l’opérateur.
mail-test-title = E-mail de test
mail-test = Les e-mails de ce service vous parviennent. Il n’y a rien à faire.
mail-undo = Si ce n’était pas vous, ce lien l’annule et ferme toutes les sessions. Il est valable jusqu’au { $time } :
mail-undo-expired = Passé ce délai, réinitialisez plutôt votre mot de passe :
mail-undo-address = Si vous n’avez pas changé l’adresse, reprenez le compte avec ce lien. Il est valable jusqu’au { $time } :
mail-not-you-reset = Si ce n’était pas vous, quelqu’un d’autre a accès à votre compte. Réinitialisez votre mot de passe :
mail-not-you-contact = Si ce n’était pas vous, prévenez aussitôt les personnes qui gèrent ce service.
mail-contact = Pour obtenir de l’aide : { $addresses }
mail-contact-unknown = Pour obtenir de l’aide, contactez les responsables de { $service }.
