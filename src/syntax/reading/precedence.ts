import { join } from '../../query/combine.js';
import type { Node } from '../../query/types.js';
import type { Clause, Run } from '../outline.js';
import { SYNTAXES, type Syntax } from '../syntaxes.js';
import { allows, fieldOf, isValueList } from './allow.js';
import { spanOf } from './atoms.js';
import type { Reader } from './reader.js';

/** How tightly a clause binds to the one before it. A written AND is always tightest, and OR comes next. */
export type Precedence = 'and' | 'or' | 'loose';

/** In the `search` syntax a space is an AND looser than OR, so that `a b OR c` is a and (b or c). */
export function precedenceOf(clause: Pick<Clause, 'connective'>, run: Run, syntax: Syntax): Precedence {
  if (clause.connective) return clause.connective.type;
  if (run.space === 'or') return 'or';
  return SYNTAXES[syntax].looseSpace ? 'loose' : 'and';
}

/** The keys that a clause compares with a value, and that may not have a list of values. */
function singleValueKeys({ filter, run }: Clause): string[] {
  if (run) return run.clauses.flatMap(singleValueKeys);
  const isEquality = filter?.operator.op === 'match' || filter?.operator.op === 'eq';
  return isEquality && fieldOf(filter.target)?.allow?.lists === false ? [filter.target.name] : [];
}

/** Whether two alternatives name a field that allows no list, as `one:a OR one:b` does. */
function listsByOr(reader: Reader, run: Run, clauses: readonly Clause[]): boolean {
  if (reader.settings.isShortcut) return false;
  let firstOption: Map<string, number> | undefined;
  let option = 0;
  for (const clause of clauses) {
    if (precedenceOf(clause, run, reader.settings.syntax) === 'or') option++;
    for (const key of singleValueKeys(clause)) {
      firstOption ??= new Map();
      if ((firstOption.get(key) ?? option) !== option) return true;
      firstOption.set(key, option);
    }
  }
  return false;
}

/** Combines the clauses from `first` up to the next implicit AND, at `end`, into one node. */
function foldAlternatives(reader: Reader, run: Run, first: number, end: number): Node | null {
  const clauses = run.clauses.slice(first, end);
  const options: (Node | null)[][] = [];
  let firstOr: Clause | undefined;
  for (const clause of clauses) {
    const all = options.at(-1);
    if (all && precedenceOf(clause, run, reader.settings.syntax) === 'and') all.push(clause.node);
    else if (options.push([clause.node]) === 2) firstOr = clause;
  }
  const any = join(
    'or',
    options.map((all) => join('and', all)),
  );
  if (!firstOr) return any;
  const extent = spanOf(clauses);
  run.alternatives.push(extent);
  const { allow, rules } = reader.settings;
  const target = run.owner?.target;
  // KQL has no other way to write a list.
  const countsAsList = (!rules.punctuation || fieldOf(target)?.allow?.lists === false) && isValueList(run);
  if (countsAsList)
    return allows(reader, 'lists', target)
      ? any
      : reader.refuse('not-allowed', extent, reader.messages.listNotAllowed);
  if (allow.or && listsByOr(reader, run, clauses))
    return reader.refuse('not-allowed', extent, reader.messages.listNotAllowed);
  if (allow.or) return any;
  return reader.refuse('not-allowed', firstOr.connective ?? extent, reader.messages.orNotAllowed);
}

/** Combines a run's clauses into one node by precedence, and records the extent of each OR. */
export function foldRun(reader: Reader, run: Run): Node | null {
  const { clauses } = run;
  const nodes: (Node | null)[] = [];
  for (let first = 0, end = 1; first < clauses.length; first = end++) {
    while (
      end < clauses.length &&
      precedenceOf(clauses[end] as Clause, run, reader.settings.syntax) !== 'loose'
    )
      end++;
    nodes.push(end - first > 1 ? foldAlternatives(reader, run, first, end) : (clauses[first] as Clause).node);
  }
  return join('and', nodes);
}
