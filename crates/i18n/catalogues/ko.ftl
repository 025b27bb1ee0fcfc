### Korean. Model-translated from en.ftl; no native speaker has checked it.

## Small words

continue = 계속
cancel = 취소
change = 변경
save = 저장
confirm = 확인
finished = 완료
revoke = 해지
open = 열기
more = 더 보기
older = 이전 항목
none = 없습니다.
off = 꺼짐
on = 켜짐
any = 모두
name = 이름
code = 코드
error = 오류
list = { $first }, { $next }
list-end = { $first } 및 { $last }
aside = { $text }({ $aside })
pair = { $name }: { $value }
device = { $system }의 { $browser }
device-at = { $device } · { $address }

## Times

months = 1월 2월 3월 4월 5월 6월 7월 8월 9월 10월 11월 12월
date = { $year }년 { $month } { $day }일 { $time } UTC
just-now = 방금
minutes-ago = { $count }분 전
hours-ago = { $count }시간 전
days-ago = { $count }일 전
minutes = { $count }분
hours = { $count }시간

## Around every page

sign-out = 로그아웃
show-password = 표시
hide-password = 숨기기
footer-home = 홈
footer-support = 지원
footer-terms = 서비스 약관
footer-privacy = 개인정보 처리방침
overview = 개요
your-password = 비밀번호
password-again-hint = 15분이 지나면 다시 묻습니다.
new-password-hint = 8자 이상. 서로 관련 없는 단어 몇 개를 쓰면 좋습니다.
mailed-code = 메일로 받은 코드
done-created = 환영합니다. 계정이 준비되었습니다.
done-saved = 저장했습니다.
done-changed-meanwhile = 그 사이 다른 곳에서 변경되어 저장하지 않았습니다. 다시 변경하세요.
done-mailed = 코드와 링크를 메일로 보냈습니다.
done-maybe-mailed = 해당 주소의 계정이 있다면 코드와 링크가 메일로 발송됩니다.
done-confirmed = 이메일 주소가 확인되었습니다.
done-password = 비밀번호가 변경되었고 다른 세션은 종료되었습니다.
done-undone = 최근 변경을 되돌렸습니다. 새 비밀번호로 로그인한 뒤 최근 활동을 확인하세요.
done-undone-app-gone = { done-undone } { app-gone }
done-undone-but-app = 모든 세션을 종료하고 비밀번호를 설정했지만 새 인증 앱은 아직 켜져 있습니다. 본인의 것이 아니라면 메일의 “내가 한 일이 아닙니다” 링크를 열고 복구 코드를 입력하세요.
done-nothing-undone = 비밀번호를 설정했고 모든 세션, 패스키, 앱 비밀번호를 해지했습니다. 되돌릴 수 있는 최근 변경은 없었습니다. 여전히 이상한 점이 있으면 서비스 운영자에게 알려 주세요.
done-revoked = 해지했습니다.
done-signed-out = 로그아웃했습니다.
done-one-signed-out = 해당 계정은 로그아웃했습니다. 이 브라우저에는 다른 계정이 아직 로그인되어 있습니다.
done-nobody-signed-in = 이 브라우저에는 로그인한 계정이 없습니다. 아직 로그인된 앱을 보려면 로그인한 뒤 세션을 여세요.
done-deleted = 계정이 삭제되었습니다.
done-app-left = 앱이 더 이상 기다리지 않습니다. 사용하려면 앱으로 돌아가 다시 로그인하세요.
done-link-of-another = 이 링크는 다른 계정의 것입니다. 계속하려면 그 계정으로 로그인하세요.
done-code-too-late = 로그인 시간이 만료되었습니다. 비밀번호를 다시 입력한 뒤 새 코드를 입력하세요.
for-app = { $app }(으)로 계속
not-found-title = 페이지를 찾을 수 없습니다
not-found-text = 메일의 링크로 왔다면 링크가 잘리지 않았는지 확인하세요.
request-gone-title = 앱으로 돌아가세요

## Signing in and up

about = 이 서버는 Bluesky의 기반인 AT Protocol 계정을 관리합니다. 앱에서 로그인하려면 호스팅 제공자에 다음 주소를 입력하세요.
go-to-account = 내 계정으로 이동
request-id = 문의할 때 이 참조 번호를 알려 주세요: { $id }
sign-in = 로그인
identifier = 핸들 또는 이메일 주소
remember-me = 로그인 상태 유지
use-another-account = 다른 계정 사용
code-title = 코드 입력
code-hint = 인증 앱이나 메일의 코드입니다. 복구 코드도 사용할 수 있습니다.
start-again = 다시 시작
sign-up-title = 계정 만들기
sign-up = 계정 만들기
sign-up-with-passkey = 대신 패스키 사용
challenge-working = 브라우저가 스팸 봇이 아님을 확인하고 있습니다. 잠시 걸리며 JavaScript가 필요합니다.
invite-code = 초대 코드
have-account = 이미 계정이 있습니다

## Consent

