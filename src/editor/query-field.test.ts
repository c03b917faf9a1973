// @vitest-environment jsdom
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { defineSchema, field } from '../core.js';
import type { CompletionOptions } from './completion/options.js';
import { BarController } from './frame/controller.js';
import { InputField } from './frame/text-field.js';

const schema = defineSchema({ fields: { genre: field.enum(['Comedy', 'Drama']) } });
const interpret = async () => 'genre:Comedy';
const until = (check: () => void) => vi.waitFor(check, 20_000);

let download: { resolve(): void; reject(error: Error): void };
const stops: (() => void)[] = [];

beforeEach(() => {
  vi.resetModules();
  const downloaded = new Promise<void>((resolve, reject) => (download = { resolve, reject }));
  downloaded.catch(() => {});
  vi.doMock('./completion/index.js', (importOriginal) => downloaded.then(() => importOriginal()));
});
afterEach(() => {
  for (const stop of stops.splice(0)) stop();
  vi.useRealTimers();
});

/** A bar whose list hasn't loaded, with Enter pressed in its editor or in the input that comes before that. */
async function enter(text: string, where: string, list: CompletionOptions = { plainWords: { interpret } }) {
  const { QueryField } = await import('./query-field.js');
  const { QueryFlow } = await import('./frame/query-flow.js');
  const submitted: string[] = [];
  const onSubmit = (query: { text: string }) => void submitted.push(query.text);
  const options = { schema, defaultValue: text, onSubmit, plainWords: list.plainWords };
  const controller = new BarController(() => options, undefined);
  const event = new KeyboardEvent('keydown', { key: 'Enter' });
  if (where === 'input') new InputField(document.createElement('input'), controller).onKeyDown(event);
  controller.startReading(QueryFlow);
  const setup = { controller, parent: document.body, attributes: {}, handover: undefined };
  const editor = new QueryField({ ...setup, getCompletionOptions: () => list });
  stops.push(() => editor.destroy(), controller.connect(editor.view.dom));
  if (where === 'editor') editor.view.contentDOM.dispatchEvent(event);
  return { submitted, controller };
}

describe.each(['editor', 'input'])('Enter in the %s, before the list has loaded,', (where) => {
  test('waits for it, and runs the reading once', async () => {
    const { submitted } = await enter('funny films', where);
    expect(submitted).toEqual([]);
    download.resolve();
    await until(() => expect(submitted).toEqual(['genre:Comedy']));
  }, 30_000);

  test('runs the words if it fails to load', async () => {
    const { submitted } = await enter('funny films', where);
    expect(submitted).toEqual([]);
    download.reject(new Error('offline'));
    await until(() => expect(submitted).toEqual(['funny films']));
  });

  test('runs the words if it takes too long, unless the text has changed', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const [left, changed] = [await enter('funny films', where), await enter('funny films', where)];
    changed.controller.setText('sad films', 'action');
    vi.advanceTimersByTime(10_000);
    expect([left.submitted, changed.submitted]).toEqual([['funny films'], []]);
  });

  test('does not wait without plainWords', async () => {
    expect((await enter('funny films', where, {})).submitted).toEqual(['funny films']);
  });
});

test('a text of filters does not wait for the list', async () => {
  expect((await enter('genre:Drama', 'editor')).submitted).toEqual(['genre:Drama']);
});
