### Japanese. Model-translated from en.ftl; no native speaker has checked it.

## Small words

continue = 続ける
cancel = キャンセル
change = 変更
save = 保存
confirm = 確認
finished = 完了
revoke = 取り消す
open = 開く
more = さらに表示
older = 以前の項目
none = ありません。
off = オフ
on = オン
any = すべて
name = 名前
code = コード
error = エラー
list = { $first }、{ $next }
list-end = { $first }、{ $last }
aside = { $text }（{ $aside }）
pair = { $name }: { $value }
device = { $system } の { $browser }
device-at = { $device } · { $address }

## Times

months = 1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月
date = { $year }年{ $month }{ $day }日 { $time } UTC
just-now = たった今
minutes-ago = { $count }分前
hours-ago = { $count }時間前
days-ago = { $count }日前
minutes = { $count }分
hours = { $count }時間

## Around every page

sign-out = サインアウト
show-password = 表示
hide-password = 隠す
footer-home = ホーム
footer-support = サポート
footer-terms = 利用規約
footer-privacy = プライバシーポリシー
overview = 概要
your-password = パスワード
password-again-hint = 15分たつと再度お尋ねします。
new-password-hint = 8文字以上。無関係な単語をいくつか並べると安全です。
mailed-code = メールに記載のコード
done-created = ようこそ。アカウントの準備ができました。
done-saved = 保存しました。
done-changed-meanwhile = その間に別の場所で変更されたため、保存されませんでした。もう一度変更してください。
done-mailed = コードとリンクをメールで送信しました。
done-maybe-mailed = そのアドレスのアカウントがあれば、コードとリンクがメールで届きます。
done-confirmed = メールアドレスを確認しました。
done-password = パスワードを変更し、ほかのセッションを終了しました。
done-undone = 最近の変更を元に戻しました。新しいパスワードでサインインし、最近の履歴を確認してください。
done-undone-app-gone = { done-undone }{ app-gone }
done-undone-but-app = 全セッションを終了しパスワードを設定しましたが、新しい認証アプリはオンのままです。ご自身のものでなければ、メールの「心当たりがありません」リンクを開き、リカバリーコードを入力してください。
done-nothing-undone = パスワードを設定し、セッション、パスキー、アプリパスワードをすべて無効にしました。元に戻せる最近の変更はありませんでした。まだ心当たりのない点があれば、サービスの運営者に連絡してください。
done-revoked = 取り消しました。
done-signed-out = サインアウトしました。
done-one-signed-out = そのアカウントはサインアウトしました。このブラウザでは別のアカウントがサインインしたままです。
done-nobody-signed-in = このブラウザでは誰もサインインしていません。サインインしたままのアプリは、サインインしてセッションを開くと確認できます。
done-deleted = アカウントを削除しました。
done-app-left = アプリの待機は終了しました。使うには、アプリに戻ってもう一度サインインしてください。
done-link-of-another = このリンクは別のアカウントのものです。続けるには、そのアカウントでサインインしてください。
done-code-too-late = サインインの期限が切れました。もう一度パスワードを入力し、新しいコードを入力してください。
for-app = { $app } に進みます
not-found-title = ページが見つかりません
not-found-text = メールのリンクから来た場合は、リンクが途中で切れていないか確認してください。
request-gone-title = アプリに戻ってください

## Signing in and up

about = このサーバーは、Bluesky の基盤である AT Protocol のアカウントを管理します。アプリからサインインするには、ホスティングプロバイダーに次のアドレスを指定してください。
go-to-account = アカウントへ移動
request-id = お問い合わせの際は、この参照番号をお伝えください: { $id }
sign-in = サインイン
identifier = ハンドルまたはメールアドレス
remember-me = サインインしたままにする
use-another-account = 別のアカウントを使う
code-title = コードを入力
code-hint = 認証アプリまたはメールのコードです。リカバリーコードも使えます。
start-again = 最初からやり直す
sign-up-title = アカウントを作成
sign-up = 作成する
sign-up-with-passkey = 代わりにパスキーを使う
challenge-working = スパムボットでないことをブラウザが確認しています。少し時間がかかり、JavaScript が必要です。
invite-code = 招待コード
have-account = アカウントを持っています

## Consent

