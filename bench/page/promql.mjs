import { autocompletion } from '@codemirror/autocomplete';
import { history } from '@codemirror/commands';
import { defaultHighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { PromQLExtension } from '@prometheus-io/codemirror-promql';
import { editorIn, pairsIn, VALUES } from './shared.mjs';

const remote = {
  labelNames: async () => Object.keys(VALUES),
  labelValues: async (name) => VALUES[name] ?? [],
  metricNames: async () => ['mail'],
  metricMetadata: async () => ({}),
  series: async () => [],
  flags: async () => ({}),
};

const spell = (key, value) => `${key}="${value}",`;

/** Prometheus's editor with colours, undo, its linter and its completion. */
export function mount(parent, text) {
  const matchers = pairsIn(text).map((pair, index) => (index % 9 === 8 ? '} or mail{' : '') + spell(...pair));
  const extensions = [
    history(),
    syntaxHighlighting(defaultHighlightStyle),
    // With no delay, so that its list is drawn for each key, as the others' are.
    autocompletion({ activateOnTypingDelay: 0 }),
    new PromQLExtension().setComplete({ remote }).asExtension(),
  ];
  new EditorView({ parent, doc: `mail{${matchers.join('')}}`, extensions });
  return { ...editorIn(parent, /\b(from|size|date|read)=/g), spell };
}
