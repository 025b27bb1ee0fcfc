### Spanish. Model-translated from en.ftl; no native speaker has checked it.

## Small words

continue = Continuar
cancel = Cancelar
change = Cambiar
save = Guardar
confirm = Confirmar
finished = Listo
revoke = Revocar
open = Abrir
more-options = Más opciones
manage = Gestionar
review = Revisar
set-up = Configurar
copy = Copiar
copied = Copiado
download = Descargar
none-yet = Aún no hay
older = Entradas anteriores
previous = Anterior
next = Siguiente
selected = Seleccionadas
select-all = Seleccionar todas en esta página
beside = { $first } · { $next }
plot-summary = { $count } en total, máximo { $most }
none = No hay.
off = Desactivado
on = Activado
any = cualquiera
any-service = Cualquier servicio
any-request = cualquier solicitud
any-file = Archivos de cualquier tipo
name = Nombre
code = Código
error = Error
list = { $first }, { $next }
list-end = { $first } y { $last }
aside = { $text } ({ $aside })
pair = { $name }: { $value }
device = { $browser } en { $system }
device-at = { $device } · { $address }

## Times

months = enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
date = { $day } de { $month } de { $year }, { $time } UTC
just-now = ahora mismo
minutes-ago = { $count ->
    [one] hace { $count } minuto
   *[other] hace { $count } minutos
}
hours-ago = { $count ->
    [one] hace { $count } hora
   *[other] hace { $count } horas
}
days-ago = { $count ->
    [one] hace { $count } día
   *[other] hace { $count } días
}
minutes = { $count ->
    [one] { $count } minuto
   *[other] { $count } minutos
}
hours = { $count ->
    [one] { $count } hora
   *[other] { $count } horas
}

## Around every page

sign-out = Cerrar sesión
show-password = Mostrar
hide-password = Ocultar
footer-home = Inicio
footer-support = Ayuda
footer-terms = Condiciones del servicio
footer-privacy = Política de privacidad
overview = Resumen
menu = Menú
nav-profile = Datos de la cuenta
nav-signing-in = Inicio de sesión
nav-access = Acceso
your-password = Tu contraseña
password-again-hint = La volvemos a pedir pasados 15 minutos.
new-password-hint = Al menos 8 caracteres. Unas palabras sin relación son una buena opción.
mailed-code = Código del correo
done-created = Te damos la bienvenida. Tu cuenta está lista.
done-saved = Guardado.
done-changed-meanwhile = No se guardó nada, porque entretanto se cambió en otro lugar. Repite tu cambio.
done-mailed = Te hemos enviado un correo con un código y un enlace.
done-maybe-mailed = Si esa dirección tiene una cuenta, recibirá un correo con un código y un enlace.
done-confirmed = Tu dirección de correo está confirmada.
done-address = Tu correo ha cambiado.
done-address-but-factor = { done-address } Los códigos por correo están ahora desactivados. Vuelve a activarlos cuando esté confirmado.
done-password = Tu contraseña ha cambiado y se han cerrado las demás sesiones.
done-undone = Los cambios recientes se han deshecho. Inicia sesión con tu nueva contraseña y revisa la actividad reciente.
done-recovered = La cuenta vuelve a ser tuya. Inicia sesión con tu nueva contraseña, confirma tu correo y protégela de nuevo.
done-undone-app-gone = { done-undone } { app-gone }
done-undone-but-app = Se cerraron todas las sesiones y tu contraseña está lista, pero la nueva aplicación de autenticación sigue activa. Si no es tuya, abre el enlace «No he sido yo» de tu correo e introduce un código de recuperación.
done-nothing-undone = Tu contraseña está establecida y se han quitado todas las sesiones, llaves de acceso y contraseñas de aplicación. Ningún cambio era lo bastante reciente para deshacerlo. Si algo sigue sin estar como lo dejaste, avisa a quienes gestionan este servicio.
done-revoked = Revocado.
done-but-host = { $done } El servidor que guarda tus publicaciones aún puede aceptar una aplicación que tenía sesión, durante un máximo de { $time }.
done-signed-out = Has cerrado sesión.
done-one-signed-out = Esa cuenta ha cerrado sesión. Otra sigue con la sesión iniciada en este navegador.
done-nobody-signed-in = Nadie tiene la sesión iniciada en este navegador. Para ver qué apps siguen conectadas, inicia sesión y abre tus sesiones.
done-deleted = Tu cuenta se ha eliminado.
done-app-left = La aplicación ya no está esperando. Para usarla, vuelve a ella e inicia sesión de nuevo.
done-link-of-another = Ese enlace es de otra cuenta. Inicia sesión en ella para continuar.
for-app = Para continuar a { $app }
for-local-program = Para continuar en un programa de tu dispositivo
not-found-title = Esta página no existe
not-found-text = Si seguiste un enlace de un correo, comprueba que esté completo.
request-gone-title = Vuelve a la aplicación

## Signing in and up

about = Este servidor aloja cuentas de AT Protocol, la red de Bluesky. Para entrar desde una aplicación, indica esta dirección como proveedor de alojamiento:
go-to-account = Ir a tu cuenta
request-id = Si pides ayuda, indica esta referencia: { $id }
sign-in = Iniciar sesión
identifier = Nombre de usuario o correo
remember-me = Recordarme
use-another-account = Usar otra cuenta
code-title = Introduce tu código
code-hint = De tu aplicación de autenticación o del correo que te enviamos. También sirve un código de recuperación.
code-hint-app = De tu aplicación de autenticación. También sirve un código de recuperación.
code-hint-mail = Acabamos de enviarlo al correo de la cuenta.
code-for = Estás iniciando sesión como @{ $handle }.
code-again = ¿No llega? Empieza de nuevo para recibir otro código
start-again = Empezar de nuevo
sign-up-title = Crear una cuenta
sign-up = Crear cuenta
sign-up-with-passkey = Usar una llave de acceso
challenge-working = Tu navegador está demostrando que no es un robot de spam. Tarda un momento y necesita JavaScript.
challenge-passed = Tu navegador ha superado la comprobación.
invite-code = Código de invitación
have-account = Ya tengo una cuenta

## Consent