consent-title = 이 앱을 허용할까요?
consent-unknown = 이 주소를 신뢰하는 경우에만 계속하세요. @{ $handle } 계정으로 다음을 할 수 있습니다.
consent-trusted = 이 서비스가 신뢰하는 앱입니다. @{ $handle } 계정으로 다음을 할 수 있습니다.
consent-local = 직접 실행한 경우에만 계속하세요. @{ $handle } 계정으로 다음을 할 수 있습니다.
local-program = 내 기기의 프로그램
allow = 허용
deny = 거부
take-care = 주의
share-email = 내 이메일 주소 공유
share-and-change-email = 이메일 주소를 보고 변경하도록 허용
app-terms = 앱 이용약관
app-privacy = 앱 개인정보 처리방침
may-change-email = 이메일 주소 변경
may-change-email-detail = 그 메일함을 읽는 사람은 비밀번호를 재설정할 수 있습니다.
may-identity = 내 신원 제어
may-identity-detail = 메일로 받는 코드가 있으면 계정을 영구히 다른 곳으로 옮길 수 있습니다.
may-replace-data = 모든 공개 데이터 교체
may-deactivate = 계정 비활성화
may-change-handle = 핸들 변경
may-all-records = 모든 앱의 공개 데이터 쓰기
may-messages = 다이렉트 메시지 사용
may-databases = 이 서비스의 다른 앱에 있는 내 데이터 사용
may-everything = 내 이름으로 게시 및 활동
may-everything-detail = 공개 데이터 생성·변경·삭제, 파일 업로드, 환경설정 읽기, 다른 서비스 사용. 다이렉트 메시지와 계정 설정은 제외됩니다.
may-records = 공개 데이터 { $count }종 쓰기
may-write = { $kinds } 쓰기
kind-posts = 게시물
kind-follows = 팔로우
kind-likes = 좋아요
kind-reposts = 재게시
kind-profile = 프로필
kind-blocks = 차단
kind-lists = 리스트
kind-reply-rules = 답글과 인용 설정
kind-feeds = 피드
kind-starter-packs = 스타터 팩
kind-live-status = 라이브 상태
kind-others = 기타 공개 데이터 { $count }종
may-requests = 내 이름으로 다른 서비스 사용
may-upload = 파일 업로드
may-own-spaces = 내 비공개 데이터 사용: { $kind }
may-spaces-of = { $owner } 님이 나와 공유한 비공개 데이터 사용: { $kind }
may-shared-spaces = 내 비공개 데이터와 누구든 나와 공유한 데이터 사용: { $kind }
may-all-spaces = 모든 앱의 내 비공개 데이터 전부 사용
may-all-spaces-detail = 다른 사람이 나와 비공개로 공유한 것도 모두 포함됩니다. 이 권한이 필요한 앱은 거의 없습니다.
all-spaces-accept = 내 비공개 데이터 전부에 접근할 수 있음을 이해합니다
space-any-kind = 모든 종류
space-only = 이름이 { $key }인 스페이스만
space-read = 다른 사람이 쓴 것까지 모두 읽기
space-read-own = 내가 쓴 것만 읽기
space-create = 이런 스페이스 만들기
space-update = 이런 스페이스와 접근할 수 있는 사람 변경
space-delete = 이런 스페이스 삭제
may-know-you = 내가 누구인지 확인
may-know-you-detail = 공개 정보인 핸들과 영구 ID입니다.
may-see-email = 내 이메일 주소 보기
may-see-groups = 내가 속한 그룹 보기
verb-create = 생성
verb-update = 변경
verb-delete = 삭제
other-account-text = @{ $handle } 계정으로 로그인했지만 앱은 { $wanted } 계정을 요청합니다.
sign-in-as = { $wanted } 계정으로 로그인
back-to-app = 앱으로 돌아가기
not-admitted-title = 이 앱에 접근할 수 없음
not-admitted-text = @{ $handle } 계정은 { $app } 앱을 사용할 수 있는 그룹에 속해 있지 않습니다. 이 서비스의 운영자가 추가할 수 있습니다.
sign-out-question = 이 브라우저에서 @{ $handle } 계정을 이 서비스에서 로그아웃할까요?
sign-out-which = 이 브라우저에서 어느 계정을 이 서비스에서 로그아웃할까요?
sign-out-all = 모두 로그아웃

## The overview

account-title = 내 계정
permanent-id = 영구 ID
joined = 가입일
birth-date = 생년월일
birth-date-hint = Bluesky 앱에 필요합니다. 공개되지 않습니다.
two-factor-none = 꺼짐: 비밀번호만으로 로그인됩니다

## Email address

email = 이메일
email-address = 이메일 주소
confirmed = 확인됨
not-confirmed = 확인되지 않음
email-send-confirmation = 확인 메일 보내기
confirm-email-title = 이메일 주소 확인
email-confirm = 주소 확인
confirm-email-required = 메일로 코드를 보냈습니다. 코드를 입력하면 계정을 쓸 수 있으며, 입력하지 않으면 { $time } 에 삭제됩니다.
confirm-email-help = 다시 보내거나 주소 수정
confirm-email-followed = 메일의 링크를 열었습니다
email-code-to-old = 현재 주소 { $email }(으)로 코드와 링크를 보냈습니다. 그 메일함에서 변경을 승인해야 합니다.
email-code-to-new = 새 주소로 코드와 링크를 보냈습니다. 둘 중 하나를 쓰면 주소 확인도 끝납니다.
email-change-title = 이메일 주소 변경
email-change = 주소 변경
email-new = 새 이메일 주소
email-lost = 현재 메일함을 읽을 수 없습니다
email-lost-hint = 코드는 새 주소로 발송됩니다. 7일 동안 이전 주소에서 변경을 되돌릴 수 있으며 계정을 삭제하거나 옮길 수 없습니다.
email-change-factor = 이메일 로그인 코드가 꺼집니다. 새 주소를 확인한 뒤 다시 켤 수 있습니다.
email-optional-hint = 코드를 새 주소로 받았다면 비워 두어도 됩니다.
email-turn-off-codes = 이메일 로그인 코드 끄기를 요청했습니다

