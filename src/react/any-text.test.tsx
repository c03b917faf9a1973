// @vitest-environment jsdom
import { EditorView } from '@codemirror/view';
import { act, cleanup, fireEvent, render } from '@testing-library/react';
import fc from 'fast-check';
import { useState } from 'react';
import { afterEach, expect, test, vi } from 'vitest';
import { everyKeyOptions, everyKeyText } from '../../test/every-key.js';
import { AdvancedSearch, FilterChips, SearchBar } from '../index.js';

const PARTS = {
  'the filter row': (shared) => <FilterChips {...shared} chips={[]} addFilter />,
  "the schema's own filter row": (shared) => <FilterChips {...shared} />,
  'the advanced search': (shared) => <AdvancedSearch {...shared} inline />,
  'the bar': (shared) => <SearchBar {...shared} chips showDescription />,
};

function App({ part, start, options, onEdit }) {
  const [value, setValue] = useState(start);
  return PARTS[part]({ ...options, value, onChange: ({ text }) => (setValue(text), onEdit()) });
}

/** Opens the list or a chip's menu at some place in the text, or else clicks one of the controls in sight. */
function poke(choice: number) {
  const popup = document.querySelector('.qb-popup:not([hidden])');
  const view = EditorView.findFromDOM(document.body);
  if (view && !popup) {
    act(() => view.dispatch({ selection: { anchor: choice % (view.state.doc.length + 1) } }));
    return fireEvent.keyDown(view.contentDOM, { key: 'ArrowDown', altKey: choice % 2 === 0 });
  }
  const controls = (popup ?? document).querySelectorAll('button, .qb-option');
  return controls[0] && fireEvent.click(controls[choice % controls.length]!);
}

afterEach(() => vi.restoreAllMocks());

test.each(Object.keys(PARTS))('no text and no click makes %s throw', async (part) => {
  // React reports a handler's error to the window, and CodeMirror a plugin's to the console.
  const errors: unknown[] = [];
  const onError = (event: ErrorEvent) => (event.preventDefault(), errors.push(event.error));
  window.addEventListener('error', onError);
  vi.spyOn(console, 'error').mockImplementation(
    (...parts) => void errors.push(...parts.filter((one) => one instanceof Error)),
  );

  const onEdit = vi.fn();
  const choices = fc.array(fc.nat(999), { maxLength: 6 });
  const property = fc.asyncProperty(everyKeyText, everyKeyOptions, choices, async (start, options, plan) => {
    try {
      render(<App {...{ part, start, options, onEdit }} />);
      // The bar fetches its list on focus.
      act(() => EditorView.findFromDOM(document.body)?.focus());
      for (const choice of [...plan, undefined]) {
        await act(() => vi.dynamicImportSettled());
        if (choice !== undefined) poke(choice);
      }
      expect(document.querySelector('.qb')).not.toBeNull();
      if (errors[0]) throw errors[0];
    } finally {
      cleanup();
      errors.length = 0;
    }
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 60), includeErrorInReport: true });
  window.removeEventListener('error', onError);
  expect(onEdit.mock.calls.length).toBeGreaterThan(10);
});