consent-title = このアプリを許可しますか？
consent-unknown = このアドレスを信頼できる場合のみ続けてください。@{ $handle } として次のことができます。
consent-trusted = このサービスが信頼しているアプリです。@{ $handle } として次のことができます。
consent-local = 自分で起動した場合のみ続けてください。@{ $handle } として次のことができます。
local-program = この端末上のプログラム
allow = 許可
deny = 拒否
take-care = 注意
share-email = メールアドレスを共有する
share-and-change-email = メールアドレスの参照と変更を許可する
app-terms = アプリの利用規約
app-privacy = アプリのプライバシーポリシー
may-change-email = メールアドレスを変更する
may-change-email-detail = そのメールを読める人は、パスワードを再設定できます。
may-identity = あなたの ID を管理する
may-identity-detail = メールで届くコードがあれば、アカウントを恒久的に別の場所へ移せます。
may-replace-data = 公開データをすべて置き換える
may-deactivate = アカウントを無効にする
may-change-handle = ハンドルを変更する
may-all-records = あらゆるアプリの公開データを書き込む
may-messages = ダイレクトメッセージを利用する
may-databases = このサービスの他のアプリにあるあなたのデータを使う
may-everything = あなたとして投稿・操作する
may-everything-detail = 公開データの作成・変更・削除、ファイルのアップロード、環境設定の読み取り、ほかのサービスの利用。ダイレクトメッセージとアカウント設定は含みません。
may-records = { $count }種類の公開データを書き込む
may-write = { $kinds }を書き込む
kind-posts = 投稿
kind-follows = フォロー
kind-likes = いいね
kind-reposts = リポスト
kind-profile = プロフィール
kind-blocks = ブロック
kind-lists = リスト
kind-reply-rules = 返信と引用の設定
kind-feeds = フィード
kind-starter-packs = スターターパック
kind-live-status = ライブ状態
kind-others = ほか{ $count }種類の公開データ
may-requests = あなたとしてほかのサービスを利用する
may-upload = ファイルをアップロードする
may-own-spaces = あなたの非公開データを使う：{ $kind }
may-spaces-of = { $owner } があなたと共有する非公開データを使う：{ $kind }
may-shared-spaces = あなたの非公開データと、誰かがあなたと共有するデータを使う：{ $kind }
may-all-spaces = あらゆるアプリのあなたの非公開データをすべて使う
may-all-spaces-detail = 他の人があなたと非公開で共有するものもすべて含まれます。これを必要とするアプリはごくわずかです。
all-spaces-accept = すべての非公開データにアクセスされることを理解しました
space-any-kind = すべての種類
space-only = { $key } という名前のスペースのみ
space-read = 他の人が書いたものも含めてすべて読む
space-read-own = あなたが書いたものだけを読む
space-create = この種類のスペースを作成する
space-update = この種類のスペースと、アクセスできる人を変更する
space-delete = この種類のスペースを削除する
may-know-you = あなたが誰かを知る
may-know-you-detail = 公開されているハンドルと永続 ID です。
may-see-email = メールアドレスを見る
may-see-groups = 所属しているグループを見る
verb-create = 作成
verb-update = 変更
verb-delete = 削除
other-account-text = @{ $handle } でサインインしていますが、アプリは { $wanted } を求めています。
sign-in-as = { $wanted } でサインイン
back-to-app = アプリに戻る
not-admitted-title = このアプリは利用できません
not-admitted-text = @{ $handle } は { $app } を利用できるグループに属していません。このサービスの運営者が追加できます。
sign-out-question = このブラウザで @{ $handle } をこのサービスからサインアウトしますか？
sign-out-which = このブラウザで、どのアカウントをこのサービスからサインアウトしますか？
sign-out-all = すべてサインアウト

## The overview

account-title = あなたのアカウント
permanent-id = 永続 ID
joined = 登録日
birth-date = 生年月日
birth-date-hint = Bluesky アプリで必要です。公開されません。
two-factor-none = オフ：パスワードだけでサインインできます

## Email address

email = メール
email-address = メールアドレス
confirmed = 確認済み
not-confirmed = 未確認
email-send-confirmation = 確認メールを送信
confirm-email-title = メールアドレスの確認
email-confirm = アドレスを確認
confirm-email-required = コードをメールで送りました。入力するとアカウントが使えるようになります。入力がない場合は { $time } に削除されます。
confirm-email-help = 再送する、またはアドレスを修正する
confirm-email-followed = メールのリンクを開きました
email-code-to-old = 現在のアドレス { $email } にコードとリンクを送りました。変更にはそのアドレスでの承認が必要です。
email-code-to-new = 新しいアドレスにコードとリンクを送りました。どちらかを使うと、アドレスの確認も完了します。
email-change-title = メールアドレスの変更
email-change = アドレスを変更
email-new = 新しいメールアドレス
email-lost = 現在のメールを受け取れません
email-lost-hint = コードは新しいアドレスに届きます。7日間は以前のアドレスから変更を取り消せ、アカウントの削除や移行はできません。
email-change-factor = メールによるサインインコードはオフになります。新しいアドレスの確認後に再びオンにできます。
email-optional-hint = コードが新しいアドレスに届いた場合は空欄で構いません。
email-turn-off-codes = メールによるサインインコードをオフにしたい