## Handle

handle = 핸들
handle-text = 현재 핸들은 @{ $handle }입니다. 변경해도 이전 핸들은 30일간 보관됩니다.
handle-new = 새 핸들
handle-rule = 영문, 숫자, 하이픈 3~18자. 핸들은 @{ $example } 형태가 됩니다.
handle-change = 핸들 변경
own-domain-title = 내 도메인 사용
own-domain-text = _atproto.<도메인>에 다음 값으로 DNS TXT 레코드를 추가한 뒤 위에 도메인을 입력하세요.

## Password

password = 비밀번호
current-password = 현재 비밀번호
new-password = 새 비밀번호
password-text = 변경하면 다른 세션이 종료됩니다. 앱 비밀번호와 패스키는 계속 쓸 수 있습니다.
password-change = 비밀번호 변경
password-off-title = 비밀번호 없이 사용
password-off-text = 패스키가 있으면 비밀번호를 끌 수 있습니다. 다른 세션은 종료되며, 비밀번호를 묻는 앱에는 앱 비밀번호가 필요합니다.
password-turn-off = 비밀번호 끄기
password-is-off = 비밀번호가 꺼져 있습니다. 패스키를 잃어버리면 메일과 복구 코드로 다시 들어올 수 있습니다. 남은 코드: { $count }
recovery-code = 복구 코드
recovery-codes = 복구 코드
recovery-passwordless-text = 이 계정에는 비밀번호가 없습니다. 패스키를 잃어버리면 이 코드 중 하나와 메일함이 필요합니다. 다시 표시되지 않습니다.
forgot-title = 비밀번호를 잊으셨나요?
forgot-text = 새로 설정할 수 있는 코드와 링크를 메일로 보내 드립니다.
forgot-send = 메일 보내기
back-to-sign-in = 로그인으로 돌아가기
reset-title = 새 비밀번호 설정
reset-text = 모든 기기에서 로그아웃됩니다.
reset-set = 비밀번호 설정
reset-new-code = 새 코드 보내기
revoke-app-passwords = 앱 비밀번호도 해지
reset-app-passwords-hint = 침입자가 만들었을 수 있습니다. 도구와 봇에는 새 비밀번호가 필요합니다.
reset-keep-passkeys = 패스키 유지
reset-passkeys-hint = 다른 사람이 계정에 접근하지 않았다고 확신할 때만 선택하세요.
reset-undo = 다른 사람이 내 계정에 들어왔습니다: 최근 변경 되돌리기
reset-undo-hint = 모든 패스키와 앱 비밀번호를 해지합니다. 최근 7일 동안 변경된 것이 있으면 본인이 한 것을 포함해 최근 변경도 되돌립니다. 핸들이 복원되고 최근 2주 안에 설정된 인증 앱은 제거됩니다.

## Passkeys

passkeys-title = 패스키
passkeys-text = 패스키를 쓰면 비밀번호나 코드 없이 지문, 얼굴 또는 화면 잠금으로 로그인합니다.
passkey-use = 패스키 사용
passkey-named = 패스키 “{ $name }”
passkey-new = 새 패스키
passkey-add = 패스키 추가
passkey-name-hint = 어디에 있는지 알 수 있는 이름(예: “휴대전화”).
passkey-rename = 이름 변경
passkey-remove = 이 패스키 삭제
passkey-remove-text = 삭제하면 이 패스키로 로그인한 다른 브라우저와 앱도 로그아웃됩니다.
passkey-failed = 브라우저가 패스키를 제공하지 않았습니다. 다시 시도하거나 다른 기기를 사용하세요.

## Two-factor sign-in

two-factor-title = 2단계 인증
two-factor-text = 켜면 비밀번호와 함께 코드가 필요합니다. 앱 비밀번호에는 필요하지 않습니다.
two-factor-sessions = 로그인된 기기는 그대로 유지됩니다. 확인하거나 로그아웃하기
factor-app = 인증 앱
factor-email = 이메일 코드
app-set-up = 앱 설정
app-replaces-codes = 켜면 새 복구 코드가 발급되고, 저장해 둔 코드는 더 이상 쓸 수 없습니다.
app-scan = 인증 앱으로 스캔하거나 키를 입력하세요. 그런 다음 표시되는 코드를 입력하세요.
qr-code = 키의 QR 코드
app-open = 이 기기의 앱에서 열기
app-code = 앱의 코드
turn-on = 켜기
app-on = 켜져 있습니다. 남은 복구 코드: { $count }개
code-or-recovery = 앱의 코드 또는 복구 코드
app-turn-off = 앱 끄기
recovery-renew = 새 복구 코드 만들기
recovery-title = 복구 코드 저장
recovery-text = 인증 앱이 켜져 있습니다. 앱을 잃어버리면 각 코드로 한 번씩 로그인할 수 있습니다. 다시 표시되지 않습니다.
recovery-saved = 저장했습니다
email-codes-on = 이메일 코드 켜기
email-codes-off = 이메일 코드 끄기
email-codes-are-on = 켜져 있습니다. 끄려면 메일로 받은 코드가 필요합니다.
email-codes-ask = 코드를 메일로 받기
email-codes-confirm-first = 먼저 이메일 주소를 확인하세요

