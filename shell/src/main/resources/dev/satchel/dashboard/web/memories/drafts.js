// Unsaved text, kept for as long as the tab lives, so that leaving the editor or reloading loses nothing.
import { store } from '../lib/router.js';

const key = name => `draft ${store ?? ''} ${name}`;

export const hasDraft = name => sessionStorage.getItem(key(name)) !== null;
export const readDraft = name => JSON.parse(sessionStorage.getItem(key(name)));
export const dropDraft = name => sessionStorage.removeItem(key(name));

export function keepDraft(name, draft) {
  try {
    sessionStorage.setItem(key(name), JSON.stringify(draft));
  } catch {
    // The storage is full. The text is still in the editor.
  }
}

addEventListener('beforeunload', event => {
  if (Object.keys(sessionStorage).some(each => each.startsWith('draft '))) event.preventDefault();
});
