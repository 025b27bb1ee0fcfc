// Conveniences only: every page works without this.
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
