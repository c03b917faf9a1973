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

const TYPED = ['label:report ', 'from:carla ', 'status:open ', 'size:>250 ', 'label:notes ', 'read:true '];
const WARM_UP_ROUNDS = 2;

/**
 * The CPU time in ms that each key cost the page's main thread: scripts, style, layout, paint and garbage
 * collection, from its keydown to the next key's. Unlike the wall clock, it leaves out other programs' turns.
 */
function costsIn(trace) {
  const isKey = ({ name, args }) => name === 'EventDispatch' && args.data?.type === 'keydown';
  const { pid, tid } = trace.find(isKey);
  const events = trace.filter((event) => event.pid === pid && event.tid === tid && event.ph === 'X');
  events.sort((first, second) => first.ts - second.ts || second.dur - first.dur);
  const costs = [];
  let end = 0;
  for (const event of events) {
    if (isKey(event)) costs.push(0);
    // An event inside another is counted with that one.
    if (event.ts < end || costs.length === 0) continue;
    end = event.ts + event.dur;
    costs[costs.length - 1] += (event.tdur ?? event.dur) / 1000;
  }
  return costs;
}

/** Types a clause at an offset and deletes it again, each key once the last is drawn. Gives their costs. */
async function typeClause(page, id, offset, clause) {
  const browser = page.context().browser();
  const keys = [...clause, ...Array(clause.length).fill('Backspace')];
  await page.evaluate(([id, offset]) => window.bench.place(id, offset), [id, offset]);
  await browser.startTracing(page, { categories: ['devtools.timeline'] });
  for (const key of keys) {
    await page.keyboard.press(key);
    await page.evaluate('bench.settle()');
  }
  const costs = costsIn(JSON.parse(await browser.stopTracing()).traceEvents);
  assert.equal(costs.length, keys.length);
  return costs;
}

/** The cost of each keystroke in the bar and in the two plain views, which take turns. */
async function keystrokes(browser, url, { length, rounds, bar: kind = 'real' }) {
  const page = await browser.newPage();
  await page.goto(`${url}/?length=${length}&bar=${kind}`);
  const text = await page.evaluate(() => window.bench.text);
  const starts = Array.from(text.matchAll(/\b(from|size|date|read):/g), ({ index }) => index);

  const costs = { bar: [], bare: [], stock: [] };
  for (let round = 0; round < WARM_UP_ROUNDS + rounds; round++) {
    for (const id of Object.keys(costs)) {
      const offset = starts[(round * 97) % starts.length];
      const measured = await typeClause(page, id, offset, TYPED[round % TYPED.length]);
      if (round >= WARM_UP_ROUNDS) costs[id].push(...measured);
      assert.equal(await page.evaluate((id) => window.bench.textIn(id), id), text);
    }
  }
  const { changes, bar, stock } = await page.evaluate(() => window.bench.seen);
  assert.ok(changes >= costs.bar.length && bar > costs.bar.length / 2, 'The bar must emit and suggest.');
  assert.ok(stock > costs.stock.length / 4, 'The stock completion must suggest.');
  await page.close();
  return costs;
}

function rowsFor(measure, costs) {
  const at = (share) => Object.values(costs).map((all) => quantile(all, share));
  const [[bar, bare, stock], [barMedian, bareMedian, stockMedian]] = [at(0.95), at(0.5)];
  return [
    versus(`${measure}, p95`, bar, 'bare CodeMirror', bare, { slowdown: 1.6 }),
    versus(`${measure}, p95`, bar, 'stock completion', stock, { speedup: 1 }),
    versus(`${measure}, median`, barMedian, 'bare CodeMirror', bareMedian),
    versus(`${measure}, median`, barMedian, 'stock completion', stockMedian),
  ];
}

/** Opens Chromium on a production build of the page, and gives the rows of each run. */
async function measureAll(runs) {
  const outDir = mkdtempSync(join(tmpdir(), 'querybar-bench-'));
  const root = fileURLToPath(new URL('page', import.meta.url));
  await build({ root, configFile: false, logLevel: 'error', build: { outDir } });
  const site = await serve(outDir);
  const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET });
  try {
    const rows = [];
    for (const [measure, run] of Object.entries(runs))
      rows.push(...rowsFor(measure, await keystrokes(browser, site.url, run)));
    return rows;
  } finally {
    await browser.close();
    await site.close();
    rmSync(outDir, { recursive: true });
  }
}

/** A keystroke in a controlled `<SearchBar chips>`. */
export function typing() {
  return measureAll({
    'A keystroke at 200 characters': { length: 200, rounds: 9 },
    'A keystroke at 10,000 characters': { length: 10_000, rounds: 6 },
  });
}

/** The same with page/sketch.mjs in the bar's place. */
export function sketch() {
  return measureAll({ 'A keystroke in the sketch': { length: 200, rounds: 9, bar: 'sketch' } });
}