## Handle

handle = ハンドル
handle-text = 現在のハンドルは @{ $handle } です。変更しても、以前のものは30日間確保されます。
handle-new = 新しいハンドル
handle-rule = 英数字とハイフンで3〜18文字。ハンドルは @{ $example } になります。
handle-change = ハンドルを変更
own-domain-title = 独自ドメインを使う
own-domain-text = _atproto.<ドメイン> に次の値の DNS TXT レコードを追加し、上にドメインを入力してください。

## Password

password = パスワード
current-password = 現在のパスワード
new-password = 新しいパスワード
password-text = 変更すると他のセッションは終了します。アプリパスワードとパスキーは引き続き使えます。
password-change = パスワードを変更
password-off-title = パスワードを使わない
password-off-text = パスキーがあればパスワードをオフにできます。他のセッションは終了し、パスワードを求めるアプリにはアプリパスワードが必要になります。
password-turn-off = パスワードをオフにする
password-is-off = パスワードはオフです。パスキーをなくしたときは、こちらからのメールとリカバリーコードで戻れます。残りのコード: { $count }
recovery-code = リカバリーコード
recovery-codes = リカバリーコード
recovery-passwordless-text = このアカウントにパスワードはありません。パスキーをなくしたときは、これらのコードの 1 つとメールが必要です。再表示はされません。
forgot-title = パスワードをお忘れですか？
forgot-text = 再設定用のコードとリンクをメールで送ります。
forgot-send = メールを送信
back-to-sign-in = サインインに戻る
reset-title = 新しいパスワードの設定
reset-text = すべての端末からサインアウトします。
reset-set = パスワードを設定
reset-new-code = 新しいコードを送信
revoke-app-passwords = アプリパスワードも取り消す
reset-app-passwords-hint = 侵入者が作成した可能性があります。ツールやボットには新しいものが必要になります。
reset-keep-passkeys = パスキーを残す
reset-passkeys-hint = 他の人がアカウントに入っていないと確信できる場合のみ。
reset-undo = 第三者がアカウントに侵入した: 最近の変更を元に戻す
reset-undo-hint = パスキーとアプリパスワードをすべて無効にします。過去7日間に変更があった場合は、ご自身の変更も含めて最近の変更を元に戻します。ハンドルは元に戻り、2週間以内に設定された認証アプリは削除されます。

## Passkeys

passkeys-title = パスキー
passkeys-text = パスキーを使うと、パスワードやコードなしで、指紋、顔、画面ロックでサインインできます。
passkey-use = パスキーを使う
passkey-named = パスキー「{ $name }」
passkey-new = 新しいパスキー
passkey-add = パスキーを追加
passkey-name-hint = 保存場所がわかる名前（例:「スマートフォン」）。
passkey-rename = 名前を変更
passkey-remove = このパスキーを削除
passkey-remove-text = 削除すると、このパスキーでサインインした他のブラウザーやアプリもサインアウトされます。
passkey-failed = ブラウザからパスキーを取得できませんでした。もう一度試すか、別の端末を使ってください。

## Two-factor sign-in

two-factor-title = 2要素認証
two-factor-text = オンにすると、サインインにパスワードとコードが必要になります。アプリパスワードには不要です。
two-factor-sessions = サインイン中の端末はそのままです。確認またはサインアウトする
factor-app = 認証アプリ
factor-email = メールのコード
app-set-up = アプリを設定
app-replaces-codes = オンにすると新しいリカバリーコードが発行され、保存済みのコードは使えなくなります。
app-scan = 認証アプリで読み取るか、キーを入力してください。次に、表示されたコードを入力します。
qr-code = キーの QR コード
app-open = この端末のアプリで開く
app-code = アプリのコード
turn-on = オンにする
app-on = オンです。リカバリーコードの残り：{ $count }
code-or-recovery = アプリのコードまたはリカバリーコード
app-turn-off = アプリをオフにする
recovery-renew = リカバリーコードを作り直す
recovery-title = リカバリーコードを保存
recovery-text = 認証アプリはオンです。紛失した場合は、各コードで1回ずつサインインできます。再表示はされません。
recovery-saved = 保存しました
email-codes-on = メールのコードをオンにする
email-codes-off = メールのコードをオフにする
email-codes-are-on = オンです。オフにするにはメールで届くコードが必要です。
email-codes-ask = コードをメールで受け取る
email-codes-confirm-first = 先にメールアドレスを確認してください