consent-title = ¿Autorizar esta aplicación?
consent-unknown = Continúa solo si confías en esta dirección. Como @{ $handle }, podrá:
consent-trusted = Este servicio confía en esta aplicación. Como @{ $handle }, podrá:
consent-local = Continúa solo si lo has iniciado tú. Como @{ $handle }, podrá:
local-program = Un programa de tu dispositivo
allow = Autorizar
deny = Denegar
take-care = Cuidado
share-email = Dejar que vea mi correo
share-and-change-email = Permitir que vea y cambie mi correo
app-terms = Sus condiciones de uso
app-privacy = Su política de privacidad
may-change-email = Cambiar tu dirección de correo
may-change-email-detail = Quien lea ese buzón puede restablecer tu contraseña.
may-identity = Tomar el control de tu identidad
may-identity-detail = Con un código que te enviamos, podría trasladar tu cuenta para siempre.
may-replace-data = Reemplazar todos tus datos públicos
may-deactivate = Desactivar tu cuenta
may-change-handle = Cambiar tu nombre de usuario
may-all-records = Escribir datos públicos de cualquier aplicación
may-messages = Usar tus mensajes directos
may-databases = Usar tus datos en otras aplicaciones de este servicio
may-everything = Publicar y actuar en tu nombre
may-everything-detail = Crear, cambiar y borrar datos públicos, subir archivos, leer tus preferencias y usar otros servicios. No incluye mensajes directos ni ajustes de la cuenta.
may-records = { $count ->
    [one] Escribir { $count } tipo de datos públicos
   *[other] Escribir { $count } tipos de datos públicos
}
may-write = Escribir { $kinds }
kind-posts = publicaciones
kind-follows = seguimientos
kind-likes = «me gusta»
kind-reposts = republicaciones
kind-profile = tu perfil
kind-blocks = bloqueos
kind-lists = listas
kind-reply-rules = reglas de respuestas y citas
kind-feeds = feeds
kind-starter-packs = paquetes de inicio
kind-live-status = tu estado en directo
kind-others = { $count ->
    [one] { $count } tipo más de datos públicos
   *[other] { $count } tipos más de datos públicos
}
may-requests = Usar otros servicios en tu nombre
may-upload = Subir archivos
may-own-spaces = Usar tus datos privados: { $kind }
may-spaces-of = Usar datos privados que { $owner } comparte contigo: { $kind }
may-shared-spaces = Usar tus datos privados y los que cualquiera comparta contigo: { $kind }
may-all-spaces = Usar todos tus datos privados, en todas las aplicaciones
may-all-spaces-detail = Incluye todo lo que otras personas compartan contigo en privado. Muy pocas aplicaciones lo necesitan.
all-spaces-accept = Entiendo que podrá acceder a todos mis datos privados
space-any-kind = de cualquier tipo
space-only = Solo el espacio llamado { $key }
space-read = Leerlo todo, incluido lo que escribieron otras personas
space-read-own = Leer solo lo que escribiste tú
space-create = Crear espacios de este tipo
space-update = Cambiar estos espacios y quién tiene acceso a ellos
space-delete = Borrar estos espacios
may-know-you = Saber quién eres
may-know-you-detail = Tu nombre de usuario y tu ID permanente, que son públicos.
may-see-email = Ver tu dirección de correo
may-see-groups = Ver en qué grupos estás
verb-create = crear
verb-update = cambiar
verb-delete = borrar
other-account-text = Has iniciado sesión como @{ $handle }, pero la aplicación pide { $wanted }.
sign-in-as = Iniciar sesión como { $wanted }
back-to-app = Volver a la aplicación
not-admitted-title = Sin acceso a esta aplicación
not-admitted-text = @{ $handle } no está en ningún grupo que pueda usar { $app }. Quien administra este servicio puede añadirte.
sign-out-question = ¿Cerrar la sesión de @{ $handle } en este servicio en este navegador?
sign-out-which = ¿De qué cuenta quieres cerrar la sesión en este servicio en este navegador?
sign-out-all = Cerrar la sesión de todas

## The overview

account-title = Tu cuenta
permanent-id = ID permanente
joined = Fecha de alta
birth-date = Fecha de nacimiento
birth-date-hint = La app de Bluesky la necesita. No es pública.
two-factor-none = Basta tu contraseña para entrar.
check-up-title = Revisión de seguridad
check-up-done = Todo en orden
check-up-steps = { $count ->
    [one] { $count } paso pendiente
   *[other] { $count } pasos pendientes
}
check-up-email = Con ella recuperas el acceso.
check-up-passkey = Entra con tu huella, tu cara o el bloqueo de pantalla.
check-up-codes = Cada uno te deja entrar una vez si pierdes tu dispositivo.
check-up-sessions = Los navegadores y aplicaciones con tu sesión abierta.
check-up-app-passwords = Para herramientas y bots, en lugar de tu contraseña.
codes-left = Quedan { $count }

## Email address

email = Correo
email-address = Dirección de correo
confirmed = Confirmada
not-confirmed = Sin confirmar
email-send-confirmation = Enviar un correo de confirmación
confirm-email-title = Confirma tu dirección de correo
email-confirm = Confirmar dirección
confirm-email-required = Te hemos enviado un código. Tu cuenta funcionará cuando lo introduzcas; si no, se eliminará el { $time }.
confirm-email-text = Introduce el código que hemos enviado a esta dirección o sigue el enlace del correo.
email-no-code = ¿No llega o no puedes abrir ese buzón? Vuelve y pídelo de nuevo
confirm-email-help = Enviarlo de nuevo o corregir la dirección
confirm-email-followed = Ya he abierto el enlace del correo
email-code-to-old = Hemos enviado un código y un enlace a tu dirección actual, { $email }. El cambio debe aprobarse desde ese buzón.
email-code-to-new = Hemos enviado un código y un enlace a la dirección nueva. Al usarlos también queda confirmada.
email-change-title = Cambia tu dirección de correo
email-change = Cambiar dirección
email-change-text = Primero enviamos un código a tu dirección actual.
email-new = Nueva dirección de correo
email-lost = No puedo acceder a mi correo actual
email-lost-hint = El código irá a la nueva dirección. Durante 7 días la anterior podrá deshacer el cambio, y la cuenta no se podrá eliminar ni trasladar.
email-change-factor = Esto desactiva los códigos de acceso por correo. Podrás activarlos de nuevo al confirmar la nueva dirección.
email-optional-hint = Puedes dejarlo vacío si el código llegó a la nueva dirección.
email-turn-off-codes = Pedí desactivar los códigos de acceso por correo

## Handle