## App passwords

app-passwords-title = 앱 비밀번호
app-passwords-text = 비밀번호 대신 도구나 봇에 사용하세요. 계정은 관리할 수 없으며 2단계 인증을 건너뜁니다.
app-password-new = 새 앱 비밀번호
app-password-name-hint = 용도를 알 수 있는 이름입니다.
app-password-days = 만료까지 일수
app-password-days-hint = 비워 두면 만료되지 않습니다.
app-password-may = 허용할 작업
app-password-usual = 다이렉트 메시지를 제외한 모든 작업
app-password-read = 읽기만
app-password-post = 게시만
app-password-earlier = { $preset }. 새로 만들면 조금 더 많은 작업이 허용됩니다.
app-password-scope = 또는 직접 지정한 범위
app-password-scope-hint = OAuth 권한(예: repo:app.bsky.feed.like)
app-password-privileged = 다이렉트 메시지 접근 허용
app-password-create = 앱 비밀번호 만들기
app-password-copy = 지금 “{ $name }”에 복사하세요. 다시 표시되지 않습니다.
direct-messages = 다이렉트 메시지
created = 생성: { $time }
last-used = 마지막 사용: { $time }
never-used = 사용한 적 없음
expires = 만료 예정: { $time }
expired = 만료됨: { $time }

## Sessions

sessions-title = 세션
sessions-text = 로그인된 곳입니다. 모르는 세션은 종료하세요.
session-current = 현재 세션
session-browser = 브라우저
session-main-password = 기본 비밀번호를 쓰는 앱
session-database = 데이터베이스를 쓰는 앱
session-app-password = 앱 비밀번호 “{ $name }”
session-began = 로그인: { $time }
session-end = 종료
sessions-end-others = 다른 세션 모두 종료
sessions-app-passwords-hint = 해지하지 않으면 도구가 다시 로그인할 수 있습니다.
login-notices-title = 새 브라우저나 위치에서의 로그인 알림
login-notices-off = 이 메일 받지 않기
login-notices-on = 이 메일 받기

## Activity

activity-title = 활동
activity-text = 로그인 및 계정 변경 내역(최신순)입니다.
by-system = 자동
by-admin = 관리자가 수행
wrong-password = 잘못된 비밀번호
wrong-code = 잘못된 코드
replay-ended-session = 해당 세션이 종료됨
remark-all = 전체
remark-all-others = 사용 중인 세션을 제외한 전체
remark-by-mail = 메일로 받은 코드로
remark-code-reused = 로그인 코드가 두 번 사용되었습니다
remark-email-codes-off = 이메일 코드가 꺼졌습니다
action-account-created = 계정 생성
action-login = 로그인
action-login-failed = 로그인 실패
action-login-notices-on = 새 로그인 알림 켬
action-login-notices-off = 새 로그인 알림 끔
action-logout = 로그아웃
action-refresh-replayed = 사용된 토큰이 다시 전송되어 거부됨
action-password-reset-requested = 비밀번호 재설정 요청
action-password-changed = 비밀번호 변경
action-password-off = 비밀번호 끔
action-email-confirmed = 이메일 주소 확인
action-email-changed = 이메일 주소 변경
action-change-undone = 변경 되돌림
action-app-password-created = 앱 비밀번호 생성
action-app-password-revoked = 앱 비밀번호 해지
action-passkey-added = 패스키 추가
action-passkey-removed = 패스키 삭제
action-status-changed = 상태 변경
action-content-taken-down = 콘텐츠 게시 중단
action-content-restored = 콘텐츠 복원
action-deletion-scheduled = 삭제 예약
action-deletion-cancelled = 삭제 취소
action-handle-changed = 핸들 변경
action-handle-released = 핸들 해제
action-identity-signed = 신원 변경 서명
action-identity-changed = 신원 변경
action-sessions-revoked = 세션 종료
action-credentials-revoked = 세션 및 앱 비밀번호 해지
action-mail-sent = 메일 발송
action-invites-created = 초대 코드 생성
action-invites-disabled = 초대 코드 비활성화
action-invite-earning-changed = 초대 권한 변경
action-second-factor-on = 2단계 인증 켬
action-second-factor-off = 2단계 인증 끔
action-recovery-code-used = 복구 코드 사용
action-recovery-codes-renewed = 복구 코드 갱신
action-database-session = 데이터베이스 접속
action-host-changed = 데이터 호스트 변경
action-app-authorized = 앱 허용
action-app-revoked = 앱 접근 종료
action-operator-added = 운영자로 지정
action-operator-removed = 운영자에서 해제
action-group-joined = 그룹에 추가됨
action-group-left = 그룹에서 제외됨

## Deactivating and deleting