## App passwords

app-passwords-title = アプリパスワード
app-passwords-text = パスワードの代わりにツールやボットへ渡します。アカウントの管理はできず、2要素認証は省略されます。
app-password-new = 新しいアプリパスワード
app-password-name-hint = 用途がわかる名前にします。
app-password-days = 有効日数
app-password-days-hint = 空欄なら無期限です。
app-password-may = 許可する操作
app-password-usual = ダイレクトメッセージ以外のすべて
app-password-read = 読み取りのみ
app-password-post = 投稿のみ
app-password-earlier = { $preset }。新しく作ると、できることが少し増えます。
app-password-scope = または独自のスコープ
app-password-scope-hint = OAuth の権限（例: repo:app.bsky.feed.like）
app-password-privileged = ダイレクトメッセージへのアクセスを許可
app-password-create = アプリパスワードを作成
app-password-copy = 今すぐ「{ $name }」にコピーしてください。再表示はされません。
direct-messages = ダイレクトメッセージ
created = 作成：{ $time }
last-used = 最終使用：{ $time }
never-used = 未使用
expires = 有効期限：{ $time }
expired = 期限切れ：{ $time }

## Sessions

sessions-title = セッション
sessions-text = サインイン中の場所です。心当たりのないものは終了してください。
session-current = このセッション
session-browser = ブラウザー
session-main-password = メインのパスワードを使うアプリ
session-database = データベースを使うアプリ
session-app-password = アプリパスワード「{ $name }」
session-began = サインイン：{ $time }
session-end = 終了
sessions-end-others = ほかのセッションをすべて終了
sessions-app-passwords-hint = 取り消さない場合、ツールは再びサインインできます。
login-notices-title = 新しいブラウザや場所からのサインインの通知
login-notices-off = この通知を止める
login-notices-on = この通知を受け取る

## Activity

activity-title = 履歴
activity-text = サインインとアカウントの変更を新しい順に表示します。
by-system = 自動
by-admin = 管理者による
wrong-password = パスワードの誤り
wrong-code = コードの誤り
replay-ended-session = そのセッションは終了しました
remark-all = すべて
remark-all-others = 使用中のもの以外すべて
remark-by-mail = メールのコードで
remark-code-reused = サインイン用のコードが2回使われました
remark-email-codes-off = メールのコードはオフになりました
action-account-created = アカウントを作成
action-login = サインイン
action-login-failed = サインインに失敗
action-login-notices-on = 新しいサインインの通知をオン
action-login-notices-off = 新しいサインインの通知をオフ
action-logout = サインアウト
action-refresh-replayed = 使用済みトークンが再送され、拒否されました
action-password-reset-requested = パスワードの再設定を要求
action-password-changed = パスワードを変更
action-password-off = パスワードをオフ
action-email-confirmed = メールアドレスを確認
action-email-changed = メールアドレスを変更
action-change-undone = 変更を取り消し
action-app-password-created = アプリパスワードを作成
action-app-password-revoked = アプリパスワードを取り消し
action-passkey-added = パスキーを追加
action-passkey-removed = パスキーを削除
action-status-changed = 状態を変更
action-content-taken-down = コンテンツを公開停止
action-content-restored = コンテンツを復元
action-deletion-scheduled = 削除を予約
action-deletion-cancelled = 削除を中止
action-handle-changed = ハンドルを変更
action-handle-released = ハンドルを解放
action-identity-signed = ID の変更に署名
action-identity-changed = ID を変更
action-sessions-revoked = セッションを終了
action-credentials-revoked = セッションとアプリパスワードを取り消し
action-mail-sent = メールを送信
action-invites-created = 招待コードを作成
action-invites-disabled = 招待コードを無効化
action-invite-earning-changed = 招待の権限を変更
action-second-factor-on = 2要素認証をオン
action-second-factor-off = 2要素認証をオフ
action-recovery-code-used = リカバリーコードを使用
action-recovery-codes-renewed = リカバリーコードを更新
action-database-session = データベースに接続
action-host-changed = データのホストを変更
action-app-authorized = アプリを許可
action-app-revoked = アプリのアクセスを終了
action-operator-added = 運営者に追加
action-operator-removed = 運営者から削除
action-group-joined = グループに追加
action-group-left = グループから削除