handle = Nombre de usuario
handle-text = Eres @{ $handle }. Si lo cambias, te reservamos el anterior durante 30 días.
handle-new = Nuevo nombre de usuario
handle-rule = De 3 a 18 letras, cifras o guiones. Quedará como @{ $example }.
handle-change = Cambiar nombre
own-domain-title = Usa tu propio dominio
own-domain-text = Añade un registro DNS TXT con este valor en _atproto.<tu dominio> y escribe el dominio arriba.

## Password

password = Contraseña
current-password = Contraseña actual
new-password = Nueva contraseña
password-text = Cambiarla cierra tus otras sesiones. Las contraseñas de aplicación y las llaves de acceso siguen valiendo.
password-change = Cambiar contraseña
password-off-title = Prescindir de la contraseña
password-off-text = Con una llave de acceso puedes desactivar tu contraseña. Eso cierra tus otras sesiones, y las aplicaciones que pidan una contraseña necesitarán una de aplicación.
password-turn-off = Desactivar mi contraseña
ask-password-off = ¿Desactivar tu contraseña? Se borra, y solo entrarás con tus llaves de acceso.
password-is-off = Tu contraseña está desactivada. Si pierdes tus llaves de acceso, vuelves a entrar con un correo nuestro y un código de recuperación.
recovery-code = Código de recuperación
recovery-codes = Códigos de recuperación
recovery-passwordless-text = Tu cuenta no tiene contraseña. Si pierdes tus llaves de acceso, necesitarás uno de estos códigos y tu correo. No se volverán a mostrar.
forgot-title = ¿Olvidaste tu contraseña?
forgot-text = Te enviaremos un código y un enlace para crear una nueva.
forgot-send = Enviar el correo
back-to-sign-in = Volver al inicio de sesión
reset-title = Crea una nueva contraseña
reset-text = Se cerrarán todas tus sesiones.
reset-of = Esto cambia la contraseña de @{ $handle }.
reset-set = Guardar contraseña
reset-new-code = Enviar otro código
revoke-app-passwords = Revocar también mis contraseñas de aplicación
reset-app-passwords-hint = Quien haya entrado en tu cuenta pudo crear una. Tus herramientas y bots necesitarán otras nuevas.
reset-keep-passkeys = Conservar mis llaves de acceso
reset-passkeys-hint = Solo si sabes que nadie más ha entrado en tu cuenta.
reset-undo = Otra persona ha entrado en mi cuenta: deshacer los cambios recientes
reset-undo-hint = Esto quita todas las llaves de acceso y contraseñas de aplicación. Si algo cambió en los últimos 7 días, también deshace los cambios recientes, incluso los tuyos: se restaura el nombre de usuario y se quita una aplicación de autenticación de las últimas dos semanas.

## Passkeys

passkeys-title = Llaves de acceso
passkeys-text = Con una llave de acceso entras con tu huella, tu cara o el bloqueo de pantalla, sin contraseña ni código.
passkey-use = Usar una llave de acceso
passkey-named = Llave de acceso «{ $name }»
passkey-new = Nueva llave de acceso
passkey-add = Añadir una llave de acceso
passkey-name-hint = Para recordar dónde está, como «Móvil».
passkey-rename = Cambiar el nombre
passkey-remove = Quitar esta llave de acceso
ask-remove-passkey = ¿Quitar «{ $name }»? No se puede recuperar, pero puedes crear otra.
passkey-remove-text = Al quitarla, también se cierra la sesión de los demás navegadores y aplicaciones que entraron con ella.
passkey-failed = Tu navegador no dio ninguna llave de acceso. Vuelve a intentarlo o usa otro dispositivo.
passkey-exists = Este dispositivo ya tiene una llave de acceso para tu cuenta.

## Two-factor sign-in

two-factor-title = Verificación en dos pasos
two-factor-text = Al activarla, además de la contraseña se pide un código. Las contraseñas de aplicación no lo necesitan.
two-factor-passwordless = Tu contraseña está desactivada, así que siempre entras con una llave de acceso, que vale por ambos factores. Los códigos de abajo solo importan si vuelves a tener contraseña.
required-title = Protege tu cuenta
required-factor = un segundo factor o una llave de acceso
required-passkey = una llave de acceso
required-soon = El grupo «{ $group }» exige { $what }. Configúralo antes del { $time } o se cerrará tu sesión hasta que lo hagas. Las contraseñas de aplicación siguen funcionando.
required-now = El grupo «{ $group }» exige { $what }. Configúralo para seguir usando tu cuenta. Las contraseñas de aplicación siguen funcionando.
required-passkey-text = Inicia sesión con tu huella, tu cara o el bloqueo de pantalla. Las aplicaciones que no admiten llaves de acceso necesitarán una contraseña de aplicación.
later = Más tarde
two-factor-sessions = Las sesiones abiertas siguen así. Revísalas o ciérralas
factor-app = Aplicación de autenticación
factor-email = Código por correo
app-set-up = Configurar una aplicación
app-text = Una aplicación de tu teléfono muestra un código nuevo cada 30 segundos.
ask-app-off = ¿Desactivar la aplicación? Sus códigos dejan de servir y tendrías que configurarla de nuevo.
ask-app-off-operator = { ask-app-off } Además dejarás de ser operador, y solo la línea de comandos podrá volver a nombrarte.
status-of-operator = Eres operador. Mientras tu cuenta esté desactivada no podrás abrir la consola, y si la eliminas, nunca más.
ask-renew-codes = ¿Crear códigos nuevos? Los que guardaste dejan de servir.
app-replaces-codes = Al activarla recibirás nuevos códigos de recuperación. Los que guardaste dejarán de servir.
app-scan = Escanea esto con tu aplicación de autenticación o escribe la clave. Luego introduce el código que muestre.
qr-code = Código QR de la clave
app-open = Abrir en una aplicación de este dispositivo
app-code = Código de la aplicación
turn-on = Activar
code-or-recovery = Código de la aplicación o de recuperación
app-turn-off = Desactivar la aplicación
recovery-renew = Crear nuevos códigos de recuperación
recovery-title = Guarda tus códigos de recuperación
recovery-text = Tu aplicación de autenticación está activada. Si la pierdes, cada código te deja entrar una vez. No se volverán a mostrar.
recovery-saved = Ya los he guardado
email-codes-on = Activar los códigos por correo
email-codes-off = Desactivar los códigos por correo
email-codes-text = Te enviamos un código cada vez que entras con tu contraseña.
email-codes-are-on = Para desactivarlo hace falta un código de tu correo.
email-codes-ask = Enviarme ese código
email-codes-confirm-first = Confirma antes tu dirección de correo