status = 상태
status-active = 활성
status-deactivated = 비활성
status-taken-down = 게시 중단
status-suspended = 일시 정지
status-deleted = 삭제
status-title = 비활성화 또는 삭제
deactivate = 계정 비활성화
deactivate-text = 다시 활성화할 때까지 계정을 숨깁니다. 아무것도 삭제되지 않습니다.
deactivated-title = 계정이 비활성화되었습니다
deactivated-text = 삭제된 것은 없습니다. 사용하거나 설정을 바꾸려면 다시 활성화하세요.
deactivated-until = { $time }에 삭제됩니다. 유지하려면 다시 활성화하세요.
deactivated-meanwhile = 그동안에도 세션 종료와 앱 비밀번호 해지는 할 수 있습니다.
reactivate = 다시 활성화
delete-title = 계정 삭제
delete-text = 계정을 영구히 지웁니다. 먼저 코드를 메일로 보내 드립니다.
delete-ask = 삭제 코드 받기
delete-warning = @{ $handle } 계정을 삭제하며 되돌릴 수 없습니다.
delete-for-good = 내 계정 영구 삭제

## Taking an account back

undo-title = 내가 한 일이 아닙니다
undo-text = 다른 사람이 @{ $handle } 계정에 침입했다면 여기서 새 비밀번호를 설정하세요. 다음도 함께 처리됩니다.
undo-email = 이메일 주소 복원: { $email }
undo-handle = 핸들 복원: @{ $handle }
undo-handle-taken = @{ $handle } 핸들은 다른 계정이 쓰고 있어 현재 핸들 유지
undo-password-on = 비밀번호 로그인 켜기
undo-app = 새 인증 앱 제거
undo-app-with-code = 새 인증 앱 제거(복구 코드를 입력한 경우)
undo-app-gone = 이전 인증 앱은 꺼진 상태로 유지(삭제되어 복원할 수 없으니 다시 설정하세요)
app-gone = 이전 인증 앱은 삭제되어 복원할 수 없으니 다시 설정하세요.
undo-codes-back = 새 복구 코드를 무효화하고 이전 코드 복원
undo-codes-void = 모든 복구 코드 무효화
undo-deletion = 계정 삭제 취소
undo-passkeys = 모든 패스키 삭제
undo-sessions = 모든 세션 종료 및 앱 비밀번호 전체 해지
undo-unfinished = 메일로 보낸 코드와 끝나지 않은 설정 모두 취소
undo-own-changes = 최근 변경이 본인의 것인지 구분할 수 없어 모두 되돌립니다. 본인의 패스키와 앱 비밀번호도 없어지니 나중에 새로 만드세요.
undo-code-hint = 그 뒤에 새 코드가 만들어졌더라도 저장해 둔 코드를 여기서 쓸 수 있습니다.
undo-code-for-app = { undo-code-hint } 코드가 없으면 새 인증 앱은 켜진 채로 남고, 이 링크는 다시 쓸 수 있습니다.
undo-submit = 내 계정 되찾기

## The operator's page

admin-title = 운영자 페이지
admin-find = 계정 찾기
admin-find-hint = 핸들, DID 또는 이메일 주소의 앞부분.
admin-search = 검색
admin-invites = 초대 코드
admin-invites-count = 개수
admin-invites-uses = 코드당 사용 횟수
admin-invites-make = 초대 코드 만들기
admin-mail = 메일 대기열
admin-mail-waiting = 발송 대기: { $count }건
admin-mail-tries = 시도 횟수: { $count }. 다음: { $time }
admin-hosts = 호스트
admin-host = 계정: { $accounts }. 대기 중인 변경: { $backlog }
admin-host-closed = 닫힘
admin-take-down = 게시 중단
admin-reason = 사유
admin-restore = 복원
admin-locked-out = 소유자가 로그인할 수 없는 경우
admin-owner-checked = 소유자의 요청임을 확인했습니다
admin-address-checked = { $email } 주소가 이 사용자의 것임을 확인했습니다
admin-confirm-address = 주소 인증 처리
admin-reset-password = 비밀번호 재설정
admin-reset-text = 재설정하면 모든 세션이 종료되고 모든 패스키가 삭제됩니다. 다른 사람이 계정에 들어왔을 수 있다면 앱 비밀번호도 해지하세요.
admin-awaits-host = 이 계정의 일부 변경이 아직 호스트에 반영되지 않았습니다. 계속 시도하고 있습니다.
admin-address-changed = 이메일 주소는 최근까지 { $email }였습니다. 침입자가 바꾼 것이라면 비밀번호를 다시 재설정할 수 있으니 먼저 pds-auth account set-email로 되돌리세요.
admin-new-password = @{ $handle } 소유자에게 전달하고 변경하도록 안내하세요. 다시 표시되지 않습니다.
admin-remove-factors = 2단계 인증 제거
admin-end-sessions = 모든 세션 종료
admin-apps = 앱
admin-apps-text = 이 앱들은 다음 발급자의 OpenID Connect로 로그인합니다:
admin-app-add = 앱 추가
admin-app-redirects = 리디렉션 URI
admin-app-logouts = 로그아웃 후 이동할 주소
admin-app-backchannel = 백채널 로그아웃 URI
admin-list-hint = 여러 개는 공백으로 구분하세요.
admin-app-groups-hint = 구성원만 로그인할 수 있습니다. 비워 두면 누구나 가능합니다. 여러 개는 공백으로 구분하세요.
admin-app-algorithm = ID 토큰 서명
admin-app-jwt = 액세스 토큰을 JWT로 발급
admin-app-public = 공개 클라이언트(PKCE 사용, 시크릿 없음)
admin-app-secret = 지금 앱에 복사하세요. 다시 표시되지 않습니다.
admin-app-rotate = 시크릿 교체
admin-app-delete = 앱 삭제
admin-app-delete-sure = 이 앱의 모든 로그인 종료
admin-groups = 그룹
admin-group = 그룹
admin-group-add = 그룹에 추가
admin-group-remove = 제외