## Deactivating and deleting

status = 状態
status-active = 有効
status-deactivated = 無効
status-taken-down = 公開停止
status-suspended = 一時停止
status-deleted = 削除済み
status-title = 無効化と削除
deactivate = アカウントを無効にする
deactivate-text = 再び有効にするまでアカウントを非表示にします。何も削除されません。
deactivated-title = アカウントは無効になっています
deactivated-text = 何も削除されていません。利用や設定の変更には、再び有効にしてください。
deactivated-until = { $time } に削除されます。残すには再び有効にしてください。
deactivated-meanwhile = その間もセッションの終了とアプリパスワードの取り消しはできます。
reactivate = 再び有効にする
delete-title = アカウントの削除
delete-text = アカウントを完全に消去します。まずコードをメールで送ります。
delete-ask = 削除用コードを受け取る
delete-warning = @{ $handle } を削除します。元には戻せません。
delete-for-good = アカウントを完全に削除

## Taking an account back

undo-title = 心当たりがありません
undo-text = 第三者が @{ $handle } に侵入した場合は、ここで新しいパスワードを設定してください。次のことも行われます。
undo-email = メールアドレスを { $email } に戻す
undo-handle = ハンドルを @{ $handle } に戻す
undo-handle-taken = @{ $handle } は別のアカウントが使用中のため、ハンドルはそのままにする
undo-password-on = パスワードでのサインインをオンにする
undo-app = 新しい認証アプリを削除する
undo-app-with-code = 新しい認証アプリを削除する（リカバリーコードを入力した場合）
undo-app-gone = 以前の認証アプリはオフのままにする（削除済みで復元できないため、設定し直してください）
app-gone = 以前の認証アプリは削除済みで復元できないため、設定し直してください。
undo-codes-back = 新しいリカバリーコードを無効にし、以前のコードに戻す
undo-codes-void = すべてのリカバリーコードを無効にする
undo-deletion = アカウントの削除を取り消す
undo-passkeys = すべてのパスキーを削除
undo-sessions = 全セッションを終了し、アプリパスワードをすべて取り消す
undo-unfinished = メールで送信済みのコードと未完了の設定をすべて取り消す
undo-own-changes = 最近の変更がご本人のものか第三者のものか区別できないため、すべて元に戻します。ご自身のパスキーとアプリパスワードも削除されるので、後で作り直してください。
undo-code-hint = その後に新しいコードが作られていても、保存済みのコードをここで使えます。
undo-code-for-app = { undo-code-hint }コードがない場合、新しい認証アプリはオンのままになり、このリンクは再度使えます。
undo-submit = アカウントを取り戻す

## The operator's page

admin-title = 運営者ページ
admin-find = アカウントを探す
admin-find-hint = ハンドル、DID、またはメールアドレスの先頭部分。
admin-search = 検索
admin-invites = 招待コード
admin-invites-count = 個数
admin-invites-uses = 1つあたりの使用回数
admin-invites-make = 招待コードを作成
admin-mail = メールキュー
admin-mail-waiting = 送信待ち：{ $count }件
admin-mail-tries = 試行回数：{ $count }。次回：{ $time }
admin-hosts = ホスト
admin-host = アカウント：{ $accounts }。未反映の変更：{ $backlog }
admin-host-closed = 受付停止
admin-take-down = 公開停止にする
admin-reason = 理由
admin-restore = 復元する
admin-locked-out = 本人がサインインできない場合
admin-owner-checked = 本人からの依頼であることを確認しました
admin-address-checked = { $email } がこのユーザー本人のものであることを確認しました
admin-confirm-address = アドレスを確認済みにする
admin-reset-password = パスワードを再設定
admin-reset-text = リセットすると、すべてのセッションが終了し、すべてのパスキーが削除されます。他人がアカウントに入った可能性がある場合は、アプリパスワードも取り消してください。
admin-awaits-host = このアカウントへの変更の一部がまだホストに反映されていません。再試行を続けています。
admin-address-changed = メールアドレスは最近まで { $email } でした。侵入者が変更した場合は再びパスワードをリセットされるため、先に pds-auth account set-email で元に戻してください。
admin-new-password = @{ $handle } の本人に伝え、変更してもらってください。再表示はされません。
admin-remove-factors = 2要素認証を解除
admin-end-sessions = すべてのセッションを終了
admin-apps = アプリ
admin-apps-text = これらのアプリは次の発行者の OpenID Connect でサインインします:
admin-app-add = アプリを追加
admin-app-redirects = リダイレクト URI
admin-app-logouts = サインアウト後のアドレス
admin-app-backchannel = バックチャネルログアウト URI
admin-list-hint = 複数ある場合はスペースで区切ります。
admin-app-groups-hint = メンバーだけがサインインできます。空欄なら全員です。複数ある場合はスペースで区切ります。
admin-app-algorithm = ID トークンの署名
admin-app-jwt = アクセストークンを JWT にする
admin-app-public = パブリッククライアント（PKCE を使用、シークレットなし）
admin-app-secret = 今すぐアプリにコピーしてください。再表示はされません。
admin-app-rotate = シークレットを再発行
admin-app-delete = アプリを削除
admin-app-delete-sure = このアプリのログインをすべて終了する
admin-groups = グループ
admin-group = グループ
admin-group-add = グループに追加
admin-group-remove = 削除