## App passwords

app-passwords-title = Contraseñas de aplicación
app-passwords-text = Dale una a una herramienta o bot en lugar de tu contraseña. No puede gestionar tu cuenta y omite la verificación en dos pasos.
app-password-new = Nueva contraseña de aplicación
app-password-name-hint = Para recordar su uso: de 4 a 32 letras de la A a la Z, cifras, espacios, puntos, guiones o guiones bajos.
app-password-days = Días hasta que caduque
app-password-days-hint = Déjalo vacío para que no caduque.
app-password-may = Qué puede hacer
app-password-usual = Todo menos los mensajes directos
app-password-read = Solo leer
app-password-post = Solo publicar
app-password-earlier = { $preset }. Una nueva permitiría algo más.
app-password-scope = O permisos a medida
app-password-scope-hint = Permisos de OAuth, como repo:app.bsky.feed.like
app-password-privileged = Permitir el acceso a mensajes directos
app-password-privileged-hint = Entonces podrá leerlos y enviarlos, aunque en lo demás sea de solo lectura.
ask-revoke-app-password = ¿Revocar «{ $name }»? Lo que la use perderá la sesión y necesitará otra.
no-longer-works = Ya no sirve
app-password-create = Crear contraseña de aplicación
app-password-copy = Cópiala ahora en “{ $name }”. No se volverá a mostrar.
direct-messages = Mensajes directos
created = Creada: { $time }
last-used = Último uso: { $time }
never-used = Sin usar
expires = Caduca: { $time }
expired = Caducó: { $time }

## Sessions

sessions-title = Sesiones
sessions-text = Dónde tienes sesión abierta. Cierra las que no reconozcas.
session-current = Esta
session-browser = Navegador
session-main-password = Aplicación con tu contraseña principal
session-database = Aplicación con base de datos
session-app-password = Contraseña de aplicación “{ $name }”
session-began = Inicio: { $time }
session-end = Cerrar
sessions-end-others = Cerrar las demás sesiones
sessions-lost-title = ¿Has perdido un dispositivo?
sessions-lost-text = Cierra la sesión en todas partes menos en este navegador.
ask-end-others = ¿Cerrarlas todas? Los demás navegadores y aplicaciones tendrán que entrar de nuevo.
sessions-app-passwords-hint = Si no, las herramientas que tengan una podrán volver a entrar.
login-notices-title = Correo sobre accesos desde un navegador o lugar nuevo
login-notices-off = Dejar de recibir estos correos
login-notices-on = Recibir estos correos

## Activity

activity-title = Actividad
activity-text = Accesos y cambios en tu cuenta, empezando por los más recientes.
by-system = Automático
by-admin = Por la administración
wrong-password = Contraseña incorrecta
wrong-code = Código incorrecto
replay-ended-session = Se cerró su sesión
remark-all = Todas
remark-all-others = Todas menos la que estaba en uso
remark-by-mail = Con un código enviado por correo
remark-code-reused = Su código de acceso se usó dos veces
remark-email-codes-off = Se desactivaron los códigos por correo
action-account-created = Cuenta creada
action-login = Inicio de sesión
action-login-failed = Inicio de sesión fallido
action-login-notices-on = Correos sobre accesos nuevos activados
action-login-notices-off = Correos sobre accesos nuevos desactivados
action-logout = Cierre de sesión
action-refresh-replayed = Se reenvió un token ya usado y se rechazó
action-password-reset-requested = Restablecimiento de contraseña solicitado
action-password-changed = Contraseña cambiada
action-password-off = Contraseña desactivada
action-email-confirmed = Correo confirmado
action-email-changed = Correo cambiado
action-change-undone = Cambio deshecho
action-app-password-created = Contraseña de aplicación creada
action-app-password-revoked = Contraseña de aplicación revocada
action-passkey-added = Llave de acceso añadida
action-passkey-removed = Llave de acceso quitada
action-status-changed = Estado cambiado
action-content-taken-down = Contenido retirado
action-content-restored = Contenido restaurado
action-deletion-scheduled = Eliminación programada
action-deletion-cancelled = Eliminación cancelada
action-handle-changed = Nombre de usuario cambiado
action-handle-released = Nombre de usuario liberado
action-identity-signed = Cambio de identidad firmado
action-identity-changed = Identidad cambiada
action-sessions-revoked = Sesiones cerradas
action-credentials-revoked = Sesiones y contraseñas de aplicación revocadas
action-mail-sent = Correo enviado
action-invites-created = Códigos de invitación creados
action-invites-disabled = Códigos de invitación anulados
action-invite-earning-changed = Derecho a invitar cambiado
action-second-factor-on = Segundo factor activado
action-second-factor-off = Segundo factor desactivado
action-recovery-code-used = Código de recuperación usado
action-recovery-codes-renewed = Códigos de recuperación renovados
action-recovery-link-made = Enlace de recuperación creado
action-recovery-link-revoked = Enlace de recuperación revocado
action-database-session = Base de datos abierta
action-host-changed = Servidor de datos cambiado
action-app-authorized = Aplicación autorizada
action-app-revoked = Acceso de aplicación retirado
action-operator-added = Rol de operador concedido
action-operator-removed = Rol de operador retirado
action-group-joined = Añadido a un grupo
action-group-left = Quitado de un grupo
action-group-changed = Grupo modificado
action-client-changed = Aplicación modificada
action-openid-keys-replaced = Claves de OpenID sustituidas
action-database-changed = Base de datos modificada
action-api-token-created = Token de API creado
action-api-token-revoked = Token de API revocado
action-group-requirement-missed = Sesiones cerradas por el requisito de un grupo
action-bulk-takedown = Cuentas retiradas en bloque
action-bulk-restore = Cuentas restauradas en bloque
action-bulk-deletion = Cuentas eliminadas en bloque

## Deactivating and deleting

