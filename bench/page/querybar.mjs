import { SearchBar } from 'querybar';
import 'querybar/styles.css';
import { createElement, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { schema } from '../mail.mjs';
import { editorIn } from './shared.mjs';

/** A controlled bar with chips. */
export function mount(parent, text) {
  let emitted = text;
  function App() {
    const [value, setValue] = useState(text);
    const onChange = (query) => setValue((emitted = query.text));
    return createElement(SearchBar, { schema, value, onChange, chips: true, 'aria-label': 'Search' });
  }
  flushSync(() => createRoot(parent).render(createElement(App)));
  return {
    ...editorIn(parent, /\b(from|size|date|read):/g),
    text: () => emitted,
    spell: (key, value) => `${key}:${value} `,
  };
}