## Refusals

failed-title = 처리하지 못했습니다
error-request = 요청을 이해할 수 없습니다.
error-server = 서버에 문제가 생겼습니다. 잠시 후 다시 시도하세요.
error-form-expired = 양식이 만료되었거나 다른 사이트에서 전송되었습니다. 다시 시도하세요.
error-sent-already = 이미 처리되어 다시 실행하지 않았습니다.
error-under-way = 아직 처리 중입니다. 잠시 후 이 페이지를 새로 고치세요.
error-too-many = 시도가 너무 많습니다. { $count }분 후에 다시 시도하세요.
error-sign-in = 이름과 비밀번호가 일치하지 않습니다. 여기서는 앱 비밀번호를 쓸 수 없습니다.
error-password = 이 계정의 비밀번호가 아닙니다.
error-password-again = 계속하려면 비밀번호를 다시 입력하세요.
error-password-length = 비밀번호는 8~256자여야 합니다.
error-password-common = 너무 흔한 비밀번호입니다. 다른 것을 고르세요.
error-password-handle = 핸들은 비밀번호로 쓸 수 없습니다.
error-password-email = 이메일 주소는 비밀번호로 쓸 수 없습니다.
error-password-service = 서비스 이름은 비밀번호로 쓸 수 없습니다.
error-code = 코드가 틀렸거나 이미 사용했거나 만료되었습니다.
error-link = 이미 사용했거나 만료된 링크입니다.
error-signed-out = 로그아웃되었습니다.
error-handle-characters = 도메인 앞에는 영문, 숫자, 중간 하이픈만 쓸 수 있습니다.
error-handle-length = 도메인 앞은 3~18자여야 합니다.
error-handle-taken = 이미 사용 중이거나 예약된 핸들입니다.
error-handle-domain = 핸들은 다음 중 하나로 끝나야 합니다: { $domains }
error-own-domain = 도메인이 계정을 가리키지 않습니다. _atproto.{ $handle }에 TXT 레코드 "did={ $did }"를 추가하세요
error-email = 이메일 주소 형식이 아닙니다.
error-email-required = 새 이메일 주소가 필요합니다.
error-email-other = 이 코드는 다른 주소로 변경하기 위한 것입니다.
error-email-taken = 다른 계정에서 사용 중인 이메일 주소입니다.
error-email-domain = 이 서비스는 해당 도메인의 이메일 주소를 받지 않습니다.
error-mail = 메일을 보내지 못했습니다. 나중에 다시 시도하세요.
error-invite = 유효한 초대 코드가 필요합니다.
error-challenge = 스팸 방지 확인에 실패했거나 만료되었거나 이미 사용되었습니다. 다시 시도하세요.
error-number = 1부터 { $most }까지의 정수를 입력하세요.
error-app-password-name = 이름은 영문, 숫자, 마침표, 밑줄, 하이픈, 중간 공백으로 4~32자여야 합니다.
error-app-password-scope = 범위는 OAuth 권한이어야 합니다. 계정 관리나 권한 세트는 포함할 수 없습니다.
error-all-spaces = 이 앱을 허용하려면 비공개 데이터에 관한 확인란을 선택하세요.
error-space-type = 스페이스 유형 { $name }을(를) 찾을 수 없습니다. 다시 시도하거나 범위에 컬렉션을 지정하세요.
error-app-password-exists = 같은 이름의 앱 비밀번호가 이미 있습니다.
error-app-password-limit = 앱 비밀번호는 { $count }개까지 만들 수 있습니다. 먼저 하나를 해지하세요.
error-app-not-begun = 설정 중인 인증 앱이 없습니다.
error-app-on = 인증 앱이 이미 켜져 있습니다. 먼저 끄세요.
error-app-off = 켜져 있는 인증 앱이 없습니다.
error-passkey = 패스키가 승인되지 않았습니다. 삭제되었거나 페이지를 너무 오래 열어 두었을 수 있습니다. 다시 시도하세요.
error-passkey-new = 새 패스키를 확인하지 못했거나 시간이 너무 오래 걸렸습니다. 다시 시도하세요.
error-passkey-name = 이름은 1~64자여야 합니다.
error-birth-date = 태어난 날짜를 입력하세요.
error-directory-refused = 디렉터리에서 거부했습니다: { $reason }
error-passkey-limit = 패스키는 { $count } 개까지 둘 수 있습니다. 먼저 하나를 삭제하세요.
error-passkeys-off = 패스키에는 호스트 이름이 필요하지만 이 서비스에는 IP 주소만 있습니다.
error-last-way-in = 비밀번호가 없는 계정에는 패스키가 있어야 합니다.
error-codes-elsewhere = 2단계 로그인 페이지에서 새 복구 코드를 만드세요.
error-recovery-code = 이 계정에는 비밀번호가 없으므로 설정하려면 복구 코드도 필요합니다.
error-factor-unconfirmed = 로그인 코드는 확인된 이메일 주소로만 발송됩니다.
error-no-account = 해당 계정이 없습니다.
error-unconfirmed-address = @{ $handle } 계정이 그 주소를 입력했지만 확인하지 않아 다른 사람일 수 있습니다. 아는 계정이라면 핸들로 지정하세요.
error-inactive = 이 계정은 { $status } 상태입니다.
error-on-hold = 이전 주소의 코드 없이 변경되어 { $time }까지 계정을 삭제하거나 옮길 수 없습니다.
error-identity-elsewhere = 먼저 DID 문서에 이 서버와 키를 지정해야 합니다(getRecommendedDidCredentials 참고).
error-request-gone = 이미 응답했거나 만료된 요청입니다. 앱으로 돌아가 다시 로그인하세요.
error-app-request = 앱이 받을 수 없는 요청을 보냈습니다. 개발자용 정보: { $reason }
error-client-settings = 앱이 올바르게 설정되지 않았습니다. 이 서비스의 운영자에게 다음 내용을 알려 주세요: { $reason }
error-other-account = 지금은 다른 계정을 사용 중입니다. 페이지를 확인하고 다시 시도하세요.
error-not-operator = 이 페이지는 서비스 운영자 전용입니다.
error-client-name = 이름은 1~64자여야 하며 다른 앱과 같을 수 없습니다.
error-redirect-uri = 리디렉션 URI는 https://app.example.com/callback 같은 전체 URL이어야 하며 프래그먼트, 비밀번호, 와일드카드는 쓸 수 없습니다.
error-backchannel-uri = 백채널 로그아웃 URI는 하나의 전체 http 또는 https URL이어야 합니다.
error-not-its-address = 이 계정의 이메일 주소가 다릅니다.
error-no-client = 해당 이름이나 클라이언트 ID의 앱이 없습니다.
error-not-member = 해당 계정은 그 그룹에 속해 있지 않습니다.
error-group-name = 그룹 이름은 1~63자의 영문자와 숫자이며 중간에 하이픈이나 밑줄을 쓸 수 있습니다.

