import PropertyFilter from '@cloudscape-design/components/property-filter';
import { createElement, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { pairsIn, VALUES } from './shared.mjs';

const filteringProperties = Object.keys(VALUES).map((key) => ({
  key,
  propertyLabel: key,
  groupValuesLabel: key,
  operators: ['=', '!='],
}));
const filteringOptions = Object.entries(VALUES).flatMap(([propertyKey, values]) =>
  values.map((value) => ({ propertyKey, value })),
);

/** Cloudscape's filter. It holds the finished clauses as tokens, and only the next one as text. */
export function mount(parent, text) {
  const tokens = pairsIn(text).map(([propertyKey, value]) => ({ propertyKey, operator: '=', value }));
  function App() {
    const [query, setQuery] = useState({ tokens, operation: 'and' });
    const onChange = ({ detail }) => setQuery(detail);
    return createElement(PropertyFilter, { query, onChange, filteringProperties, filteringOptions });
  }
  flushSync(() => createRoot(parent).render(createElement(App)));
  const input = parent.querySelector('input');
  return { text: () => input.value, focus: () => input.focus(), spell: (key, value) => `${key}=${value}` };
}
