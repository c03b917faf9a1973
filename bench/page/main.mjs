// One contender of bench/typing.mjs, alone on its page so that no other's styles weigh on it.
import { queryText } from '../mail.mjs';

const CONTENDERS = {
  querybar: () => import('./querybar.mjs'),
  promql: () => import('./promql.mjs'),
  cloudscape: () => import('./cloudscape.mjs'),
};

const asked = new URLSearchParams(location.search);
const { mount } = await CONTENDERS[asked.get('contender')]();
const contender = mount(document.querySelector('#input'), queryText(Number(asked.get('length')), 1));

window.bench = {
  ...contender,

  /** Waits until all that the last key set off has been drawn, and says whether there are suggestions. */
  async settle() {
    for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
    return document.querySelector('[role=option]') !== null;
  },
};