## Refusals

failed-title = 処理できませんでした
error-request = リクエストを解釈できませんでした。
error-server = サーバー側で問題が発生しました。しばらくしてからお試しください。
error-form-expired = フォームの期限が切れたか、別のサイトから送信されました。もう一度お試しください。
error-sent-already = すでに完了しているため、繰り返しは行いませんでした。
error-under-way = まだ処理中です。少ししてからこのページを再読み込みしてください。
error-too-many = 試行回数が多すぎます。{ $count }分後にお試しください。
error-sign-in = 名前またはパスワードが違います。ここではアプリパスワードは使えません。
error-password = このアカウントのパスワードと一致しません。
error-password-again = 続けるにはパスワードを再入力してください。
error-password-length = パスワードは8〜256文字にしてください。
error-password-common = よく使われるパスワードです。別のものにしてください。
error-password-handle = ハンドルはパスワードに使えません。
error-password-email = メールアドレスはパスワードに使えません。
error-password-service = サービス名はパスワードに使えません。
error-code = コードが違うか、使用済みまたは期限切れです。
error-link = リンクは使用済みか期限切れです。
error-signed-out = サインアウトされました。
error-handle-characters = ドメインの前に使えるのは英数字と途中のハイフンだけです。
error-handle-length = ドメインの前は3〜18文字にしてください。
error-handle-taken = そのハンドルは使用中か予約済みです。
error-handle-domain = ハンドルの末尾は次のいずれかにしてください：{ $domains }
error-own-domain = ドメインがアカウントを指していません。_atproto.{ $handle } に TXT レコード "did={ $did }" を追加してください
error-email = メールアドレスの形式ではありません。
error-email-required = 新しいメールアドレスを入力してください。
error-email-other = このコードは別のアドレスへの変更用です。
error-email-taken = そのメールアドレスは別のアカウントで使われています。
error-email-domain = このサービスでは、そのドメインのメールアドレスは使えません。
error-mail = メールを送信できませんでした。後でお試しください。
error-invite = 有効な招待コードが必要です。
error-challenge = スパム対策の確認に失敗したか、期限切れまたは使用済みです。もう一度お試しください。
error-number = 1から{ $most }までの整数を入力してください。
error-app-password-name = 名前は半角英数字、ピリオド、アンダースコア、ハイフン、途中のスペースで4〜32文字にしてください。
error-app-password-scope = スコープには OAuth の権限を指定してください。アカウントの管理や権限セットは指定できません。
error-all-spaces = このアプリを許可するには、非公開データについてのチェックを入れてください。
error-space-type = スペースの種類 { $name } が見つかりません。もう一度試すか、スコープでコレクションを指定してください。
error-app-password-exists = 同じ名前のアプリパスワードがすでにあります。
error-app-password-limit = アプリパスワードは{ $count }個までです。先に1つ取り消してください。
error-app-not-begun = 設定中の認証アプリはありません。
error-app-on = 認証アプリはすでにオンです。先にオフにしてください。
error-app-off = 認証アプリはオンになっていません。
error-passkey = そのパスキーは使えませんでした。削除されたか、ページを長く開きすぎた可能性があります。もう一度お試しください。
error-passkey-new = 新しいパスキーを確認できなかったか、時間がかかりすぎました。もう一度お試しください。
error-passkey-name = 名前は 1〜64 文字にしてください。
error-birth-date = 生まれた日を入力してください。
error-directory-refused = ディレクトリに拒否されました: { $reason }
error-passkey-limit = パスキーは { $count } 個までです。先に 1 つ削除してください。
error-passkeys-off = パスキーにはホスト名が必要ですが、このサービスには IP アドレスしかありません。
error-last-way-in = パスワードのないアカウントにはパスキーが必要です。
error-codes-elsewhere = 2 段階認証のページで新しいリカバリーコードを作成してください。
error-recovery-code = このアカウントにはパスワードがないため、設定にはリカバリーコードも必要です。
error-factor-unconfirmed = サインインコードは確認済みのアドレスにのみ送信されます。
error-no-account = 該当するアカウントはありません。
error-unconfirmed-address = @{ $handle } はそのアドレスを登録しましたが未確認のため、別人の可能性があります。アカウントが確かな場合はハンドルで指定してください。
error-inactive = このアカウントの状態：{ $status }
error-on-hold = 以前のアドレスのコードなしで変更されたため、{ $time } まではアカウントの削除や移行ができません。
error-identity-elsewhere = 先に DID ドキュメントでこのサーバーと鍵を指定してください（getRecommendedDidCredentials を参照）。
error-request-gone = このリクエストは応答済みか期限切れです。アプリに戻ってサインインし直してください。
error-app-request = アプリから受け付けられないリクエストが届きました。開発者向けの情報： { $reason }
error-client-settings = アプリの設定が正しくありません。このサービスの運営者に次の内容をお伝えください: { $reason }
error-other-account = 現在は別のアカウントを使用中です。ページを確認してやり直してください。
error-not-operator = このページはサービスの運営者専用です。
error-client-name = 名前は1〜64文字で、他のアプリと重複しないようにしてください。
error-redirect-uri = リダイレクト URI は https://app.example.com/callback のような完全な URL にし、フラグメント、パスワード、ワイルドカードは含めないでください。
error-backchannel-uri = バックチャネルログアウト URI は、http または https の完全な URL を 1 つ指定してください。
error-not-its-address = このアカウントのメールアドレスは別のものです。
error-no-client = その名前またはクライアント ID のアプリはありません。
error-not-member = そのアカウントはそのグループに属していません。
error-group-name = グループ名は1〜63文字の英数字で、途中にハイフンかアンダースコアを使えます。

