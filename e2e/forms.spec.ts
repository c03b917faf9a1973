// One suite for forms and the focus. A native input passes it too, and so says what is right.
import { callsOf, holdBack, lastCall } from './hosts/drivers.js';
import { test as base } from './hosts/fixture.js';
import type { FieldName, ScenarioName } from './hosts/forms-page.js';
import { barOf, expect, press } from './support.js';

const FIELDS: [title: string, field: FieldName, hasEditor: boolean][] = [
  ['an input', 'input', false],
  ['SearchBar', 'SearchBar', true],
  ['the lazy bar', 'lazy', true],
  ['the lazy bar before its editor', 'lazy', false],
  ['the deferred bar', 'deferred', true],
  ['the element', 'element', true],
];

for (const [title, name, hasEditor] of FIELDS) {
  const test = base.extend<{ open(scenario: ScenarioName): Promise<ReturnType<typeof barOf>> }>({
    open: ({ page, openHost }, use) =>
      use(async (scenario) => {
        if (!hasEditor) await holdBack(page, '**/editor-field-*.js');
        await openHost('forms', { search: `&field=${name}&scenario=${scenario}` });
        const field = hasEditor ? barOf(page) : page.locator('input[name=q]');
        await field.waitFor();
        return field;
      }),
  });
  const expectValue = (field: ReturnType<typeof barOf>, text: string) =>
    expect(field).toHaveJSProperty(hasEditor ? 'textContent' : 'value', text);

  test.describe(title, () => {
    test('is labelled, one Tab stop, submitted, required, reset and disabled', async ({ page, open }) => {
      const field = await open('Uncontrolled');
      const button = (words: string) => page.getByRole('button', { name: words, exact: true });
      await expect(field).toHaveAccessibleName('Words');
      await page.getByText('Words').click();
      await expect(field).toBeFocused();
      await press(page, 'End s Enter Tab');
      await expect(button('Send')).toBeFocused();
      expect(await callsOf(page)).toEqual(['focus', 'sent firsts', 'blur']);

      await page.evaluate('field.select(), field.focus()');
      await press(page, 'Backspace Enter');
      await expectValue(field, '');
      expect(await lastCall(page)).toBe('focus');
      await press(page, 'Escape');
      await button('Reset').click();
      await expectValue(field, 'first');
      await button('Send').click();
      expect(await lastCall(page)).toBe('sent first');

      await button('Disable').click();
      await page.evaluate('field.focus()');
      await press(page, 'Tab Enter');
      expect(await lastCall(page)).toBe('sent ');
    });

    test('when controlled, gives an action the text in the app’s state, and keeps it', async ({
      page,
      open,
    }) => {
      const field = await open('Action');
      await field.focus();
      await press(page, 'a b Enter');
      await expect.poll(() => callsOf(page)).toEqual(['focus', 'state ab, sent ab', 'reset']);
      await expectValue(field, 'ab');
      await press(page, 'c Escape');
      await page.getByRole('button', { name: 'Send' }).click();
      await expect.poll(() => callsOf(page)).toContain('state abc, sent abc');
      await page.getByRole('button', { name: 'Assign' }).click();
      await expectValue(field, 'assigned');
    });

    test('is scrolled into view by focus(), and submits a form that it stands outside', async ({
      page,
      open,
    }) => {
      const field = await open('Outside');
      await expect(field).not.toBeInViewport();
      await page.evaluate('field.focus()');
      await expect(field).toBeInViewport();
      await press(page, 'Enter');
      expect(await lastCall(page)).toBe('sent first');
    });

    test('when Activity reveals it, leaves the focus alone and can still undo', async ({ page, open }) => {
      const field = await open('Revealed');
      await field.focus();
      await press(page, 'a b');
      await page.evaluate('setIsVisible(false)');
      await expect(field).toBeHidden();
      await page.getByRole('button', { name: 'Other' }).focus();
      await page.evaluate('setIsVisible(true)');
      await expect(field).toBeVisible();
      await expectValue(field, 'ab');
      await expect(page.getByRole('button', { name: 'Other' })).toBeFocused();
      await field.focus();
      await press(page, 'ControlOrMeta+z');
      await expect(field).not.toHaveJSProperty(hasEditor ? 'textContent' : 'value', 'ab');
    });
  });
}