status = Estado
status-active = activa
status-deactivated = desactivada
status-taken-down = retirada
status-suspended = suspendida
status-deleted = eliminada
status-title = Desactivar o eliminar
deactivate = Desactivar la cuenta
deactivate-text = Oculta tu cuenta hasta que la reactives. No se borra nada.
ask-deactivate = ¿Desactivar tu cuenta? Nadie verá tu perfil ni tus publicaciones hasta que la reactives.
deactivated-title = Tu cuenta está desactivada
deactivated-text = No se ha borrado nada. Reactívala para usarla o cambiar sus ajustes.
deactivated-until = Se eliminará el { $time }. Reactívala para conservarla.
deactivated-meanwhile = Mientras tanto puedes cerrar sus sesiones y revocar sus contraseñas de aplicación.
reactivate = Reactivar
delete-title = Elimina tu cuenta
delete-text = Borra tu cuenta para siempre. Antes te enviamos un código.
delete-ask = Enviarme un código de eliminación
delete-warning = Esto elimina @{ $handle } y no se puede deshacer.
delete-for-good = Eliminar mi cuenta para siempre

## Taking an account back

undo-title = No he sido yo
undo-text = Si otra persona ha entrado en @{ $handle }, crea aquí una nueva contraseña. Eso también va a:
undo-email = Devolver el correo a { $email }
undo-handle = Devolver el nombre de usuario a @{ $handle }
undo-handle-taken = Dejar el nombre de usuario como está, porque @{ $handle } ya es de otra cuenta
undo-password-on = Activar el inicio de sesión con contraseña
undo-app = Quitar la nueva aplicación de autenticación
undo-app-with-code = Quitar la nueva aplicación de autenticación, si das un código de recuperación
undo-app-gone = Dejar desactivada tu aplicación de autenticación anterior. Se quitó y no se puede recuperar: configúrala de nuevo
app-gone = Tu aplicación de autenticación anterior se quitó y no se puede recuperar: configúrala de nuevo.
undo-codes-back = Anular los nuevos códigos de recuperación y restaurar los anteriores
undo-codes-void = Anular todos los códigos de recuperación
undo-deletion = Cancelar la eliminación de la cuenta
undo-passkeys = Quitar todas las llaves de acceso
undo-sessions = Cerrar todas las sesiones y revocar las contraseñas de aplicación
undo-unfinished = Cancelar los códigos enviados por correo y las configuraciones sin terminar
undo-own-changes = No podemos distinguir tus cambios recientes de los de otra persona, así que se deshacen todos. También se van tus llaves de acceso y contraseñas de aplicación: crea otras después.
undo-code-hint = Aquí sirve uno que hayas guardado, aunque se hayan creado otros después.
undo-code-for-app = { undo-code-hint } Sin él, la nueva aplicación de autenticación sigue activa y puedes volver a usar este enlace.
undo-submit = Recuperar mi cuenta
recover-title = Recupera tu cuenta
recover-text = Elige un correo y una contraseña para @{ $handle }. Esto cierra todas las sesiones, desactiva la verificación en dos pasos y anula todas las llaves de acceso y contraseñas de aplicación.
recovery-link = Enlace de recuperación

## The console

