### Portuguese. Model-translated from en.ftl; no native speaker has checked it.

## Small words

continue = Continuar
cancel = Cancelar
change = Alterar
save = Salvar
confirm = Confirmar
finished = Concluído
revoke = Revogar
open = Abrir
more-options = Mais opções
manage = Gerenciar
review = Revisar
set-up = Configurar
copy = Copiar
copied = Copiado
download = Baixar
none-yet = Nenhuma ainda
older = Entradas anteriores
previous = Anterior
next = Próxima
selected = Selecionadas
select-all = Selecionar todas nesta página
beside = { $first } · { $next }
plot-summary = { $count } no total, no máximo { $most }
none = Não há.
off = Desativado
on = Ativado
any = qualquer
any-service = Qualquer serviço
any-request = qualquer solicitação
any-file = Arquivos de qualquer tipo
name = Nome
code = Código
error = Erro
list = { $first }, { $next }
list-end = { $first } e { $last }
aside = { $text } ({ $aside })
pair = { $name }: { $value }
device = { $browser } no { $system }
device-at = { $device } · { $address }

## Times

months = janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro
date = { $day } de { $month } de { $year }, { $time } UTC
just-now = agora mesmo
minutes-ago = { $count ->
    [one] há { $count } minuto
   *[other] há { $count } minutos
}
hours-ago = { $count ->
    [one] há { $count } hora
   *[other] há { $count } horas
}
days-ago = { $count ->
    [one] há { $count } dia
   *[other] há { $count } dias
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

sign-out = Sair
show-password = Mostrar
hide-password = Ocultar
footer-home = Início
footer-support = Suporte
footer-terms = Termos de serviço
footer-privacy = Política de privacidade
overview = Visão geral
menu = Menu
nav-profile = Dados da conta
nav-signing-in = Formas de entrar
nav-access = Acesso
your-password = Sua senha
password-again-hint = Pedimos de novo após 15 minutos.
new-password-hint = Pelo menos 8 caracteres. Algumas palavras sem relação são uma boa escolha.
mailed-code = Código do e-mail
done-created = Boas-vindas. Sua conta está pronta.
done-saved = Salvo.
done-changed-meanwhile = Nada foi salvo, pois isto foi alterado em outro lugar nesse meio-tempo. Faça sua alteração de novo.
done-mailed = Enviamos um e-mail com um código e um link.
done-maybe-mailed = Se esse endereço tiver uma conta, um e-mail com um código e um link está a caminho.
done-confirmed = Seu endereço de e-mail foi confirmado.
done-address = Seu e-mail foi alterado.
done-address-but-factor = { done-address } Os códigos por e-mail agora estão desativados. Ative-os de novo depois de confirmá-lo.
done-password = Sua senha foi alterada e as outras sessões foram encerradas.
done-undone = As alterações recentes foram desfeitas. Entre com a nova senha e confira a atividade recente.
done-recovered = A conta é sua de novo. Entre com a nova senha, confirme seu e-mail e proteja-a novamente.
done-undone-app-gone = { done-undone } { app-gone }
done-undone-but-app = Todas as sessões foram encerradas e sua senha está definida, mas o novo aplicativo autenticador continua ativo. Se não for seu, abra o link “Não fui eu” do seu e-mail e informe um código de recuperação.
done-nothing-undone = Sua senha foi definida, e todas as sessões, chaves de acesso e senhas de aplicativo foram encerradas. Nenhuma alteração era recente o bastante para ser desfeita. Se algo ainda não estiver como você deixou, avise quem administra este serviço.
done-revoked = Revogado.
done-but-host = { $done } O servidor que guarda suas postagens ainda pode aceitar um aplicativo que estava conectado, por até { $time }.
done-signed-out = Você saiu.
done-one-signed-out = Essa conta saiu. Outra continua conectada neste navegador.
done-nobody-signed-in = Ninguém está conectado neste navegador. Para ver quais apps continuam conectados, entre e abra suas sessões.
done-deleted = Sua conta foi excluída.
done-app-left = O aplicativo não está mais esperando. Para usá-lo, volte a ele e entre de novo.
done-link-of-another = Esse link é de outra conta. Entre nela para continuar.
for-app = Para continuar em { $app }
for-local-program = Para continuar em um programa do seu dispositivo
not-found-title = Esta página não existe
not-found-text = Se você seguiu um link de um e-mail, confira se ele está completo.
request-gone-title = Volte ao aplicativo

## Signing in and up

about = Este servidor mantém contas do AT Protocol, a rede por trás do Bluesky. Para entrar por um aplicativo, informe este endereço como provedor de hospedagem:
go-to-account = Ir para sua conta
request-id = Se pedir ajuda, informe esta referência: { $id }
sign-in = Entrar
identifier = Nome de usuário ou e-mail
remember-me = Lembrar de mim
use-another-account = Usar outra conta
code-title = Digite seu código
code-hint = Do seu aplicativo autenticador ou do e-mail que enviamos. Um código de recuperação também serve.
code-hint-app = Do seu aplicativo autenticador. Um código de recuperação também serve.
code-hint-mail = Acabamos de enviá-lo para o e-mail da conta.
code-for = Você está entrando como @{ $handle }.
code-again = Não chegou? Recomece para receber outro código
start-again = Recomeçar
sign-up-title = Criar uma conta
sign-up = Criar conta
sign-up-with-passkey = Usar uma chave de acesso
challenge-working = Seu navegador está mostrando que não é um robô de spam. Leva um instante e precisa de JavaScript.
challenge-passed = Seu navegador passou na verificação.
invite-code = Código de convite
have-account = Já tenho uma conta

## Consent

consent-title = Permitir este aplicativo?
consent-unknown = Continue só se confiar neste endereço. Como @{ $handle }, ele poderá:
consent-trusted = Este serviço confia neste aplicativo. Como @{ $handle }, ele poderá:
consent-local = Continue só se foi você quem o iniciou. Como @{ $handle }, ele poderá:
local-program = Um programa no seu dispositivo
allow = Permitir
deny = Negar
take-care = Cuidado
share-email = Deixar que veja meu e-mail
share-and-change-email = Permitir que veja e altere meu e-mail
app-terms = Termos de uso dele
app-privacy = Política de privacidade dele
may-change-email = Alterar seu endereço de e-mail
may-change-email-detail = Quem lê essa caixa de entrada pode redefinir sua senha.
may-identity = Assumir o controle da sua identidade
may-identity-detail = Com um código que enviamos, ele poderia transferir sua conta para sempre.
may-replace-data = Substituir todos os seus dados públicos
may-deactivate = Desativar sua conta
may-change-handle = Alterar seu nome de usuário
may-all-records = Gravar dados públicos de qualquer aplicativo
may-messages = Usar suas mensagens diretas
may-databases = Usar seus dados em outros aplicativos deste serviço
may-everything = Publicar e agir em seu nome
may-everything-detail = Criar, alterar e excluir dados públicos, enviar arquivos, ler suas preferências e usar outros serviços. Não inclui mensagens diretas nem configurações da conta.
may-records = { $count ->
    [one] Gravar { $count } tipo de dados públicos
   *[other] Gravar { $count } tipos de dados públicos
}
may-write = Gravar { $kinds }
kind-posts = postagens
kind-follows = quem você segue
kind-likes = curtidas
kind-reposts = repostagens
kind-profile = seu perfil
kind-blocks = bloqueios
kind-lists = listas
kind-reply-rules = regras de respostas e citações
kind-feeds = feeds
kind-starter-packs = pacotes iniciais
kind-live-status = seu status ao vivo
kind-others = { $count ->
    [one] mais { $count } tipo de dados públicos
   *[other] mais { $count } tipos de dados públicos
}
may-requests = Usar outros serviços em seu nome
may-upload = Enviar arquivos
may-own-spaces = Usar seus dados privados: { $kind }
may-spaces-of = Usar dados privados que { $owner } compartilha com você: { $kind }
may-shared-spaces = Usar seus dados privados e os que qualquer pessoa compartilhar com você: { $kind }
may-all-spaces = Usar todos os seus dados privados, em todos os aplicativos
may-all-spaces-detail = Isso inclui tudo o que outras pessoas compartilham com você em particular. Pouquíssimos aplicativos precisam disso.
all-spaces-accept = Entendo que ele poderá acessar todos os meus dados privados
space-any-kind = de qualquer tipo
space-only = Somente o espaço chamado { $key }
space-read = Ler tudo, inclusive o que outras pessoas escreveram
space-read-own = Ler somente o que você escreveu
space-create = Criar espaços desse tipo
space-update = Alterar esses espaços e quem tem acesso a eles
space-delete = Excluir esses espaços
may-know-you = Saber quem você é
may-know-you-detail = Seu nome de usuário e ID permanente, que são públicos.
may-see-email = Ver seu e-mail
may-see-groups = Ver em quais grupos você está
verb-create = criar
verb-update = alterar
verb-delete = excluir
other-account-text = Você entrou como @{ $handle }, mas o aplicativo pede { $wanted }.
sign-in-as = Entrar como { $wanted }
back-to-app = Voltar ao aplicativo
not-admitted-title = Sem acesso a este aplicativo
not-admitted-text = @{ $handle } não está em um grupo que possa usar { $app }. Quem administra este serviço pode adicionar você.
sign-out-question = Desconectar @{ $handle } deste serviço neste navegador?
sign-out-which = Qual conta você quer desconectar deste serviço neste navegador?
sign-out-all = Desconectar todas

## The overview

account-title = Sua conta
permanent-id = ID permanente
joined = Data de cadastro
birth-date = Data de nascimento
birth-date-hint = O app do Bluesky precisa dela. Ela não é pública.
two-factor-none = Sua senha basta para entrar.
check-up-title = Verificação de segurança
check-up-done = Tudo em ordem
check-up-steps = { $count ->
    [one] { $count } passo pendente
   *[other] { $count } passos pendentes
}
check-up-email = É por ele que você recupera o acesso.
check-up-passkey = Entre com a digital, o rosto ou o bloqueio de tela.
check-up-codes = Cada um vale uma entrada se você perder o aparelho.
check-up-sessions = Os navegadores e aplicativos conectados à sua conta.
check-up-app-passwords = Para ferramentas e bots, no lugar da sua senha.
codes-left = Restam { $count }

## Email address

email = E-mail
email-address = Endereço de e-mail
confirmed = Confirmado
not-confirmed = Não confirmado
email-send-confirmation = Enviar e-mail de confirmação
confirm-email-title = Confirme seu endereço de e-mail
email-confirm = Confirmar endereço
confirm-email-required = Enviamos um código por e-mail. Sua conta funciona assim que você o digitar; caso contrário, será excluída em { $time }.
confirm-email-text = Digite o código que enviamos para este endereço ou siga o link do e-mail.
email-no-code = Não chegou ou não consegue abrir essa caixa? Volte e peça de novo
confirm-email-help = Enviar de novo ou corrigir o endereço
confirm-email-followed = Já abri o link do e-mail
email-code-to-old = Enviamos um código e um link para seu endereço atual, { $email }. A mudança precisa ser aprovada por ele.
email-code-to-new = Enviamos um código e um link para o novo endereço. Usar um deles também o confirma.
email-change-title = Altere seu endereço de e-mail
email-change = Alterar endereço
email-change-text = Primeiro enviamos um código para seu endereço atual.
email-new = Novo endereço de e-mail
email-lost = Não consigo acessar meu e-mail atual
email-lost-hint = O código vai para o novo endereço. Por 7 dias, o antigo pode desfazer a alteração, e a conta não pode ser excluída nem transferida.
email-change-factor = Isso desativa os códigos de acesso por e-mail. Você pode reativá-los após confirmar o novo endereço.
email-optional-hint = Pode deixar em branco se o código chegou ao novo endereço.
email-turn-off-codes = Pedi para desativar os códigos por e-mail

## Handle

handle = Nome de usuário
handle-text = Você é @{ $handle }. Se alterar, o antigo fica reservado para você por 30 dias.
handle-new = Novo nome de usuário
handle-rule = De 3 a 18 letras, dígitos ou hifens. Ficará como @{ $example }.
handle-change = Alterar nome
own-domain-title = Use seu próprio domínio
own-domain-text = Adicione um registro DNS TXT com este valor em _atproto.<seu domínio> e digite o domínio acima.

## Password

password = Senha
current-password = Senha atual
new-password = Nova senha
password-text = Alterá-la encerra suas outras sessões. Senhas de aplicativo e chaves de acesso continuam valendo.
password-change = Alterar senha
password-off-title = Ficar sem senha
password-off-text = Com uma chave de acesso você pode desativar sua senha. Isso encerra suas outras sessões, e os aplicativos que pedem senha vão precisar de uma senha de aplicativo.
password-turn-off = Desativar minha senha
ask-password-off = Desativar sua senha? Ela é apagada, e você só entrará com suas chaves de acesso.
password-is-off = Sua senha está desativada. Se perder suas chaves de acesso, um e-mail nosso e um código de recuperação devolvem o acesso.
recovery-code = Código de recuperação
recovery-codes = Códigos de recuperação
recovery-passwordless-text = Sua conta não tem senha. Se perder suas chaves de acesso, você vai precisar de um destes códigos e do seu e-mail. Eles não serão mostrados de novo.
forgot-title = Esqueceu a senha?
forgot-text = Enviaremos um código e um link para criar uma nova.
forgot-send = Enviar o e-mail
back-to-sign-in = Voltar para entrar
reset-title = Defina uma nova senha
reset-text = Isso encerra todas as suas sessões.
reset-of = Isto define a senha de @{ $handle }.
reset-set = Definir senha
reset-new-code = Enviar novo código
revoke-app-passwords = Revogar também minhas senhas de aplicativo
reset-app-passwords-hint = Quem invadiu sua conta pode ter criado uma. Suas ferramentas e bots precisarão de novas.
reset-keep-passkeys = Manter minhas chaves de acesso
reset-passkeys-hint = Só se tiver certeza de que ninguém mais entrou na sua conta.
reset-undo = Outra pessoa entrou na minha conta: desfazer as alterações recentes
reset-undo-hint = Isto remove todas as chaves de acesso e senhas de aplicativo. Se algo mudou nos últimos 7 dias, também desfaz as alterações recentes, mesmo as suas: o nome de usuário é restaurado e um aplicativo autenticador das últimas duas semanas é removido.

## Passkeys

passkeys-title = Chaves de acesso
passkeys-text = Com uma chave de acesso você entra com a digital, o rosto ou o bloqueio de tela, sem senha nem código.
passkey-use = Usar uma chave de acesso
passkey-named = Chave de acesso “{ $name }”
passkey-new = Nova chave de acesso
passkey-add = Adicionar chave de acesso
passkey-name-hint = Para lembrar onde ela está, como “Celular”.
passkey-rename = Renomear
passkey-remove = Remover esta chave de acesso
ask-remove-passkey = Remover “{ $name }”? Não dá para recuperá-la, mas você pode criar outra.
passkey-remove-text = Removê-la também desconecta os outros navegadores e aplicativos que entraram com ela.
passkey-failed = Seu navegador não forneceu uma chave de acesso. Tente de novo ou use outro dispositivo.
passkey-exists = Este dispositivo já tem uma chave de acesso para sua conta.

## Two-factor sign-in

two-factor-title = Verificação em duas etapas
two-factor-text = Com ela ativa, além da senha é preciso um código. Senhas de aplicativo não precisam dele.
two-factor-passwordless = Sua senha está desativada, então você sempre entra com uma chave de acesso, que vale pelos dois fatores. Os códigos abaixo só importam se você voltar a ter senha.
required-title = Proteja sua conta
required-factor = um segundo fator ou uma chave de acesso
required-passkey = uma chave de acesso
required-soon = O grupo “{ $group }” exige { $what }. Configure até { $time }, ou suas sessões serão encerradas até que você o faça. As senhas de aplicativo continuam funcionando.
required-now = O grupo “{ $group }” exige { $what }. Configure para continuar usando sua conta. As senhas de aplicativo continuam funcionando.
required-passkey-text = Entre com sua digital, seu rosto ou o bloqueio de tela. Aplicativos que não usam chave de acesso precisarão de uma senha de aplicativo.
later = Mais tarde
two-factor-sessions = Os dispositivos conectados continuam assim. Veja-os ou desconecte-os
factor-app = Aplicativo autenticador
factor-email = Código por e-mail
app-set-up = Configurar um aplicativo
app-text = Um aplicativo no seu celular mostra um código novo a cada 30 segundos.
ask-app-off = Desativar o aplicativo? Os códigos dele deixam de valer, e seria preciso configurá-lo de novo.
ask-app-off-operator = { ask-app-off } Você também deixará de ser operador, e só a linha de comando poderá reverter isso.
status-of-operator = Você é operador. Enquanto sua conta estiver desativada, não poderá abrir o console, e nunca mais se excluí-la.
ask-renew-codes = Criar códigos novos? Os que você guardou deixam de valer.
app-replaces-codes = Ao ativá-lo, você recebe novos códigos de recuperação. Os que você guardou deixam de funcionar.
app-scan = Escaneie com seu aplicativo autenticador ou digite a chave. Depois informe o código exibido.
qr-code = Código QR da chave
app-open = Abrir em um aplicativo deste dispositivo
app-code = Código do aplicativo
turn-on = Ativar
code-or-recovery = Código do aplicativo ou de recuperação
app-turn-off = Desativar o aplicativo
recovery-renew = Gerar novos códigos de recuperação
recovery-title = Guarde seus códigos de recuperação
recovery-text = Seu aplicativo autenticador está ativo. Se você o perder, cada código permite entrar uma vez. Eles não serão mostrados de novo.
recovery-saved = Já guardei
email-codes-on = Ativar códigos por e-mail
email-codes-off = Desativar códigos por e-mail
email-codes-text = Enviamos um código sempre que você entra com a senha.
email-codes-are-on = Para desativar, é preciso um código do seu e-mail.
email-codes-ask = Enviar esse código
email-codes-confirm-first = Confirme primeiro seu e-mail

## App passwords

app-passwords-title = Senhas de aplicativo
app-passwords-text = Dê uma a uma ferramenta ou bot no lugar da sua senha. Ela não gerencia sua conta e dispensa a verificação em duas etapas.
app-password-new = Nova senha de aplicativo
app-password-name-hint = Para lembrar para que serve: de 4 a 32 letras de A a Z, números, espaços, pontos, hifens ou sublinhados.
app-password-days = Dias até expirar
app-password-days-hint = Deixe em branco para nunca expirar.
app-password-may = O que ela pode fazer
app-password-usual = Tudo, menos mensagens diretas
app-password-read = Apenas ler
app-password-post = Apenas publicar
app-password-earlier = { $preset }. Uma nova permitiria um pouco mais.
app-password-scope = Ou permissões próprias
app-password-scope-hint = Permissões OAuth, como repo:app.bsky.feed.like
app-password-privileged = Permitir acesso às mensagens diretas
app-password-privileged-hint = Ela poderá lê-las e enviá-las, mesmo que no resto seja só leitura.
ask-revoke-app-password = Revogar “{ $name }”? O que a usa será desconectado e precisará de outra.
no-longer-works = Não vale mais
app-password-create = Criar senha de aplicativo
app-password-copy = Copie-a agora para “{ $name }”. Ela não será mostrada de novo.
direct-messages = Mensagens diretas
created = Criada: { $time }
last-used = Último uso: { $time }
never-used = Nunca usada
expires = Expira: { $time }
expired = Expirou: { $time }

## Sessions

sessions-title = Sessões
sessions-text = Onde sua conta está conectada. Encerre as que não reconhecer.
session-current = Esta
session-browser = Navegador
session-main-password = Aplicativo com sua senha principal
session-database = Aplicativo com banco de dados
session-app-password = Senha de aplicativo “{ $name }”
session-began = Início: { $time }
session-end = Encerrar
sessions-end-others = Encerrar todas as outras sessões
sessions-lost-title = Perdeu um aparelho?
sessions-lost-text = Saia de todos os lugares, menos deste navegador.
ask-end-others = Encerrar todas? Os outros navegadores e aplicativos terão de entrar de novo.
sessions-app-passwords-hint = Senão, as ferramentas que têm uma podem entrar de novo.
login-notices-title = E-mail sobre acessos de um novo navegador ou lugar
login-notices-off = Parar estes e-mails
login-notices-on = Receber estes e-mails

## Activity

activity-title = Atividade
activity-text = Acessos e alterações na sua conta, dos mais recentes aos mais antigos.
by-system = Automático
by-admin = Pela administração
wrong-password = Senha incorreta
wrong-code = Código incorreto
replay-ended-session = A sessão dele foi encerrada
remark-all = Todas
remark-all-others = Todas, menos a que estava em uso
remark-by-mail = Com um código enviado por e-mail
remark-code-reused = O código de acesso foi usado duas vezes
remark-email-codes-off = Os códigos por e-mail foram desativados
action-account-created = Conta criada
action-login = Acesso
action-login-failed = Falha no acesso
action-login-notices-on = E-mails sobre novos acessos ativados
action-login-notices-off = E-mails sobre novos acessos desativados
action-logout = Saída
action-refresh-replayed = Um token já usado foi reenviado e recusado
action-password-reset-requested = Redefinição de senha solicitada
action-password-changed = Senha alterada
action-password-off = Senha desativada
action-email-confirmed = E-mail confirmado
action-email-changed = E-mail alterado
action-change-undone = Alteração desfeita
action-app-password-created = Senha de aplicativo criada
action-app-password-revoked = Senha de aplicativo revogada
action-passkey-added = Chave de acesso adicionada
action-passkey-removed = Chave de acesso removida
action-status-changed = Situação alterada
action-content-taken-down = Conteúdo removido
action-content-restored = Conteúdo restaurado
action-deletion-scheduled = Exclusão agendada
action-deletion-cancelled = Exclusão cancelada
action-handle-changed = Nome de usuário alterado
action-handle-released = Nome de usuário liberado
action-identity-signed = Alteração de identidade assinada
action-identity-changed = Identidade alterada
action-sessions-revoked = Sessões encerradas
action-credentials-revoked = Sessões e senhas de aplicativo revogadas
action-mail-sent = E-mail enviado
action-invites-created = Códigos de convite criados
action-invites-disabled = Códigos de convite desativados
action-invite-earning-changed = Direito de convidar alterado
action-second-factor-on = Segundo fator ativado
action-second-factor-off = Segundo fator desativado
action-recovery-code-used = Código de recuperação usado
action-recovery-codes-renewed = Códigos de recuperação renovados
action-recovery-link-made = Link de recuperação criado
action-recovery-link-revoked = Link de recuperação revogado
action-database-session = Banco de dados aberto
action-host-changed = Servidor de dados alterado
action-app-authorized = Aplicativo permitido
action-app-revoked = Acesso de aplicativo encerrado
action-operator-added = Papel de operador concedido
action-operator-removed = Papel de operador retirado
action-group-joined = Adicionado a um grupo
action-group-left = Removido de um grupo
action-group-changed = Grupo alterado
action-client-changed = Aplicativo alterado
action-openid-keys-replaced = Chaves do OpenID substituídas
action-database-changed = Banco de dados alterado
action-api-token-created = Token de API criado
action-api-token-revoked = Token de API revogado
action-group-requirement-missed = Sessões encerradas por exigência de um grupo
action-bulk-takedown = Contas removidas em lote
action-bulk-restore = Contas restauradas em lote
action-bulk-deletion = Contas excluídas em lote

## Deactivating and deleting

status = Situação
status-active = ativa
status-deactivated = desativada
status-taken-down = removida
status-suspended = suspensa
status-deleted = excluída
status-title = Desativar ou excluir
deactivate = Desativar a conta
deactivate-text = Oculta sua conta até você reativá-la. Nada é excluído.
ask-deactivate = Desativar sua conta? Ninguém verá seu perfil nem suas postagens até você reativá-la.
deactivated-title = Sua conta está desativada
deactivated-text = Nada foi excluído. Reative-a para usá-la ou alterar as configurações.
deactivated-until = Ela será excluída em { $time }. Reative-a para mantê-la.
deactivated-meanwhile = Enquanto isso, você ainda pode encerrar sessões e revogar senhas de aplicativo.
reactivate = Reativar
delete-title = Excluir sua conta
delete-text = Apaga sua conta para sempre. Antes, enviamos um código.
delete-ask = Enviar um código de exclusão
delete-warning = Isso exclui @{ $handle } e não pode ser desfeito.
delete-for-good = Excluir minha conta para sempre

## Taking an account back

undo-title = Não fui eu
undo-text = Se outra pessoa entrou em @{ $handle }, defina aqui uma nova senha. Isso também vai:
undo-email = Voltar o e-mail para { $email }
undo-handle = Voltar o nome de usuário para @{ $handle }
undo-handle-taken = Manter o nome de usuário, porque @{ $handle } agora é de outra conta
undo-password-on = Ativar a entrada com senha
undo-app = Remover o novo aplicativo autenticador
undo-app-with-code = Remover o novo aplicativo autenticador, se você informar um código de recuperação
undo-app-gone = Deixar desativado seu aplicativo autenticador anterior. Ele foi removido e não pode voltar: configure-o de novo
app-gone = Seu aplicativo autenticador anterior foi removido e não pode voltar: configure-o de novo.
undo-codes-back = Anular os novos códigos de recuperação e restaurar os anteriores
undo-codes-void = Anular todos os códigos de recuperação
undo-deletion = Cancelar a exclusão da conta
undo-passkeys = Remover todas as chaves de acesso
undo-sessions = Encerrar todas as sessões e revogar as senhas de aplicativo
undo-unfinished = Cancelar os códigos enviados por e-mail e as configurações inacabadas
undo-own-changes = Não conseguimos distinguir suas alterações recentes das de outra pessoa, então todas são desfeitas. Suas chaves de acesso e senhas de aplicativo também somem: crie outras depois.
undo-code-hint = Um código que você guardou funciona aqui, mesmo que outros tenham sido criados depois.
undo-code-for-app = { undo-code-hint } Sem ele, o novo aplicativo autenticador continua ativo, e você pode usar este link de novo.
undo-submit = Recuperar minha conta
recover-title = Recupere sua conta
recover-text = Escolha um e-mail e uma senha para @{ $handle }. Isso encerra todas as sessões, desativa a verificação em duas etapas e anula todas as chaves de acesso e senhas de aplicativo.
recovery-link = Link de recuperação

## The console

admin-title = Console
admin-code-kept = Seu último código expirou. O que você enviou foi guardado e será aplicado quando você informar um novo.
admin-accounts = Contas
admin-account = Conta
admin-audit = Registro de auditoria
admin-operator = Operador
admin-well = Em ordem
admin-warning = Verificar
admin-failed = Com falha
admin-no-answer = Sem resposta
admin-not-set-up = Não configurado
admin-version = Versão { $version }
admin-relay = Relay
admin-backup = Último backup
admin-new-today = Novas em 24 horas: { $count }
admin-flood = Os cadastros esgotaram a cota desta hora, então é preciso convite até { $time }.
admin-flood-review = Revisar as contas novas
admin-checks = Verificações
admin-checks-passed = Aprovadas: { $count }
admin-checked = Verificado: { $time }
admin-checking = As verificações ainda estão em andamento.
admin-check-again = Verificar de novo
admin-by-hour = 48 horas
admin-by-day = 30 dias
admin-sign-ups = Cadastros
admin-failed-logins = Logins com falha
admin-all = Tudo
admin-clear = Limpar filtros
admin-joined-after = Entrou depois de
admin-joined-before = Entrou antes de
admin-time-hint = 3h, 2d ou 2030-01-31 12:00 em UTC
admin-email-domain = Domínio do e-mail
admin-unconfirmed = E-mail não confirmado
admin-uninvited = Sem convite
admin-by-invite = Com um mesmo código de convite
admin-range = { $first }–{ $last } de { $count }
admin-on-all = { $action }: todas ({ $count })
admin-delete = Excluir
admin-delete-sure = Entendo que não pode ser desfeito
admin-bulk-take-down = Elas são desconectadas e ocultadas. Você poderá restaurá-las juntas depois.
admin-bulk-restore = Elas poderão entrar e ser vistas de novo.
admin-bulk-delete = Isto apaga as contas e as publicações para sempre. Na dúvida, remova-as primeiro.
admin-bulk-none = Nenhuma conta escolhida seria alterada.
admin-bulk-operators = Operadores que correspondem e ficam de fora: { $count }
admin-bulk-examples = Algumas, da primeira à última
admin-bulk-host = O PDS é avisado em segundo plano. A visão geral mostra quantas mudanças faltam.
admin-bulk-reverse = Reverter
admin-event = Evento
admin-actor = Por
admin-time = Data
admin-ip = Endereço IP
admin-since = Desde
admin-until = Até
admin-deleted-on = Será excluída em { $time }
admin-suspend-days = Só por estes dias
admin-other-operator = É um operador. Ele perde o console se você o remover ou tirar seu aplicativo autenticador.
admin-make-link = Criar um link de recuperação
ask-admin-make-link = Para quem perdeu o telefone e a caixa de e-mail. Quem tiver o link pode assumir a conta.
admin-link-made = Entregue só a quem é titular de @{ $handle }. Funciona uma vez, até { $time }, e não será mostrado de novo.
ask-admin-revoke = Revogar? Só o titular pode configurar outro.
admin-invite-one = Criar um código de convite
admin-invite-uses = Usos
admin-invite-count = { $count } de { $most }
admin-invite-link = Link para compartilhar
admin-invite-copy = Copiar link
admin-invite-used = esgotado
admin-invite-disabled = desativado
admin-invite-disable = Desativar
ask-disable-invite = Desativar para sempre? As contas que já entraram ficam.
admin-find = Parte de um nome ou e-mail
admin-search = Buscar
admin-invites = Códigos de convite
admin-invites-count = Quantidade
admin-invites-uses = Usos de cada um
admin-invites-make = Gerar códigos
admin-mail = Fila de e-mails
admin-mail-waiting = Aguardando envio: { $count }
admin-mail-tries = Tentativas: { $count }. Próxima: { $time }
admin-host = Contas: { $accounts }. Alterações pendentes: { $backlog }
admin-host-closed = Fechado
admin-take-down = Remover
admin-reason = Motivo
admin-restore = Restaurar
admin-locked-out = Se o titular não consegue entrar
admin-owner-checked = Verifiquei que o pedido é do titular
admin-address-checked = Verifiquei que { $email } pertence a esta pessoa
admin-confirm-address = Confirmar o endereço
admin-reset-password = Redefinir a senha
admin-reset-text = A redefinição encerra todas as sessões e remove todas as chaves de acesso. Revogue também as senhas de aplicativo se outra pessoa pode ter entrado na conta.
admin-awaits-host = O servidor ainda não aplicou todas as alterações desta conta. Continuamos tentando.
admin-address-changed = O endereço de e-mail era { $email } até pouco tempo atrás. Se um invasor o alterou, ele pode redefinir a senha de novo: restaure-o antes com pds-auth account set-email.
admin-new-password = Entregue-a ao titular de @{ $handle }, que deve alterá-la. Ela não será mostrada de novo.
admin-remove-factors = Remover os segundos fatores
admin-end-sessions = Encerrar todas as sessões
admin-moderation = Moderação
admin-revoke-app-passwords = Revogar também as senhas de aplicativo da conta
ask-admin-end-sessions = Encerrar todas? O titular terá de entrar de novo em todos os lugares.
ask-admin-remove-factors = Remover? A senha bastará para entrar nesta conta.
admin-apps = Aplicativos
admin-apps-text = Estes aplicativos fazem login com OpenID Connect, a partir deste emissor:
admin-app-add = Adicionar um aplicativo
admin-app-redirects = URIs de redirecionamento
admin-app-logouts = Endereços depois de sair
admin-app-backchannel = URI de logout por back-channel
admin-list-hint = Separe vários com espaços.
admin-app-groups-hint = Só os membros podem entrar. Sem nenhum marcado, todos podem. Os grupos são criados na página deles.
admin-app-algorithm = Assinatura dos tokens de ID
admin-app-jwt = Os tokens de acesso são JWTs
admin-app-public = Cliente público, com PKCE e sem segredo
admin-app-secret = Copie-o para o aplicativo agora. Ele não será mostrado de novo.
admin-app-rotate = Substituir o segredo
admin-app-settings = Configurações
admin-app-secret-title = Segredo do cliente
ask-rotate-secret = Substituir? Ninguém entra no aplicativo até você informar o novo a ele.
ask-delete-app = Excluir { $name }? Não dá para desfazer.
admin-app-delete = Excluir o aplicativo
admin-app-delete-sure = Encerrar todas as sessões dele
admin-groups = Grupos
admin-group = Grupo
admin-groups-text = Os aplicativos podem admitir por grupo, e um grupo pode exigir mais que uma senha.
admin-group-create = Criar um grupo
admin-group-delete = Excluir o grupo
admin-members = Membros
admin-requires = Exige
admin-requires-nothing = só uma senha
admin-grace = Dias para configurar
admin-grace-hint = Quem não tiver recebe um e-mail e depois é desconectado até configurar. Vale para você também. As senhas de aplicativo continuam.
ask-no-grace = Desconectar agora todos os membros que não configuraram isso? Se você for um deles, terá de configurar antes de abrir o console de novo.
admin-due = Prazo: { $time }
admin-unmet = Ainda precisa configurar { $what }. Prazo: { $time }.
admin-group-add = Adicionar ao grupo
admin-group-remove = Remover

## Refusals

failed-title = Não funcionou
error-request = Não foi possível entender a solicitação.
error-server = Algo falhou do nosso lado. Tente de novo em instantes.
error-form-expired = O formulário expirou ou veio de outro site. Tente de novo.
error-sent-already = Isso já foi feito, então não repetimos.
error-under-way = Ainda estamos cuidando disso. Recarregue esta página em instantes.
error-too-many = Tentativas demais. Tente de novo em { $count } min.
error-sign-in = O nome e a senha não conferem. Uma senha de aplicativo não funciona aqui.
error-password = Essa senha não é a desta conta.
error-password-again = Digite sua senha de novo para continuar.
error-password-length = A senha deve ter de 8 a 256 caracteres.
error-password-common = A senha é uma das mais comuns; escolha outra.
error-password-handle = A senha não pode ser o nome de usuário.
error-password-email = A senha não pode ser o endereço de e-mail.
error-password-service = A senha não pode ser o nome deste serviço.
error-code = O código está errado, já foi usado ou expirou.
error-link = O link já foi usado ou expirou.
error-signed-out = Sua sessão foi encerrada.
error-handle-characters = Antes do domínio, só pode haver letras, dígitos e hifens internos.
error-handle-length = Antes do domínio, deve haver de 3 a 18 caracteres.
error-handle-taken = Esse nome de usuário está em uso ou reservado.
error-handle-domain = O nome de usuário deve terminar em: { $domains }
error-own-domain = O domínio não aponta para sua conta: adicione o registro TXT "did={ $did }" em _atproto.{ $handle }
error-email = Isso não é um endereço de e-mail.
error-email-required = Falta o novo endereço de e-mail.
error-email-other = Esse código é para a mudança para outro endereço.
error-email-taken = Esse endereço pertence a outra conta.
error-email-domain = Este serviço não aceita endereços de e-mail desse domínio.
error-mail = Não foi possível enviar o e-mail; tente mais tarde.
error-invite = É preciso um código de convite válido.
error-invite-for-now = Houve tantos cadastros que, por ora, é preciso um código de convite. Sem ele, tente de novo em uma hora.
error-invite-unknown = Esse código de convite não existe. Confira se ele está completo.
error-invite-used = Esse código de convite já se esgotou. Peça outro.
error-invite-disabled = Esse código de convite foi retirado. Peça outro.
error-challenge = A verificação contra spam falhou, expirou ou já foi usada. Tente de novo.
error-number = Digite um número inteiro de 1 a { $most }.
error-app-password-name = O nome deve ter de 4 a 32 caracteres: A–Z, dígitos, pontos, sublinhados, hifens ou espaços internos.
error-app-password-scope = Devem ser permissões OAuth. Elas não podem gerenciar a conta nem incluir um conjunto de permissões.
error-preset-and-scope = Escolha “{ app-password-read }” ou “{ app-password-post }”, ou digite um escopo próprio, mas não os dois.
error-all-spaces = Para permitir este aplicativo, marque a caixa sobre seus dados privados.
error-space-type = O tipo de espaço { $name } não foi encontrado. Tente de novo ou indique as coleções dele no escopo.
error-app-password-exists = Já existe uma senha de aplicativo com esse nome.
error-app-password-limit = Uma conta pode ter { $count } senhas de aplicativo; revogue uma antes.
error-app-not-begun = Nenhum aplicativo autenticador está sendo configurado.
error-app-on = Já há um aplicativo autenticador ativo; desative-o antes.
error-app-off = Nenhum aplicativo autenticador está ativo.
error-passkey = Essa chave de acesso não foi aceita. Ela pode ter sido removida, ou a página ficou aberta por muito tempo. Tente de novo.
error-passkey-new = A nova chave de acesso não pôde ser verificada, ou demorou demais. Tente de novo.
error-passkey-name = O nome deve ter de 1 a 64 caracteres.
error-birth-date = Digite o dia em que você nasceu.
error-directory-refused = O diretório recusou: { $reason }
error-passkey-limit = Uma conta pode ter { $count } chaves de acesso; remova uma primeiro.
error-passkeys-off = Chaves de acesso precisam de um nome de host, e este serviço só tem um endereço IP.
error-last-way-in = Uma conta sem senha precisa ter uma chave de acesso.
error-codes-elsewhere = Crie novos códigos de recuperação na página de acesso em duas etapas.
error-recovery-code = Esta conta não tem senha, então definir uma também exige um código de recuperação.
error-factor-unconfirmed = Códigos de acesso só vão para um e-mail confirmado.
error-no-account = Essa conta não existe.
error-unconfirmed-address = @{ $handle } informou esse endereço, mas não o confirmou, e pode ser outra pessoa. Se você conhece a conta, use o nome de usuário.
error-inactive = Esta conta está { $status }.
error-on-hold = O e-mail foi alterado sem um código do antigo; até { $time } a conta não pode ser excluída nem transferida.
error-identity-elsewhere = O documento DID deve antes indicar este servidor e sua chave; veja getRecommendedDidCredentials.
error-request-gone = Esta solicitação já foi respondida ou expirou. Volte ao aplicativo e entre de novo.
error-app-request = O aplicativo enviou uma solicitação que não podemos aceitar. Para os desenvolvedores: { $reason }
error-client-settings = O aplicativo não está configurado corretamente. Quem administra este serviço vai querer saber disto: { $reason }
error-other-account = Outra conta está em uso agora. Confira a página e tente de novo.
error-not-operator = Esta página é para os operadores do serviço.
error-passkey-untrusted = Essa chave de acesso ainda não abre o console. Entre com ela e informe um código uma vez.
error-client-name = O nome deve ter de 1 a 64 caracteres e não ser o de outro aplicativo.
error-redirect-uri = Cada URI de redirecionamento deve ser uma URL completa, como https://app.example.com/callback, sem fragmento, senha ou curinga.
error-backchannel-uri = A URI de logout por back-channel deve ser uma única URL http ou https completa.
error-not-its-address = A conta tem outro endereço de e-mail.
error-no-client = Nenhum aplicativo tem esse nome ou ID de cliente.
error-not-member = Essa conta não está nesse grupo.
error-no-group = Esse grupo não existe.
error-not-there = A conta não tem isso, ou não tem mais.
error-own-account = Esta é a sua própria conta. Para não se trancar para fora, altere-a nas páginas da sua conta ou pela linha de comando.
error-time = Informe a data assim: { admin-time-hint }.
error-ip = Isso não é um endereço IP.
error-bulk-changed = Nada foi feito, pois as contas que correspondem mudaram desde a pergunta. Confira de novo.
error-group-in-use = Esse grupo ainda tem membros, ou um aplicativo o admite.
error-use-passkey = O grupo “{ $group }” não permite entrar só com a senha. Use sua chave de acesso ou, se o aplicativo não puder, uma senha de aplicativo.
error-set-up-first = O grupo “{ $group }” exige { $what }. Configure primeiro em { $url }
error-group-name = O nome de um grupo tem de 1 a 63 letras, dígitos, hifens ou sublinhados internos.

## Mail with a code

mail-code-confirm = Digite este código para confirmar o e-mail de @{ $handle }:
mail-code-update-title = Altere suas configurações de e-mail
mail-code-update = Digite este código para alterar as configurações de e-mail de @{ $handle }:
mail-code-update-to = Digite este código para alterar o e-mail de @{ $handle } para { $email }:
mail-reset-label = Redefina sua senha
mail-code-reset = Digite este código para definir uma nova senha para @{ $handle }:
mail-reset-passkeys = Se você o digitar em um app, suas chaves de acesso também serão removidas. Para mantê-las, use o link abaixo e marque “{ reset-keep-passkeys }”.
mail-code-delete = Digite este código para excluir @{ $handle } para sempre:
mail-code-identity-title = Aprove uma alteração na sua identidade
mail-code-identity = Isso pode entregar sua conta a outro servidor para sempre. Digite este código para alterar as chaves ou o servidor de @{ $handle }:
mail-code-sign-in-title = Seu código de acesso
mail-code-sign-in = Digite este código para entrar como @{ $handle }:
mail-code-or-link = O código vale por { $short }. Este link vale por { $long }:
mail-code-or-token = O código vale por { $short }. Este, mais longo, vale por { $long }:
mail-not-you-ignore = Se você não pediu isso, ignore este e-mail.
mail-not-you-keep-code = Se você não pediu isso, não dê o código a ninguém. Se a conta é sua, outra pessoa pode estar usando-a; redefina sua senha agora:

## Other mail

mail-password-title = Sua senha foi alterada
mail-password = A senha de @{ $handle } foi alterada e as outras sessões foram encerradas.
mail-password-off-title = Sua senha foi desativada
mail-password-off = @{ $handle } agora entra com uma chave de acesso, e as outras sessões foram encerradas. Redefinir agora também exige um código de recuperação.
mail-login-title = Um novo acesso à sua conta
mail-login = Alguém entrou como @{ $handle } de um novo navegador ou lugar, em { $time }.
mail-login-advice = Se foi você, não há nada a fazer. Enviamos no máximo um e-mail assim por dia. Veja suas sessões ou pare estes e-mails:
mail-factor-title = A verificação em duas etapas foi alterada
mail-factor-on = Em @{ $handle }, este segundo fator foi ativado: { $factor }.
mail-factor-on-and-codes = { mail-factor-on } Novos códigos de recuperação foram criados, e os antigos não funcionam mais.
mail-factor-off = Em @{ $handle }, este segundo fator foi desativado: { $factor }.
mail-recovery-codes = Novos códigos de recuperação foram gerados para @{ $handle }. Os antigos não valem mais.
mail-codes-restored = Os códigos de recuperação criados há pouco para @{ $handle } não funcionam mais, pois podiam ser de outra pessoa. Os anteriores voltaram a valer. A página de dois fatores mostra quantos restam e cria outros.
mail-passkey-added-title = Uma chave de acesso foi adicionada
mail-passkey-added = Uma nova chave de acesso já pode entrar como @{ $handle }, sem senha nem código.
mail-passkey-removed-title = Uma chave de acesso foi removida
mail-passkey-removed = Uma ou mais chaves de acesso de @{ $handle } foram removidas.
mail-guessed-title = Alguém está tentando adivinhar seu código de acesso
mail-guessed = Muitos códigos errados foram digitados para @{ $handle }; novas tentativas estão bloqueadas por um tempo.
mail-guessed-advice = Se não foi você, alguém sabe sua senha. Redefina-a agora, o que também remove o bloqueio:
mail-email-title = Seu endereço de e-mail foi alterado
mail-email = O e-mail de @{ $handle } foi alterado para { $email }. Este endereço não receberá mais suas mensagens.
mail-email-and-factor = { mail-email } Os códigos de acesso por e-mail foram desativados.
mail-email-gone = Alguém pediu para redefinir a senha com este endereço, mas o e-mail de @{ $handle } foi alterado para outro.
mail-handle-title = Seu nome de usuário foi alterado
mail-handle = @{ $handle } agora é @{ $new }.
mail-undone-title = Seu endereço de e-mail foi restaurado
mail-undone = Alguém no e-mail anterior de @{ $handle } contestou a alteração para este. A conta voltou àquele endereço e tem uma nova senha.
mail-taken-back = As alterações recentes de @{ $handle } foram desfeitas. A conta tem este endereço de e-mail e uma nova senha, e todas as sessões, chaves de acesso e senhas de aplicativo foram encerradas.
mail-deletion-title = Sua conta será excluída
mail-deletion = @{ $handle } está desativada e será excluída para sempre em { $time }.
mail-deletion-advice = Para mantê-la, entre ou redefina sua senha antes disso. Se você não pediu isso, faça os dois.
mail-deleted-title = Sua conta foi excluída
mail-deleted = @{ $handle } foi excluída, com seu e-mail e suas senhas. Isso não pode ser desfeito. Você pode usar este endereço em uma nova conta.
mail-kem-title = Sua conta precisa de uma chave para espaços privados
mail-kem-add = Este servidor agora oferece espaços privados. Os aplicativos só poderão usá-los com @{ $handle } quando esta chave pública estiver no seu documento DID, que só você pode alterar. Todo o resto funciona sem ela.
mail-kem-how = Adicione-a como o método de verificação atproto_kem. Em um documento did:web, ele tem o id #atproto_kem, o tipo Multikey e, como publicKeyMultibase, o que vem depois de did:key:.
mail-kem-elsewhere = Este servidor agora oferece espaços privados, mas não pode prepará-los para @{ $handle }, pois sua identidade não aponta mais para este servidor. Se você se mudou, não precisa fazer nada.
mail-admin-title = Uma mensagem sobre sua conta
mail-admin = Enviado por quem administra este serviço.
mail-flood-title = Uma onda de cadastros
mail-flood = Os cadastros sem convite atingiram a cota da hora, que é { $count }. Até a hora acabar, é preciso convite. Veja as contas novas e bloqueie-as se forem bots. Enviamos este e-mail no máximo uma vez por dia.
mail-relay-title = O limite de contas do relay
mail-relay-near = Este servidor tem { $count } contas, e { $relay } deve aceitar { $most }. Acima disso, ninguém vê as publicações das contas novas. Peça um limite maior ao operador dele.
mail-relay-throttled = Contas limitadas por { $relay }: { $count }. Ninguém vê as publicações delas. O console as lista. Remova os bots ou peça um limite maior ao operador do relay.
mail-recovery-link = Um operador criou um link com o qual @{ $handle } pode receber um novo e-mail e uma nova senha. Se você não pediu isso, mude sua senha agora, o que cancela o link, e avise o operador.
mail-test-title = E-mail de teste
mail-test = Os e-mails deste serviço chegam até você. Não é preciso fazer nada.
mail-undo = Se não foi você, este link desfaz isso e encerra todas as sessões. Ele vale até { $time }:
mail-undo-expired = Depois desse prazo, redefina sua senha:
mail-undo-address = Se você não alterou o endereço, recupere a conta com este link. Ele vale até { $time }:
mail-not-you-reset = Se não foi você, outra pessoa consegue entrar na sua conta. Redefina sua senha agora:
mail-not-you-contact = Se não foi você, avise imediatamente quem administra este serviço.
mail-contact = Para obter ajuda: { $addresses }
mail-contact-unknown = Para obter ajuda, fale com quem administra { $service }.