## Mail with a code

mail-code-confirm = @{ $handle } 계정의 이메일 주소를 확인하려면 이 코드를 입력하세요.
mail-code-update-title = 이메일 설정 변경
mail-code-update = @{ $handle } 계정의 이메일 설정을 변경하려면 이 코드를 입력하세요.
mail-code-update-to = @{ $handle } 계정의 이메일을 { $email } 주소로 변경하려면 이 코드를 입력하세요.
mail-reset-label = 비밀번호 재설정
mail-code-reset = @{ $handle } 계정의 새 비밀번호를 설정하려면 이 코드를 입력하세요.
mail-reset-passkeys = 앱에 입력하면 패스키도 삭제됩니다. 유지하려면 대신 아래 링크를 열고 “{ reset-keep-passkeys }”를 선택하세요.
mail-code-delete = @{ $handle } 계정을 영구 삭제하려면 이 코드를 입력하세요.
mail-code-identity-title = 신원 변경 승인
mail-code-identity = 계정이 영구히 다른 서버로 넘어갈 수 있습니다. @{ $handle } 계정의 키나 서버를 변경하려면 이 코드를 입력하세요.
mail-code-sign-in-title = 로그인 코드
mail-code-sign-in = @{ $handle } 계정으로 로그인하려면 이 코드를 입력하세요.
mail-code-or-link = 코드는 { $short } 동안 유효합니다. 다음 링크는 { $long } 동안 유효합니다.
mail-code-or-token = 코드는 { $short } 동안 유효합니다. 다음 긴 코드는 { $long } 동안 유효합니다.
mail-not-you-ignore = 요청하지 않았다면 이 메일은 무시해도 됩니다.
mail-not-you-keep-code = 요청하지 않았다면 코드를 누구에게도 알리지 마세요. 본인 계정이라면 다른 사람이 사용 중일 수 있으니 지금 비밀번호를 재설정하세요.

## Other mail

