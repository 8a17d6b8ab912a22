// Changes something, says what came of it, and has the page catch up.
import { post } from './api.js';
import { count } from './format.js';
import { refreshAll } from './live.js';
import { toast } from './toast.js';

const MOST_WARNINGS = 2;

/** `done` is a sentence, or makes one of the answer. `next` runs before the panels reload, to leave what has gone. */
export async function act(route, parameters, done, next) {
  try {
    const answer = await post(route, parameters);
    toast(typeof done === 'function' ? done(answer) : done);
    answer.warnings?.slice(0, MOST_WARNINGS).forEach(warning => toast(warning, 'warn'));
    if (answer.held?.length) {
      toast(`${count(answer.held.length, 'file')} held back on this device. The overview says why.`, 'warn');
    }
    if (answer.conflicts?.length) {
      toast('The same words were changed elsewhere. Both versions are kept; settle it in the overview.', 'warn');
    }
    next?.(answer);
    return answer;
  } finally {
    refreshAll();
  }
}