admin-title = Consola
admin-code-kept = Tu último código ha caducado. Lo que enviaste se conserva y se aplicará cuando des uno nuevo.
admin-accounts = Cuentas
admin-account = Cuenta
admin-audit = Registro de auditoría
admin-operator = Operador
admin-well = En orden
admin-warning = Por revisar
admin-failed = Con fallos
admin-no-answer = Sin respuesta
admin-not-set-up = Sin configurar
admin-version = Versión { $version }
admin-relay = Relé
admin-backup = Última copia
admin-new-today = Nuevas en 24 horas: { $count }
admin-flood = Los registros han agotado el cupo de esta hora, así que hace falta invitación hasta el { $time }.
admin-flood-review = Revisar las cuentas nuevas
admin-checks = Comprobaciones
admin-checks-passed = Superadas: { $count }
admin-checked = Comprobado: { $time }
admin-checking = Las comprobaciones siguen en curso.
admin-check-again = Comprobar de nuevo
admin-by-hour = 48 horas
admin-by-day = 30 días
admin-sign-ups = Registros
admin-failed-logins = Inicios de sesión fallidos
admin-all = Todo
admin-clear = Quitar filtros
admin-joined-after = Alta después de
admin-joined-before = Alta antes de
admin-time-hint = 3h, 2d o 2030-01-31 12:00 en UTC
admin-email-domain = Dominio del correo
admin-unconfirmed = Correo sin confirmar
admin-uninvited = Sin invitación
admin-by-invite = Con un mismo código de invitación
admin-range = { $first }–{ $last } de { $count }
admin-on-all = { $action }: todas ({ $count })
admin-delete = Eliminar
admin-delete-sure = Entiendo que no se puede deshacer
admin-bulk-take-down = Se cierran sus sesiones y se ocultan. Podrás restaurarlas juntas más tarde.
admin-bulk-restore = Podrán iniciar sesión y verse de nuevo.
admin-bulk-delete = Esto las borra para siempre, con sus publicaciones. Ante la duda, retíralas primero.
admin-bulk-none = No hay ninguna cuenta elegida a la que esto afecte.
admin-bulk-operators = Operadores que coinciden y quedan al margen: { $count }
admin-bulk-examples = Algunas, de la primera a la última
admin-bulk-host = El PDS se entera en segundo plano. El resumen muestra cuántos cambios faltan.
admin-bulk-reverse = Revertir
admin-event = Evento
admin-actor = Por
admin-time = Fecha
admin-ip = Dirección IP
admin-since = Desde
admin-until = Hasta
admin-deleted-on = Se eliminará el { $time }
admin-suspend-days = Solo durante estos días
admin-other-operator = Es un operador. Perderá la consola si lo retiras o le quitas su aplicación de autenticación.
admin-make-link = Crear un enlace de recuperación
ask-admin-make-link = Para quien ha perdido el teléfono y el buzón. Quien tenga el enlace puede quedarse con la cuenta.
admin-link-made = Dáselo solo a quien sea titular de @{ $handle }. Funciona una vez, hasta el { $time }, y no se volverá a mostrar.
ask-admin-revoke = ¿Revocarlo? Solo su titular puede configurar otro.
admin-invite-one = Crear un código de invitación
admin-invite-uses = Usos
admin-invite-count = { $count } de { $most }
admin-invite-link = Enlace para compartir
admin-invite-copy = Copiar enlace
admin-invite-used = agotado
admin-invite-disabled = desactivado
admin-invite-disable = Desactivar
ask-disable-invite = ¿Desactivarlo para siempre? Las cuentas que ya entraron se quedan.
admin-find = Parte de un nombre o correo
admin-search = Buscar
admin-invites = Códigos de invitación
admin-invites-count = Cantidad
admin-invites-uses = Usos de cada uno
admin-invites-make = Crear códigos
admin-mail = Cola de correo
admin-mail-waiting = Pendientes de envío: { $count }
admin-mail-tries = Intentos: { $count }. Próximo: { $time }
admin-host = Cuentas: { $accounts }. Cambios pendientes: { $backlog }
admin-host-closed = Cerrado
admin-take-down = Retirar
admin-reason = Motivo
admin-restore = Restaurar
admin-locked-out = Si su titular no puede entrar
admin-owner-checked = He comprobado que lo pide su titular
admin-address-checked = He comprobado que { $email } es de esta persona
admin-confirm-address = Confirmar la dirección
admin-reset-password = Restablecer la contraseña
admin-reset-text = Restablecerla cierra todas las sesiones y quita todas las llaves de acceso. Revoca también las contraseñas de aplicación si otra persona pudo entrar en la cuenta.
admin-awaits-host = El servidor aún no ha aplicado todos los cambios de esta cuenta. Seguimos intentándolo.
admin-address-changed = La dirección de correo era { $email } hasta hace poco. Si la cambió un intruso, puede volver a restablecer la contraseña: restáurala antes con pds-auth account set-email.
admin-new-password = Dásela al titular de @{ $handle }, que deberá cambiarla. No se volverá a mostrar.
admin-remove-factors = Quitar los segundos factores
admin-end-sessions = Cerrar todas las sesiones
admin-moderation = Moderación
admin-revoke-app-passwords = Revocar también sus contraseñas de aplicación
ask-admin-end-sessions = ¿Cerrarlas todas? Su titular tendrá que entrar de nuevo en todas partes.
ask-admin-remove-factors = ¿Quitarlos? Bastará la contraseña para entrar en esta cuenta.
admin-apps = Aplicaciones
admin-apps-text = Estas aplicaciones inician sesión con OpenID Connect, desde este emisor:
admin-app-add = Añadir una aplicación
admin-app-redirects = URI de redirección
admin-app-logouts = Direcciones tras cerrar sesión
admin-app-backchannel = URI de cierre de sesión por canal secundario
admin-list-hint = Separa varias con espacios.
admin-app-groups-hint = Solo sus miembros pueden entrar. Sin marcar ninguno, pueden todos. Los grupos se crean en su propia página.
admin-app-algorithm = Firma de los tokens de ID
admin-app-jwt = Los tokens de acceso son JWT
admin-app-public = Cliente público, con PKCE y sin secreto
admin-app-secret = Cópialo ahora en la aplicación. No se volverá a mostrar.
admin-app-rotate = Reemplazar el secreto
admin-app-settings = Ajustes
admin-app-secret-title = Secreto del cliente
ask-rotate-secret = ¿Reemplazarlo? Nadie podrá entrar en la aplicación hasta que le des el nuevo.
ask-delete-app = ¿Eliminar { $name }? No se puede deshacer.
admin-app-delete = Eliminar la aplicación
admin-app-delete-sure = Cerrar todas sus sesiones
admin-groups = Grupos
admin-group = Grupo
admin-groups-text = Las aplicaciones pueden admitir por grupo, y un grupo puede exigir más que una contraseña.
admin-group-create = Crear un grupo
admin-group-delete = Eliminar el grupo
admin-members = Miembros
admin-requires = Exige
admin-requires-nothing = solo una contraseña
admin-grace = Días para configurarlo
admin-grace-hint = A quien le falte se le avisa por correo y luego se le cierra la sesión hasta que lo tenga. También a ti. Las contraseñas de aplicación siguen.
ask-no-grace = ¿Cerrar ya la sesión de todos los miembros que no lo han configurado? Si eres uno, deberás configurarlo antes de volver a abrir la consola.
admin-due = Plazo: { $time }
admin-unmet = Aún debe configurar { $what }. Plazo: { $time }.
admin-group-add = Añadir al grupo
admin-group-remove = Quitar

## Refusals