mail-password-title = 비밀번호가 변경되었습니다
mail-password = @{ $handle } 계정의 비밀번호가 변경되었고 다른 세션은 종료되었습니다.
mail-password-off-title = 비밀번호가 꺼졌습니다
mail-password-off = @{ $handle } 계정은 이제 패스키로 로그인하며 다른 세션은 종료되었습니다. 재설정에는 복구 코드도 필요합니다.
mail-login-title = 계정에 새 로그인이 있습니다
mail-login = { $time } 에 새 브라우저나 위치에서 @{ $handle } 계정에 로그인했습니다.
mail-login-advice = 본인이라면 할 일이 없습니다. 이 메일은 하루에 한 번만 보냅니다. 세션을 확인하거나 메일을 끄려면:
mail-factor-title = 2단계 인증이 변경되었습니다
mail-factor-on = @{ $handle } 계정에서 다음 인증 수단이 켜졌습니다: { $factor }
mail-factor-on-and-codes = { mail-factor-on } 새 복구 코드가 발급되어 이전 코드는 더 이상 쓸 수 없습니다.
mail-factor-off = @{ $handle } 계정에서 다음 인증 수단이 꺼졌습니다: { $factor }
mail-recovery-codes = @{ $handle } 계정의 새 복구 코드가 만들어졌습니다. 이전 코드는 더 이상 쓸 수 없습니다.
mail-codes-restored = @{ $handle } 계정에서 최근 만든 복구 코드는 다른 사람의 것일 수 있어 무효화되었습니다. 이전 코드를 다시 쓸 수 있습니다. 2단계 인증 페이지에서 남은 개수를 확인하고 새로 만들 수 있습니다.
mail-passkey-added-title = 패스키가 추가되었습니다
mail-passkey-added = 이제 새 패스키로 비밀번호나 코드 없이 @{ $handle } 계정에 로그인할 수 있습니다.
mail-passkey-removed-title = 패스키가 삭제되었습니다
mail-passkey-removed = @{ $handle } 계정의 패스키가 하나 이상 삭제되었습니다.
mail-guessed-title = 누군가 로그인 코드를 추측하고 있습니다
mail-guessed = @{ $handle } 계정에 잘못된 코드가 여러 번 입력되어 한동안 시도가 차단됩니다.
mail-guessed-advice = 본인이 아니라면 누군가 비밀번호를 알고 있습니다. 지금 재설정하면 차단도 해제됩니다.
mail-email-title = 이메일 주소가 변경되었습니다
mail-email = @{ $handle } 계정의 이메일이 { $email } 주소로 변경되었습니다. 이 주소로는 더 이상 메일이 오지 않습니다.
mail-email-and-factor = { mail-email } 이메일 로그인 코드는 꺼졌습니다.
mail-email-gone = 이 주소로 비밀번호 재설정이 요청되었지만 @{ $handle } 계정의 이메일 주소는 다른 주소로 변경되었습니다.
mail-handle-title = 핸들이 변경되었습니다
mail-handle = @{ $handle } 핸들이 @{ $new }(으)로 변경되었습니다.
mail-undone-title = 이메일 주소가 복원되었습니다
mail-undone = @{ $handle } 계정의 이전 주소에서 이 변경이 본인의 것이 아니라고 알려 왔습니다. 계정은 이전 주소로 복원되었고 비밀번호도 바뀌었습니다.
mail-taken-back = @{ $handle } 계정의 최근 변경을 되돌렸습니다. 이 이메일 주소와 새 비밀번호가 설정되었고 모든 세션, 패스키, 앱 비밀번호가 해지되었습니다.
mail-deletion-title = 계정이 삭제될 예정입니다
mail-deletion = @{ $handle } 계정은 비활성화되었으며 { $time }에 영구 삭제됩니다.
mail-deletion-advice = 유지하려면 그 전에 로그인하거나 비밀번호를 재설정하세요. 요청하지 않았다면 둘 다 하세요.
mail-deleted-title = 계정이 삭제되었습니다
mail-deleted = @{ $handle } 계정과 이메일 주소, 비밀번호가 삭제되었습니다. 되돌릴 수 없습니다. 이 주소는 새 계정에 쓸 수 있습니다.
mail-kem-title = 계정에 비공개 스페이스용 키가 필요합니다
mail-kem-add = 이제 이 서버에서 비공개 스페이스를 제공합니다. 앱이 @{ $handle } 계정으로 이를 사용하려면 아래 공개 키가 DID 문서에 있어야 하며, 이 문서는 본인만 바꿀 수 있습니다. 다른 기능은 키가 없어도 작동합니다.
mail-kem-how = 검증 메서드 atproto_kem으로 추가하세요. did:web 문서에서는 id를 #atproto_kem, type을 Multikey, publicKeyMultibase를 did:key: 뒤의 부분으로 지정합니다.
mail-kem-elsewhere = 이제 이 서버에서 비공개 스페이스를 제공하지만, 신원이 더 이상 이 서버를 가리키지 않아 @{ $handle } 계정에는 설정할 수 없습니다. 다른 서버로 옮겼다면 할 일은 없습니다.
mail-admin-title = 계정 관련 안내
mail-admin = 서비스 운영자가 보낸 메시지입니다.
mail-test-title = 테스트 메일
mail-test = 이 서비스의 메일이 잘 도착합니다. 할 일은 없습니다.
mail-undo = 본인이 아니라면 이 링크로 되돌리고 모든 세션을 종료할 수 있습니다. { $time }까지 유효합니다.
mail-undo-expired = 기한이 지났다면 비밀번호를 재설정하세요.
mail-undo-address = 주소를 변경한 적이 없다면 이 링크로 계정을 되찾으세요. { $time }까지 유효합니다.
mail-not-you-reset = 본인이 아니라면 다른 사람이 계정에 로그인할 수 있습니다. 지금 비밀번호를 재설정하세요.
mail-not-you-contact = 본인이 아니라면 즉시 서비스 운영자에게 알리세요.
mail-contact = 문의: { $addresses }
mail-contact-unknown = 도움이 필요하면 { $service } 운영자에게 문의하세요.
