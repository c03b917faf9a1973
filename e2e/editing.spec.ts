import { testEditing } from './editing.js';
import { test } from './hosts/fixture.js';
import { barOf, expectText, fill, press } from './support.js';

testEditing();

test('on Windows, both Ctrl+Y and Ctrl+Shift+Z redo', async ({ page, openHost }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'platform', { value: 'Win32' }));
  await openHost('plain');
  await fill(barOf(page), 'plan');
  for (const redo of ['Control+y', 'Control+Shift+Z']) {
    await press(page, 'Control+z');
    await expectText(barOf(page), '');
    await press(page, redo);
    await expectText(barOf(page), 'plan');
  }
});