failed-title = No ha funcionado
error-request = No se ha entendido la solicitud.
error-server = Algo ha fallado por nuestra parte. Inténtalo de nuevo en breve.
error-form-expired = El formulario había caducado o venía de otro sitio. Inténtalo de nuevo.
error-sent-already = Eso ya se hizo, así que no lo hemos repetido.
error-under-way = Seguimos con ello. Recarga esta página en un momento.
error-too-many = Demasiados intentos. Vuelve a probar en { $count } min.
error-sign-in = El nombre y la contraseña no coinciden. Aquí no sirve una contraseña de aplicación.
error-password = Esa contraseña no es la de esta cuenta.
error-password-again = Introduce de nuevo tu contraseña para continuar.
error-password-length = La contraseña debe tener de 8 a 256 caracteres.
error-password-common = La contraseña es de las más comunes; elige otra.
error-password-handle = La contraseña no puede ser el nombre de usuario.
error-password-email = La contraseña no puede ser la dirección de correo.
error-password-service = La contraseña no puede ser el nombre de este servicio.
error-code = El código es incorrecto, ya se usó o ha caducado.
error-link = El enlace ya se usó o ha caducado.
error-signed-out = Tu sesión se ha cerrado.
error-handle-characters = Antes del dominio solo puede haber letras, cifras y guiones interiores.
error-handle-length = Antes del dominio debe haber de 3 a 18 caracteres.
error-handle-taken = Ese nombre de usuario está ocupado o reservado.
error-handle-domain = El nombre de usuario debe terminar en: { $domains }
error-own-domain = El dominio no apunta a tu cuenta: añade el registro TXT "did={ $did }" en _atproto.{ $handle }
error-email = Eso no es una dirección de correo.
error-email-required = Falta la nueva dirección de correo.
error-email-other = Ese código es para cambiar a otra dirección.
error-email-taken = Esa dirección pertenece a otra cuenta.
error-email-domain = Este servicio no admite direcciones de correo de ese dominio.
error-mail = No se pudo enviar el correo; inténtalo más tarde.
error-invite = Hace falta un código de invitación válido.
error-invite-for-now = Ha habido tantos registros que por ahora hace falta un código de invitación. Sin él, inténtalo de nuevo en una hora.
error-invite-unknown = Ese código de invitación no existe. Comprueba que esté completo.
error-invite-used = Ese código de invitación ya se ha agotado. Pide otro.
error-invite-disabled = Ese código de invitación se ha retirado. Pide otro.
error-challenge = La comprobación contra el spam no se superó, caducó o ya se usó. Vuelve a intentarlo.
error-number = Introduce un número entero de 1 a { $most }.
error-app-password-name = El nombre debe tener de 4 a 32 caracteres: A–Z, cifras, puntos, guiones bajos, guiones o espacios interiores.
error-app-password-scope = Deben ser permisos de OAuth. No pueden gestionar la cuenta ni incluir un conjunto de permisos.
error-preset-and-scope = Elige «{ app-password-read }» o «{ app-password-post }», o escribe un ámbito propio, pero no ambas cosas.
error-all-spaces = Para permitir esta aplicación, marca la casilla sobre tus datos privados.
error-space-type = No se encontró el tipo de espacio { $name }. Inténtalo de nuevo o indica sus colecciones en el ámbito.
error-app-password-exists = Ya hay una contraseña de aplicación con ese nombre.
error-app-password-limit = Una cuenta puede tener { $count } contraseñas de aplicación; revoca una antes.
error-app-not-begun = No se está configurando ninguna aplicación de autenticación.
error-app-on = Ya hay una aplicación de autenticación activada; desactívala antes.
error-app-off = No hay ninguna aplicación de autenticación activada.
error-passkey = No se aceptó esa llave de acceso. Puede que se haya quitado o que la página llevara mucho tiempo abierta. Vuelve a intentarlo.
error-passkey-new = No se pudo verificar la nueva llave de acceso, o tardó demasiado. Vuelve a intentarlo.
error-passkey-name = El nombre debe tener de 1 a 64 caracteres.
error-birth-date = Escribe el día en que naciste.
error-directory-refused = El directorio lo ha rechazado: { $reason }
error-passkey-limit = Una cuenta puede tener { $count } llaves de acceso; quita una primero.
error-passkeys-off = Las llaves de acceso necesitan un nombre de host, y este servicio solo tiene una dirección IP.
error-last-way-in = Una cuenta sin contraseña debe tener una llave de acceso.
error-codes-elsewhere = Crea nuevos códigos de recuperación en la página de acceso en dos pasos.
error-recovery-code = Esta cuenta no tiene contraseña, así que para poner una también hace falta un código de recuperación.
error-factor-unconfirmed = Los códigos de acceso solo se envían a un correo confirmado.
error-no-account = No existe esa cuenta.
error-unconfirmed-address = @{ $handle } indicó esa dirección pero no la ha confirmado, y puede ser otra persona. Si conoces la cuenta, indica su nombre de usuario.
error-inactive = Esta cuenta está { $status }.
error-on-hold = El correo se cambió sin un código del anterior, así que la cuenta no se puede eliminar ni trasladar hasta el { $time }.
error-identity-elsewhere = El documento DID debe indicar antes este servidor y su clave; consulta getRecommendedDidCredentials.
error-request-gone = Esta solicitud ya se respondió o ha caducado. Vuelve a la aplicación e inicia sesión de nuevo.
error-app-request = La aplicación envió una solicitud que no podemos aceptar. Para sus desarrolladores: { $reason }
error-client-settings = La aplicación no está bien configurada. Quien administra este servicio querrá saber esto: { $reason }
error-other-account = Ahora está en uso otra cuenta. Revisa la página e inténtalo de nuevo.
error-not-operator = Esta página es para los operadores del servicio.
error-passkey-untrusted = Esa llave de acceso aún no abre la consola. Inicia sesión con ella y da un código una vez.
error-client-name = El nombre debe tener de 1 a 64 caracteres y no ser el de otra aplicación.
error-redirect-uri = Cada URI de redirección debe ser una URL completa, como https://app.example.com/callback, sin fragmento, contraseña ni comodín.
error-backchannel-uri = La URI de cierre de sesión por canal secundario debe ser una sola URL http o https completa.
error-not-its-address = La cuenta tiene otra dirección de correo.
error-no-client = Ninguna aplicación tiene ese nombre o ID de cliente.
error-not-member = Esa cuenta no está en ese grupo.
error-no-group = Ese grupo no existe.
error-not-there = La cuenta no tiene eso, o ya no.
error-own-account = Esta es tu propia cuenta. Para que no te quedes fuera, cámbiala en las páginas de tu cuenta o desde la línea de comandos.
error-time = Indica la fecha así: { admin-time-hint }.
error-ip = Eso no es una dirección IP.
error-bulk-changed = No se hizo nada, porque ahora coinciden otras cuentas que cuando se te preguntó. Revísalas de nuevo.
error-group-in-use = Ese grupo aún tiene miembros o una aplicación lo admite.
error-use-passkey = El grupo «{ $group }» no permite entrar solo con la contraseña. Usa tu llave de acceso o, si la aplicación no puede, una contraseña de aplicación.
error-set-up-first = El grupo «{ $group }» exige { $what }. Configúralo primero en { $url }
error-group-name = El nombre de un grupo tiene de 1 a 63 letras, dígitos, guiones o guiones bajos interiores.

## Mail with a code

mail-code-confirm = Introduce este código para confirmar el correo de @{ $handle }:
mail-code-update-title = Cambia tus ajustes de correo
mail-code-update = Introduce este código para cambiar los ajustes de correo de @{ $handle }:
mail-code-update-to = Introduce este código para cambiar el correo de @{ $handle } a { $email }:
mail-reset-label = Restablece tu contraseña
mail-code-reset = Introduce este código para crear una nueva contraseña para @{ $handle }:
mail-reset-passkeys = Si lo escribes en una app, también se eliminan tus llaves de acceso. Para conservarlas, usa el enlace de abajo y marca «{ reset-keep-passkeys }».
mail-code-delete = Introduce este código para eliminar @{ $handle } para siempre:
mail-code-identity-title = Aprueba un cambio en tu identidad
mail-code-identity = Esto puede entregar tu cuenta a otro servidor para siempre. Introduce este código para cambiar las claves o el servidor de @{ $handle }:
mail-code-sign-in-title = Tu código de acceso
mail-code-sign-in = Introduce este código para entrar como @{ $handle }:
mail-code-or-link = El código vale { $short }. Este enlace vale { $long }:
mail-code-or-token = El código vale { $short }. Este, más largo, vale { $long }:
mail-not-you-ignore = Si no lo has pedido, puedes ignorar este correo.
mail-not-you-keep-code = Si no lo has pedido, no des el código a nadie. Si la cuenta es tuya, puede que otra persona la use; restablece ya tu contraseña:

