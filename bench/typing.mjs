import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import { build } from 'vite';
import { findBrowser, QUIET } from '../scripts/find-browser.mjs';
import { serve } from '../scripts/serve.mjs';
import { quantile } from './measure.mjs';
import { versus } from './report.mjs';

const PEERS = { promql: 'codemirror-promql', cloudscape: 'Cloudscape' };
const TYPED = [
  ['label', 'report'],
  ['from', 'carla'],
  ['status', 'open'],
  ['size', '250'],
  ['label', 'notes'],
  ['read', 'true'],
];
const WARM_UP_ROUNDS = 2;
const RUNS = {
  '200 characters': { length: 200, throttling: 1 },
  '200 characters, 4× throttled': { length: 200, throttling: 4 },
  // Cloudscape keeps no long text, and would have 600 tokens to draw.
  '10,000 characters': { length: 10_000, throttling: 1, peers: ['promql'] },
};

/**
 * What each key cost the page's main thread, in ms of CPU time: `total` until the next key, and `paint` until the
 * first frame after it was painted. Unlike the wall clock, these leave out other programs' turns.
 */
function costsIn(trace) {
  const isKey = ({ name, args }) => name === 'EventDispatch' && args.data?.type === 'keydown';
  const { pid, tid } = trace.find(isKey);
  const events = trace.filter((event) => event.pid === pid && event.tid === tid && event.ph === 'X');
  events.sort((first, second) => first.ts - second.ts || second.dur - first.dur);
  const costs = [];
  let end = 0;
  for (const event of events) {
    if (isKey(event)) costs.push({ total: 0 });
    const cost = costs.at(-1);
    if (!cost) continue;
    // An event inside another is counted with that one.
    if (event.ts >= end) {
      end = event.ts + event.dur;
      cost.total += (event.tdur ?? event.dur) / 1000;
    }
    if (event.name === 'Paint') cost.paint ??= cost.total;
  }
  return costs;
}

/** Types a filter and deletes it again, each key once the last is drawn. Gives their costs. */
async function typeFilter(page, round) {
  const browser = page.context().browser();
  const clause = await page.evaluate((pair) => window.bench.spell(...pair), TYPED[round % TYPED.length]);
  const keys = [...clause, ...Array(clause.length).fill('Backspace')];
  await page.bringToFront();
  await page.evaluate(`bench.focus(${round}), bench.settle()`);
  const before = await page.evaluate('bench.text()');
  const suggests = [];
  await browser.startTracing(page, { categories: ['devtools.timeline'] });
  for (const key of keys) {
    await page.keyboard.press(key);
    suggests.push(await page.evaluate('bench.settle()'));
    if (suggests.length === clause.length) assert.ok((await page.evaluate('bench.text()')).includes(clause));
  }
  const costs = costsIn(JSON.parse(await browser.stopTracing()).traceEvents);
  assert.equal(costs.length, keys.length);
  assert.equal(await page.evaluate('bench.text()'), before);
  return costs.map((cost, index) => ({ ...cost, suggests: suggests[index] }));
}

/** The cost of each key in the bar and its peers, which take turns. */
async function keystrokes(browser, url, { length, throttling, peers = Object.keys(PEERS) }) {
  const contenders = [];
  for (const name of ['querybar', ...peers]) {
    const page = await browser.newPage();
    await page.goto(`${url}/?length=${length}&contender=${name}`);
    await page.waitForFunction('window.bench');
    contenders.push({ name, page, session: await page.context().newCDPSession(page), costs: [] });
  }
  for (let round = 0; round < WARM_UP_ROUNDS + TYPED.length; round++) {
    for (const { page, session, costs } of contenders) {
      // Throttling keeps a core busy, so only the page that is typed into has it.
      await session.send('Emulation.setCPUThrottlingRate', { rate: throttling });
      const measured = await typeFilter(page, round);
      await session.send('Emulation.setCPUThrottlingRate', { rate: 1 });
      if (round >= WARM_UP_ROUNDS) costs.push(...measured);
    }
  }
  for (const { name, page, costs } of contenders) {
    assert.ok(costs.filter(({ suggests }) => suggests).length > costs.length / 4, `${name} must suggest.`);
    await page.close();
  }
  return contenders;
}

function rowsFor(run, [ours, ...peers]) {
  const measures = [
    ['CPU time, median', 'total', 0.5],
    ['CPU time, p95', 'total', 0.95],
    ['time to paint, median', 'paint', 0.5],
    ['time to paint, p95', 'paint', 0.95],
  ];
  return measures.flatMap(([measure, part, share]) => {
    const time = ({ costs }) =>
      quantile(
        costs.map((cost) => cost[part] ?? cost.total),
        share,
      );
    const fastest = Math.min(...peers.map(time));
    return peers.map((peer) => {
      const target = time(peer) === fastest ? { speedup: 1.25 } : {};
      return versus(`A key at ${run}: ${measure}`, time(ours), PEERS[peer.name], time(peer), target);
    });
  });
}

/** A keystroke in a controlled `<SearchBar chips>`, and in the inputs that also parse, colour and suggest. */
export async function typing() {
  const outDir = mkdtempSync(join(tmpdir(), 'querybar-bench-'));
  const root = fileURLToPath(new URL('page', import.meta.url));
  await build({ root, configFile: false, logLevel: 'error', build: { outDir } });
  const site = await serve(outDir);
  const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET });
  try {
    const rows = [];
    for (const [name, run] of Object.entries(RUNS))
      rows.push(...rowsFor(name, await keystrokes(browser, site.url, run)));
    return rows;
  } finally {
    await browser.close();
    await site.close();
    rmSync(outDir, { recursive: true });
  }
}
