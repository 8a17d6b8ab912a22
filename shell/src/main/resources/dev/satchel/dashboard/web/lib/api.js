// Calls the API for the store that the address names. The browser sends the token as a cookie.
import { store, toQuery } from './router.js';

/** What went wrong, and what to do next. */
class Failure extends Error {
  constructor(message, hint, status) {
    super(message);
    this.status = status;
    this.hint = hint ?? '';
  }
}

export function get(route, parameters = {}) {
  return send(`/api/${route}?${toQuery({ ...parameters, store })}`);
}

export function post(route, parameters = {}) {
  return send(`/api/${route}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ ...parameters, store }),
  });
}

async function send(url, options) {
  let response, answer;
  try {
    response = await fetch(url, options);
    answer = await response.json();
  } catch {
    throw new Failure('Satchel does not answer.', 'Run `satchel dashboard` to start it again.');
  }
  if (!response.ok) throw new Failure(answer.error, answer.hint, response.status);
  return answer;
}
