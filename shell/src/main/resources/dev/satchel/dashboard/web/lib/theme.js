// Light or dark: the system's choice, until the user makes the other one.
const system = matchMedia('(prefers-color-scheme: dark)');
const root = document.documentElement;
const systemTheme = () => (system.matches ? 'dark' : 'light');

/** Fires `change` when the colours do. */
export const theme = new EventTarget();

export function toggleTheme() {
  const next = root.dataset.theme === 'dark' ? 'light' : 'dark';
  if (next === systemTheme()) localStorage.removeItem('theme');
  else localStorage.setItem('theme', next);
  apply();
}

/** A colour of the style sheet as it is now, for a canvas. */
export function colour(name) {
  const probe = document.body.appendChild(document.createElement('i'));
  probe.style.color = `var(--${name})`;
  const value = getComputedStyle(probe).color;
  probe.remove();
  return value;
}

function apply() {
  root.dataset.theme = localStorage.getItem('theme') ?? systemTheme();
  theme.dispatchEvent(new Event('change'));
}

system.addEventListener('change', apply);
apply();