## Mail with a code

mail-code-confirm = @{ $handle } のメールアドレスを確認するには、次のコードを入力してください。
mail-code-update-title = メール設定の変更
mail-code-update = @{ $handle } のメール設定を変更するには、次のコードを入力してください。
mail-code-update-to = @{ $handle } のメールアドレスを { $email } に変更するには、次のコードを入力してください。
mail-reset-label = パスワードの再設定
mail-code-reset = @{ $handle } の新しいパスワードを設定するには、次のコードを入力してください。
mail-reset-passkeys = アプリで入力すると、パスキーも削除されます。残すには、代わりに下のリンクを開いて「{ reset-keep-passkeys }」を選んでください。
mail-code-delete = @{ $handle } を完全に削除するには、次のコードを入力してください。
mail-code-identity-title = ID の変更の承認
mail-code-identity = アカウントが恒久的に別のサーバーへ移る可能性があります。@{ $handle } の鍵やサーバーを変更するには、次のコードを入力してください。
mail-code-sign-in-title = サインインコード
mail-code-sign-in = @{ $handle } でサインインするには、次のコードを入力してください。
mail-code-or-link = コードの有効期間は{ $short }です。次のリンクは{ $long }有効です。
mail-code-or-token = コードの有効期間は{ $short }です。次の長いコードは{ $long }有効です。
mail-not-you-ignore = 心当たりがなければ、このメールは無視して構いません。
mail-not-you-keep-code = 心当たりがなければ、コードを誰にも教えないでください。ご自身のアカウントであれば第三者が使っている恐れがあります。すぐにパスワードを再設定してください。

## Other mail

