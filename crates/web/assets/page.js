// Every page works without this, except for passkeys and the sign-up challenge.
const { show, hide } = document.currentScript.dataset

for (const input of document.querySelectorAll('input[type=password]')) {
  const button = Object.assign(document.createElement('button'), { type: 'button' })
  const reveal = (isShown) => {
    input.type = isShown ? 'text' : 'password'
    button.textContent = isShown ? hide : show
  }
  reveal(false)
  button.setAttribute('aria-controls', input.id)
  button.addEventListener('click', () => reveal(input.type === 'password'))
  // Or the browser would keep it among the texts that it suggests.
  input.form.addEventListener('submit', () => reveal(false))
  input.after(button)
}

document.querySelector('form.to-app')?.submit()

/** It stays pressable: the server does a form's work only once, and the first may have been lost. */
function showBusy(button) {
  button.setAttribute('aria-busy', 'true')
  setTimeout(() => button.removeAttribute('aria-busy'), 30_000)
}

addEventListener('submit', ({ submitter }) => submitter && showBusy(submitter))

// Or "Back" to a page that answered a form would ask to send that form again.
const forgetForm = () => history.replaceState(null, '')
addEventListener('submit', forgetForm)
addEventListener('click', ({ target }) => target.closest('a:not([download], [target])') && forgetForm())

// A page that "Back" has brought out of the browser's memory is a new one, with new forms.
addEventListener('pageshow', ({ persisted }) => {
  if (!persisted) return
  for (const button of document.querySelectorAll('[aria-busy]')) button.removeAttribute('aria-busy')
  for (const input of document.querySelectorAll('[name=form_id]')) input.value = toHex(crypto.getRandomValues(new Uint8Array(16)))
})

const { lang } = document.documentElement
const locale = navigator.languages.find((tag) => tag.startsWith(`${lang}-`)) ?? lang
for (const time of document.querySelectorAll('time')) {
  const at = new Date(time.dateTime)
  time.title = at.toLocaleString(locale, { dateStyle: 'full', timeStyle: 'long' })
  const dateStyle = time.closest('table, figure') ? 'medium' : 'long'
  if (time.matches('.date')) time.textContent = at.toLocaleString(locale, { dateStyle, timeStyle: 'short' })
}

for (const button of navigator.clipboard ? document.querySelectorAll('.copy') : []) {
  button.hidden = false
  button.addEventListener('click', async () => {
    const lines = button.closest('.copyable').querySelectorAll('code')
    await navigator.clipboard.writeText(Array.from(lines, (line) => line.textContent).join('\n'))
    button.classList.add('done')
    setTimeout(() => button.classList.remove('done'), 2000)
  })
}

for (const table of document.querySelectorAll('.selectable')) {
  const all = Object.assign(table.querySelector('.all'), { hidden: false })
  const boxes = [...table.querySelectorAll('[name=ids]')]
  const show = () => {
    const count = boxes.filter((box) => box.checked).length
    Object.assign(all, { checked: count === boxes.length, indeterminate: count > 0 && count < boxes.length })
    table.querySelector('output').value = count
  }
  all.addEventListener('change', () => boxes.forEach((box) => (box.checked = all.checked)))
  table.addEventListener('change', show)
  addEventListener('pageshow', show)
}

const fromHex = (text) => Uint8Array.from(text.match(/../g), (pair) => parseInt(pair, 16))
const toHex = (bytes) => Array.from(new Uint8Array(bytes), (byte) => byte.toString(16).padStart(2, '0')).join('')

/** ALTCHA, version 2: finds the counter whose PBKDF2 key has the challenge's prefix. */
async function solve({ nonce, salt, cost, keyLength, keyPrefix }) {
  const method = { name: 'PBKDF2', hash: 'SHA-256', salt: fromHex(salt), iterations: cost }
  const attempt = async (counter) => {
    const password = fromHex(nonce + counter.toString(16).padStart(8, '0'))
    const key = await crypto.subtle.importKey('raw', password, 'PBKDF2', false, ['deriveBits'])
    return { counter, derivedKey: toHex(await crypto.subtle.deriveBits(method, key, keyLength * 8)) }
  }
  // Several at once, for browsers that spread them over cores.
  for (let first = 0; ; first += 16) {
    const attempts = await Promise.all(Array.from({ length: 16 }, (_, offset) => attempt(first + offset)))
    const solution = attempts.find(({ derivedKey }) => derivedKey.startsWith(keyPrefix))
    if (solution) return solution
  }
}

