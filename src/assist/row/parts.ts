// The words and the removal of the parts of a text that have no key's menu.

import type { Analysis } from '../../syntax/analyze.js';
import { describeQuery } from '../describe/describe.js';
import { requirementsOf } from '../edits/requirements.js';
import { rewrite } from '../edits/rewrite.js';
import { conditionInWords, readCondition } from '../value-editors/conditions.js';
import type { EditorContext } from '../value-editors/context.js';
import { sourceOf, type Part } from './shown.js';

/** What a part's chip says. Where there are no words for it, that is its text. */
export function partLabel({ type, requirements }: Part, analysis: Analysis, context: EditorContext): string {
  const [{ clauses, node }] = requirements;
  const condition = type === 'condition' && readCondition(clauses[0], context);
  if (condition) return conditionInWords(condition, context);
  if (type !== 'group') return requirements.map((one) => sourceOf(one, analysis)).join(' ');
  const { schema, clock } = analysis.settings;
  const { locale, description: messages, store } = context;
  return describeQuery(
    { ...analysis.query, root: node, sort: [], diagnostics: [], valid: true },
    { schema, locale, messages, names: store.names, now: clock.now, timeZone: clock.timeZone },
  );
}

/** The text without a part, which was found in the text `seen`. */
export function withoutPart(analysis: Analysis, { requirements }: Part, seen: Analysis): string {
  const sources = new Set(requirements.map((one) => sourceOf(one, seen)));
  return rewrite(analysis, (current) =>
    requirementsOf(current).filter((one) => sources.has(sourceOf(one, current))),
  );
}