mail-password-title = パスワードが変更されました
mail-password = @{ $handle } のパスワードが変更され、ほかのセッションは終了しました。
mail-password-off-title = パスワードがオフになりました
mail-password-off = @{ $handle } は今後パスキーでサインインします。他のセッションは終了しました。再設定にはリカバリーコードも必要になります。
mail-login-title = アカウントへの新しいサインイン
mail-login = { $time } に、新しいブラウザまたは場所から @{ $handle } へのサインインがありました。
mail-login-advice = 心当たりがあれば対応は不要です。この通知は 1 日 1 通までです。セッションの確認や通知の停止はこちら:
mail-factor-title = 2要素認証が変更されました
mail-factor-on = @{ $handle } で次の認証方法がオンになりました：{ $factor }
mail-factor-on-and-codes = { mail-factor-on }新しいリカバリーコードが発行され、古いコードは使えなくなりました。
mail-factor-off = @{ $handle } で次の認証方法がオフになりました：{ $factor }
mail-recovery-codes = @{ $handle } のリカバリーコードが作り直されました。以前のコードは使えません。
mail-codes-restored = @{ $handle } で最近作成されたリカバリーコードは、第三者のものである可能性があるため無効になりました。以前のコードが再び使えます。残りの数の確認と再作成は2要素認証のページでできます。
mail-passkey-added-title = パスキーが追加されました
mail-passkey-added = 新しいパスキーで、パスワードやコードなしに @{ $handle } としてサインインできるようになりました。
mail-passkey-removed-title = パスキーが削除されました
mail-passkey-removed = @{ $handle } のパスキーが削除されました。
mail-guessed-title = サインインコードが推測されています
mail-guessed = @{ $handle } で誤ったコードが何度も入力されたため、しばらく試行を停止しています。
mail-guessed-advice = 心当たりがなければ、パスワードが知られています。すぐに再設定してください。停止も解除されます。
mail-email-title = メールアドレスが変更されました
mail-email = @{ $handle } のメールアドレスが { $email } に変更されました。このアドレスには今後メールは届きません。
mail-email-and-factor = { mail-email }メールによるサインインコードはオフになりました。
mail-email-gone = このアドレスでパスワードのリセットが要求されましたが、@{ $handle } のメールアドレスは別のものに変更されています。
mail-handle-title = ハンドルが変更されました
mail-handle = @{ $handle } は @{ $new } に変更されました。
mail-undone-title = メールアドレスが元に戻されました
mail-undone = @{ $handle } の以前のアドレスから、この変更に心当たりがないとの申告がありました。アカウントは以前のアドレスに戻り、パスワードも変更されました。
mail-taken-back = @{ $handle } の最近の変更を元に戻しました。このメールアドレスと新しいパスワードが設定され、セッション、パスキー、アプリパスワードはすべて無効になりました。
mail-deletion-title = アカウントは削除される予定です
mail-deletion = @{ $handle } は無効になっており、{ $time } に完全に削除されます。
mail-deletion-advice = 残すには、それまでにサインインするかパスワードを再設定してください。心当たりがなければ両方を行ってください。
mail-deleted-title = アカウントが削除されました
mail-deleted = @{ $handle } は削除され、メールアドレスとパスワードも消去されました。元には戻せません。このアドレスは新しいアカウントに使えます。
mail-kem-title = プライベートスペース用の鍵がアカウントに必要です
mail-kem-add = このサーバーでプライベートスペースが使えるようになりました。アプリが @{ $handle } でこれを使うには、次の公開鍵を DID ドキュメントに追加する必要があります。ドキュメントを変更できるのはあなただけです。その他の機能は鍵がなくても使えます。
mail-kem-how = 検証メソッド atproto_kem として追加してください。did:web のドキュメントでは、id を #atproto_kem、type を Multikey、publicKeyMultibase を did:key: に続く部分にします。
mail-kem-elsewhere = このサーバーでプライベートスペースが使えるようになりましたが、あなたの ID がこのサーバーを指していないため、@{ $handle } では設定できません。別のサーバーに移行済みであれば、対応は不要です。
mail-admin-title = アカウントに関するお知らせ
mail-admin = サービスの運営者からのメッセージです。
mail-test-title = テストメール
mail-test = このサービスからのメールは届いています。対応は不要です。
mail-undo = 心当たりがなければ、次のリンクで取り消し、全セッションを終了できます。{ $time } まで有効です。
mail-undo-expired = 期限を過ぎた場合は、パスワードを再設定してください。
mail-undo-address = アドレスを変更した覚えがなければ、次のリンクでアカウントを取り戻せます。{ $time } まで有効です。
mail-not-you-reset = 心当たりがなければ、第三者がサインインできる状態です。すぐにパスワードを再設定してください。
mail-not-you-contact = 心当たりがなければ、すぐにサービスの運営者へ連絡してください。
mail-contact = お問い合わせ：{ $addresses }
mail-contact-unknown = お困りの場合は { $service } の運営者へご連絡ください。
