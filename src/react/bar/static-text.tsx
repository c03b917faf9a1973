import type { ReactNode } from 'react';
import {
  groupHighlights,
  diagnosticHighlights,
  filterHighlights,
  tokenHighlights,
  type Highlight,
} from '../../assist/highlights.js';
import { namedValues, type NamedValue } from '../../assist/values/names.js';
import type { Span } from '../../query/types.js';
import type { PartProps } from './frame.js';
import { useBarState } from './use-controller.js';

/** Enough to fill the box. The editor draws the rest as it is scrolled to. */
const MOST_DRAWN = 2_000;

/** Wraps a span of the text in the first layer's elements, and what is in or between them in the next's. */
function wrap(
  text: string,
  { from, to }: Span,
  [layer, ...inner]: (Highlight & Partial<NamedValue>)[][],
): ReactNode[] {
  if (from >= to) return [];
  if (!layer) return [text.slice(from, to)];
  const nodes: ReactNode[] = [];
  let position = from;
  for (const { className, attributes, name, ...highlight } of layer) {
    const span = { from: Math.max(highlight.from, position), to: Math.min(highlight.to, to) };
    if (span.from >= span.to) continue;
    nodes.push(
      ...wrap(text, { from: position, to: span.from }, inner),
      <span key={span.from} className={className} {...attributes}>
        {name ?? wrap(text, span, inner)}
      </span>,
    );
    position = span.to;
  }
  return [...nodes, ...wrap(text, { from: position, to }, inner)];
}

/** The text as the editor draws it, for a server and for the time until the editor is there. */
export function StaticText({ bar, controller }: PartProps): ReactNode {
  const chips = bar.chips === true;
  const analysis = useBarState(controller, ({ flow }) => flow?.analysis);
  if (!analysis) return null;
  const drawn = { from: 0, to: Math.min(analysis.text.length, MOST_DRAWN) };
  const layers = [
    groupHighlights(analysis, drawn),
    filterHighlights(analysis, drawn, { chips, chipClass: bar.classNames?.chip }),
    diagnosticHighlights(analysis, drawn),
    tokenHighlights(analysis, drawn),
    chips ? namedValues(analysis, undefined, drawn).map((value) => ({ ...value, className: 'qb-name' })) : [],
  ];
  return <div className="qb-static">{wrap(analysis.text, drawn, layers)}</div>;
}
