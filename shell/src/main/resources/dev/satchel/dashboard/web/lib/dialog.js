// A modal question. The browser keeps the focus inside it, and Escape closes it.
import { fill, h } from './dom.js';
import { button, notice } from './parts.js';

/**
 * With `confirm`, a label, it runs `action` and closes; a failure is shown inside, so that what was typed stays.
 * `other` is a further button. Returns a function that closes it.
 */
export function dialog({ title, content, other, confirm, action, danger = false }) {
  const problem = h('div', { role: 'alert', hidden: true });
  const submit = confirm && h(`button.button.${danger ? 'danger' : 'primary'}`, confirm);
  const cancel = button(confirm ? 'Cancel' : 'Close', () => element.close());
  const element = h('dialog', { 'aria-label': title, onclose: () => element.remove() },
    h('form.stack', { onsubmit }, h('h2', title), content, problem, h('footer.line.wrap', cancel, other, submit)));

  async function onsubmit(event) {
    event.preventDefault();
    if (!submit || submit.disabled) return;
    submit.disabled = true;
    try {
      await action();
      element.close();
    } catch (error) {
      fill(problem, notice(`${error.message} ${error.hint ?? ''}`, 'bad')).hidden = false;
    } finally {
      submit.disabled = false;
    }
  }

  document.body.append(element);
  element.showModal();
  return () => element.close();
}