## Other mail

mail-password-title = Tu contraseña ha cambiado
mail-password = Se cambió la contraseña de @{ $handle } y se cerraron sus otras sesiones.
mail-password-off-title = Se desactivó tu contraseña
mail-password-off = @{ $handle } entra ahora con una llave de acceso, y se cerraron sus otras sesiones. Restablecerla requiere ahora también un código de recuperación.
mail-login-title = Un nuevo acceso a tu cuenta
mail-login = Alguien entró como @{ $handle } desde un navegador o lugar nuevo, el { $time }.
mail-login-advice = Si fuiste tú, no hay nada que hacer. Enviamos como mucho un correo así al día. Mira tus sesiones o deja de recibirlos:
mail-factor-title = La verificación en dos pasos ha cambiado
mail-factor-on = En @{ $handle } se ha activado este segundo factor: { $factor }.
mail-factor-on-and-codes = { mail-factor-on } Se crearon nuevos códigos de recuperación, y los anteriores ya no sirven.
mail-factor-off = En @{ $handle } se ha desactivado este segundo factor: { $factor }.
mail-recovery-codes = Se crearon nuevos códigos de recuperación para @{ $handle }. Los anteriores ya no valen.
mail-codes-restored = Los códigos de recuperación creados hace poco para @{ $handle } ya no sirven, pues podían ser de otra persona. Vuelven a valer los anteriores. La página de doble factor muestra cuántos quedan y crea otros.
mail-passkey-added-title = Se añadió una llave de acceso
mail-passkey-added = Una nueva llave de acceso ya puede entrar como @{ $handle }, sin contraseña ni código.
mail-passkey-removed-title = Se quitó una llave de acceso
mail-passkey-removed = Se quitaron una o más llaves de acceso de @{ $handle }.
mail-guessed-title = Alguien intenta adivinar tu código de acceso
mail-guessed = Se introdujeron muchos códigos incorrectos para @{ $handle }, así que los intentos quedan bloqueados un tiempo.
mail-guessed-advice = Si no has sido tú, alguien conoce tu contraseña. Restablécela ya; eso también levanta el bloqueo:
mail-email-title = Tu dirección de correo ha cambiado
mail-email = El correo de @{ $handle } se cambió a { $email }. Esta dirección ya no recibirá sus mensajes.
mail-email-and-factor = { mail-email } Los códigos de acceso por correo quedan desactivados.
mail-email-gone = Alguien pidió restablecer la contraseña con esta dirección, pero el correo de @{ $handle } se ha cambiado por otro.
mail-handle-title = Tu nombre de usuario ha cambiado
mail-handle = @{ $handle } ahora es @{ $new }.
mail-undone-title = Se ha restaurado tu dirección de correo
mail-undone = Desde el correo anterior de @{ $handle } se ha indicado que el cambio a este no era suyo. La cuenta vuelve a tener aquella dirección y una nueva contraseña.
mail-taken-back = Se han deshecho los cambios recientes de @{ $handle }. Tiene esta dirección de correo y una nueva contraseña, y se han quitado todas las sesiones, llaves de acceso y contraseñas de aplicación.
mail-deletion-title = Tu cuenta se va a eliminar
mail-deletion = @{ $handle } está desactivada y se eliminará para siempre el { $time }.
mail-deletion-advice = Para conservarla, inicia sesión o restablece tu contraseña antes. Si no lo has pedido, haz ambas cosas.
mail-deleted-title = Tu cuenta se ha eliminado
mail-deleted = Se eliminó @{ $handle }, con su correo y sus contraseñas. No se puede deshacer. Puedes usar esta dirección para una cuenta nueva.
mail-kem-title = Tu cuenta necesita una clave para los espacios privados
mail-kem-add = Este servidor ya ofrece espacios privados. Las aplicaciones solo podrán usarlos con @{ $handle } cuando esta clave pública esté en tu documento DID, que solo tú puedes cambiar. Todo lo demás funciona sin ella.
mail-kem-how = Añádela como método de verificación atproto_kem. En un documento did:web lleva el id #atproto_kem, el tipo Multikey y, como publicKeyMultibase, lo que sigue a did:key:.
mail-kem-elsewhere = Este servidor ya ofrece espacios privados, pero no puede prepararlos para @{ $handle } porque tu identidad ya no apunta a este servidor. Si te has mudado, no tienes que hacer nada.
mail-admin-title = Un mensaje sobre tu cuenta
mail-admin = Lo envían quienes gestionan este servicio.
mail-flood-title = Una oleada de registros
mail-flood = Los registros sin invitación han alcanzado el cupo de la hora, que es { $count }. Hasta que pase la hora hace falta invitación. Revisa las cuentas nuevas y retíralas si son bots. Enviamos este correo como mucho una vez al día.
mail-relay-title = El límite de cuentas del relé
mail-relay-near = Este servidor tiene { $count } cuentas y se espera que { $relay } acepte { $most }. A partir de ahí, nadie verá las publicaciones de las cuentas nuevas. Pide a su operador un límite mayor.
mail-relay-throttled = Cuentas limitadas por { $relay }: { $count }. Nadie ve sus publicaciones. La consola las nombra. Retira los bots o pide un límite mayor al operador del relé.
mail-recovery-link = Un operador ha creado un enlace con el que se puede dar a @{ $handle } un nuevo correo y una nueva contraseña. Si no lo pediste, cambia ya tu contraseña, lo que anula el enlace, y avisa al operador.
mail-test-title = Correo de prueba
mail-test = El correo de este servicio te llega. No hay que hacer nada.
mail-undo = Si no has sido tú, este enlace lo deshace y cierra todas las sesiones. Vale hasta el { $time }:
mail-undo-expired = Pasada esa fecha, restablece tu contraseña:
mail-undo-address = Si no cambiaste la dirección, recupera la cuenta con este enlace. Vale hasta el { $time }:
mail-not-you-reset = Si no has sido tú, otra persona puede entrar en tu cuenta. Restablece ya tu contraseña:
mail-not-you-contact = Si no has sido tú, avisa cuanto antes a quienes gestionan este servicio.
mail-contact = Si necesitas ayuda: { $addresses }
mail-contact-unknown = Si necesitas ayuda, contacta con quienes gestionan { $service }.