/** The work goes on while the user types. A form that is sent early waits for it. */
async function proveWork(input) {
  const { form } = input
  form.addEventListener('submit', (event) => {
    event.preventDefault()
    send(form)
  })
  const challenge = JSON.parse(input.dataset.challenge)
  input.value = btoa(JSON.stringify({ challenge, solution: await solve(challenge.parameters) }))
  form.querySelector('.challenge').classList.add('done')
  // After a refusal it waits for the user, or it might go round for ever.
  if (!form.querySelector('.field') && !document.querySelector('[role=alert]')) send(form)
}

const workInput = document.querySelector('input[name=altcha]')
const work = workInput && proveWork(workInput)

async function send(form) {
  await work
  form.submit()
}

const toBytes = (text) => Uint8Array.from(atob(text.replace(/-/g, '+').replace(/_/g, '/')), (letter) => letter.charCodeAt(0))
const toText = (bytes) => btoa(String.fromCharCode(...new Uint8Array(bytes))).replace(/\+/g, '-').replace(/\//g, '_').replace(/=/g, '')
const withBytes = (named) => ({ ...named, id: toBytes(named.id) })

// A browser runs one ceremony at a time, and autofill is one.
let ceremony

/** Older browsers and some password managers lack WebAuthn's own conversions from and to JSON. */
async function askAuthenticator(button, mediation) {
  ceremony?.abort()
  ceremony = new AbortController()
  const options = JSON.parse(button.dataset.passkey)
  const publicKey = { ...options, challenge: toBytes(options.challenge) }
  const request = { publicKey, mediation, signal: ceremony.signal }
  if (options.user) {
    const name = button.form.elements.handle?.value.trim() ?? options.user.name
    publicKey.user = withBytes({ ...options.user, name, displayName: name })
    publicKey.excludeCredentials = options.excludeCredentials?.map(withBytes)
  }
  const { id, type, response } = await navigator.credentials[options.user ? 'create' : 'get'](request)
  const parts = ['clientDataJSON', 'attestationObject', 'authenticatorData', 'signature', 'userHandle'].filter((part) => response[part])
  return { id, rawId: id, type, response: Object.fromEntries(parts.map((part) => [part, toText(response[part])])) }
}

function sendWithPasskey(form, credential) {
  form.elements.passkey.value = JSON.stringify(credential)
  for (const input of form.querySelectorAll('.proof input')) input.value = ''
  send(form)
}

/** The fields that a passkey replaces may stay empty. */
function isReadyForPasskey(form) {
  const others = [...form.querySelectorAll('.field:not(.proof) input:not([autocomplete~=webauthn])')]
  return others.every((input) => input.reportValidity())
}

function showError(form, textContent) {
  for (const earlier of document.querySelectorAll('.callout[role]')) earlier.remove()
  const line = Object.assign(document.createElement('p'), { className: 'callout bad', textContent })
  line.setAttribute('role', 'alert')
  form.before(line)
}

async function offerAutofill(button) {
  if (!button.form.querySelector('[autocomplete~=webauthn]')) return
  if (!(await PublicKeyCredential.isConditionalMediationAvailable?.())) return
  const credential = await askAuthenticator(button, 'conditional').catch(() => null)
  if (credential) sendWithPasskey(button.form, credential)
}

for (const button of window.PublicKeyCredential ? document.querySelectorAll('[data-passkey]') : []) {
  const { form } = button
  button.hidden = false
  button.addEventListener('click', async (event) => {
    event.preventDefault()
    // A second answer would be to a challenge that the first has spent.
    if (button.hasAttribute('aria-busy') || !isReadyForPasskey(form)) return
    try {
      sendWithPasskey(form, await askAuthenticator(button))
      showBusy(button)
    } catch (error) {
      if (error.name === 'AbortError') return
      const { failed, exists } = form.elements.passkey.dataset
      showError(form, error.name === 'InvalidStateError' ? exists : failed)
      offerAutofill(button)
    }
  })
  offerAutofill(button)
}
