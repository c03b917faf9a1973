import { clauseReading, runReading, splitAt } from '../edits/reading.js';
import type { Span } from '../../query/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Clause, Run } from '../../syntax/outline.js';
import { readCondition } from '../value-editors/conditions.js';
import type { EditorContext } from '../value-editors/context.js';
import { operationId } from '../value-editors/operations.js';
import { contextWithin, type RowContent, type FormGroup, type FormItem, type FormRow } from './form.js';

type Placed<Item = FormItem> = Span & { item: Item };

const BARE = { type: 'group', negated: false, sign: '', open: '', close: '' } as const;

function spanOf(spans: readonly Span[]): Span {
  return { from: spans[0]?.from ?? 0, to: spans.at(-1)?.to ?? 0 };
}

/** A text as rows and groups. Written out again, they give exactly that text. */
export function readForm(analysis: Analysis, outermost: EditorContext): FormGroup {
  const { text, outline, query } = analysis;
  const { syntax, allow } = analysis.settings;
  let count = 0;

  function contentOf(clause: Clause, context: EditorContext): RowContent | undefined {
    const { from, to, bodyFrom, negated } = clause;
    // A row of text has room to say what is wrong with it, and to mend that.
    if (!clause.node || query.diagnostics.some((found) => found.from < to && from < found.to))
      return undefined;
    if (clause.kind === 'text' && context.settings.searchesText) {
      // The `+` of `-+word` is part of the word.
      const start = bodyFrom > from && text[bodyFrom - 1] === '+' ? bodyFrom - 1 : bodyFrom;
      return { kind: 'words', typed: text.slice(start, to), negated };
    }
    const condition = readCondition(clause, context);
    return (
      condition && {
        kind: 'filter',
        key: condition.target.name,
        operation: operationId(condition),
        values: condition.values,
      }
    );
  }

  function rowOf({ from, to }: Span, reading: FormRow['reading'], content?: RowContent): Placed {
    const source = text.slice(from, to);
    const item: FormRow = {
      type: 'row',
      id: String(count++),
      content: content ?? { kind: 'text', typed: source },
      source,
      reading,
    };
    return { from, to, item };
  }

  function groupOf(match: FormGroup['match'], parts: readonly Placed[]): Placed<FormGroup> {
    const items = parts.map(({ item, from }, index) => {
      const before = parts[index - 1];
      return { ...item, lead: before && text.slice(before.to, from) };
    });
    return { ...spanOf(parts), item: { ...BARE, id: String(count++), match, items } };
  }

  /** What a run requires, one part for each clause or OR. */
  function partsOf(run: Run, context: EditorContext): Placed[] {
    return splitAt('loose', run.clauses, run, syntax).flatMap((clauses) => {
      const branches = splitAt('or', clauses, run, syntax);
      if (branches.length < 2) return clauses.map((clause) => ofClause(clause, context, 'or'));
      if (!allow.or) return rowOf(spanOf(clauses), runReading({ ...run, clauses }, syntax));
      const options = branches.map((branch) => {
        const parts = branch.map((clause) => ofClause(clause, context, branch[1] ? 'or' : 'and'));
        return parts[1] ? groupOf('and', parts) : (parts[0] as Placed);
      });
      return groupOf('or', options);
    });
  }

  /** `lone` is what a group of one is shown as: the only kind that is of use where it stands. */
  function ofClause(clause: Clause, context: EditorContext, lone: FormGroup['match']): Placed {
    const { run, filter, node, from, to, bodyFrom, negated } = clause;
    const isGroup = run?.clauses[0] && node && !run.owner && !filter?.operator.negated;
    if (!isGroup) return rowOf(clause, clauseReading(clause, syntax), contentOf(clause, context));
    const nested = filter?.target.name;
    const parts = partsOf(run, contextWithin(nested, context));
    const [{ item: first }, second] = parts as [Placed, ...Placed[]];
    const isOneOr = !second && first.type === 'group' && first.open === '';
    const inner = isOneOr ? first : groupOf(second || filter || !allow.or ? 'and' : lone, parts).item;
    const content = spanOf(parts);
    const around = {
      sign: text.slice(from, bodyFrom),
      open: text.slice(bodyFrom, content.from),
      close: text.slice(content.to, to),
    };
    return { from, to, item: { ...inner, ...around, nested, negated } };
  }

  const parts = partsOf(outline, outermost);
  // A text with no clause may be a lone `OR`, or one that was past a limit.
  if (parts.length === 0 && text.trim() !== '') parts.push(rowOf({ from: 0, to: text.length }, null));
  const { item, from, to } = groupOf('and', parts);
  return { ...item, id: 'root', open: text.slice(0, from), close: text.slice(to) };
}
