import { CONNECTIVE } from '../../../grammar/key-scanner.js';
import { join } from '../../query/combine.js';
import { firstDifference, isSameTest } from '../../query/compare.js';
import { QueryError } from '../../query/error.js';
import type { FilterNode, NestedNode, Node, Query, Sort, TextNode } from '../../query/types.js';
import { nestedScope, resolveKey } from '../../schema/keys.js';
import { isTextual } from '../../schema/kinds.js';
import { fieldAt } from '../../schema/lookup.js';
import type { Fields } from '../../schema/types.js';
import { analyze, type Analysis } from '../analyze.js';
import type { ParseOptions } from '../options.js';
import { fieldOf } from '../reading/allow.js';
import { JOINING_WORD, mayContinueValue } from '../reading/vocabulary.js';
import { settingsOf, type Settings } from '../settings.js';
import type { SyntaxRules } from '../syntaxes.js';
import { writeCondition, writeSortStep, type Condition, type WrittenCondition } from './condition.js';
import { testsOf } from './node-conditions.js';
import { bareSpellings, quote, quoteKey, wildcardSpellings } from './quote.js';

/** How a query is written: the options that the output will be parsed with, and two more. */
export interface StringifyOptions extends ParseOptions {
  /** Lets dates be written as days in this IANA zone. Without it they are instants, which read the same anywhere. */
  timeZone?: string;
  /** Writes `@ann` for `user:ann` where the field has a sigil. */
  sigils?: boolean;
  /** Leaves out the clauses that have an error, so that a faulty query gives a valid text. */
  lenient?: boolean;
}

/** Printed text. It is `loose` when it needs brackets to stand inside something else. */
export interface Printed {
  text: string;
  loose: boolean;
}

/** Where brackets go, besides those that the meaning needs. */
interface Style {
  /** Around words that a neighbour could change. */
  guarded: boolean;
  /** Around every AND or OR inside another, so that a reader needn't know the precedence. */
  explicit: boolean;
  /** Some filter has dates, amounts or listed values, and so can tell which of the next words are its own. */
  hasTypedValues: boolean;
}

/** How much text to accept is decided by the options that the output is parsed with. */
export const NO_LIMITS = { maxLength: Infinity, maxDepth: 256, maxClauses: Infinity };

// The default `maxDepth`, less one bracket for a guarded word and one for a piece of `simplify`.
const EXPLICIT_DEPTH = 30;

// Words that are plain alone, but turn into a connective or an operator beside the wrong neighbour.
const SOCIABLE_WORD = /^([<>=~!:：]|(and|or|not|is|contains|exists|missing|to)\b)/i;

/** Text that can stand beside any other. */
export function enclose({ text, loose }: Printed): string {
  return loose ? `(${text})` : text;
}

function depthOf(node: Node): number {
  if ('children' in node)
    return 1 + node.children.reduce((deepest, child) => Math.max(deepest, depthOf(child)), 0);
  return 'child' in node ? depthOf(node.child) + (node.type === 'nested' ? 1 : 0) : 0;
}

function hasTypedValues(node: Node, fields: Fields): boolean {
  if (node.type === 'text') return false;
  if ('children' in node) return node.children.some((child) => hasTypedValues(child, fields));
  if (node.type === 'not') return hasTypedValues(node.child, fields);
  const field = fieldAt(fields, node.key);
  if (node.type === 'nested') return field?.kind === 'nested' && hasTypedValues(node.child, field.fields);
  return field !== undefined && (!isTextual(field) || field.values !== undefined);
}

/** Gathers the neighbours in an OR that could be one list. */
function listsOf(children: readonly Node[]): [Node, ...Node[]][] {
  const lists: [Node, ...Node[]][] = [];
  for (const child of children) {
    const list = lists.at(-1);
    if (list && isSameTest(list[0], child)) list.push(child);
    else lists.push([child]);
  }
  return lists;
}

function textSpellings(node: TextNode): string[] {
  if (node.match === 'wildcard') return wildcardSpellings(node.value);
  if (node.match === 'phrase') return [quote(node.value)];
  const words = bareSpellings([node.value]);
  // In KQL a backslash makes a connective a plain word.
  if (CONNECTIVE.test(node.value)) words.push(`\\${node.value}`);
  return words.map((word) => (node.match === 'exact' ? `+${word}` : word));
}

/** A node's name in an error message. */
function nameOf(node: Node): string {
  if (node.type === 'not') return `the negation of ${nameOf(node.child)}`;
  if (node.type === 'nested') return `the nested condition on "${node.key}"`;
  if ('children' in node) return `this ${node.type.toUpperCase()} of ${node.children.length} conditions`;
  const value = 'value' in node ? ` ${JSON.stringify(node.value)}` : '';
  if (node.type === 'text') return `the ${node.match === 'exact' ? 'exact word' : node.match}${value}`;
  return `the filter "${node.key}" ${node.op === 'custom' ? node.name : node.op}${value}`;
}

/** A filter of the query, with the condition that says it. */
type PrintedFilter = WrittenCondition & { condition: Condition };

/**
 * Prints nodes in one syntax. Each clause's spellings are offered to the parser alone, so time is linear in the size of
 * the tree, and `check` then reads the whole.
 */
export class Printer {
  private readonly rules: SyntaxRules;

  private constructor(
    private readonly options: StringifyOptions,
    private readonly settings: Settings,
    private readonly style: Style,
  ) {
    this.rules = settings.rules;
  }

  /** A printer for a tree. One so deep that explicit brackets would get it refused does without them. */
  static for(root: Node | null, options: StringifyOptions, guarded: boolean): Printer {
    const settings = settingsOf({ ...options, allow: undefined, wholeWords: false, limits: NO_LIMITS });
    return new Printer(options, settings, {
      guarded,
      hasTypedValues: !!root && hasTypedValues(root, settings.schema?.fields ?? {}),
      explicit: !root || depthOf(root) <= EXPLICIT_DEPTH,
    });
  }

  print(node: Node): Printed {
    const { rules } = this;
    switch (node.type) {
      case 'and': {
        const holdsOr = !this.style.explicit && rules.looseSpace;
        const parts = node.children.map((child) => this.print(child));
        return { text: parts.map(holdsOr ? ({ text }) => text : enclose).join(rules.and), loose: true };
      }
      case 'or': {
        const parts = listsOf(node.children).flatMap((list) => this.printList(list));
        return { text: parts.join(rules.or), loose: parts.length > 1 };
      }
      case 'not':
        return { text: this.printNegation(node), loose: false };
      case 'nested':
        return { text: this.printNested(node), loose: false };
      case 'text':
        return { text: this.printText(node), loose: false };
      case 'filter':
        return { text: this.printFilter(node).text, loose: false };
      default:
        throw this.unsayable(`a node of type "${String((node as Node).type)}"`);
    }
  }

  printSort(step: Sort): string {
    const written = writeSortStep(step, this.settings);
    if (written?.step.key !== step.key) throw this.unsayable(`the sort by "${step.key}"`);
    return written.text;
  }

  /** The error to throw, unless a whole text reads as this condition and order. */
  check(text: string, root: Node | null, sort: readonly Sort[]): QueryError | undefined {
    const { query } = analyze(text, this.settings);
    const misread = root && this.misread(root, query);
    if (misread) return this.unsayable(misread, query.diagnostics[0]?.message);
    const isSame = ({ key, direction }: Sort, index: number): boolean =>
      key === sort[index]?.key && direction === sort[index].direction;
    return query.sort.length === sort.length && query.sort.every(isSame)
      ? undefined
      : this.unsayable('this sort');
  }

  private printText(node: TextNode): string {
    const text = this.chooseText(node, textSpellings(node));
    const joinsValue = this.rules.valuesTakeWords && node.match !== 'phrase';
    return this.style.guarded && (joinsValue || SOCIABLE_WORD.test(text) || this.mayBeTaken(node))
      ? `(${text})`
      : text;
  }

  /** Whether a filter of the tree could take this text for its own, as in `size:>10 MB` or `status:open OR closed`. */
  private mayBeTaken(node: TextNode): boolean {
    if (node.match === 'wildcard') return false;
    const { scope } = this.settings;
    const [word = ''] = node.value.split(' ');
    if (!this.style.hasTypedValues) return JOINING_WORD.test(word) || /^(asc|desc)/i.test(word);
    return (
      /^[-+.\d\p{Sc}]/u.test(word) || mayContinueValue(word, scope) || mayContinueValue(node.value, scope)
    );
  }

  private printFilter(node: FilterNode): PrintedFilter {
    const target = resolveKey(this.settings.scope, node.key);
    if (!target) throw this.unsayable(node, 'The schema has no such key.');
    const field = fieldOf(target);
    const sigil = this.options.sigils && node.op === 'eq' && field?.kind === 'keyword' && field.sigil;
    const accepts = (analysis: Analysis): boolean => this.says(node, analysis);
    let reason: string | undefined;
    for (const test of testsOf(node, field, this.options.timeZone)) {
      const condition = { target, ...test };
      for (const head of sigil ? [sigil, undefined] : [undefined]) {
        const written = writeCondition(condition, this.settings, { head, terse: true, accepts });
        if (!written.fault) return { ...written, condition };
        reason ??= written.analysis.query.diagnostics[0]?.message;
      }
    }
    throw this.unsayable(node, reason);
  }

  private printAlternative(node: Node): string {
    if (node.type !== 'and' || this.style.explicit) return enclose(this.print(node));
    // A written AND binds more tightly than OR in every syntax.
    return node.children.map((child) => enclose(this.print(child))).join(this.rules.explicitAnd);
  }

  /** Alternatives that test one key in one way: as one list if that reads back, and otherwise one by one. */
  private printList(nodes: [Node, ...Node[]]): string[] {
    if (nodes.length === 1) return [this.printAlternative(nodes[0])];
    const filters = (nodes as FilterNode[]).map((node) => this.printFilter(node));
    const [{ condition, text, valueText }] = filters as [PrintedFilter];
    const values = filters.map((filter) => ({ source: filter.valueText }));
    const { or = true, groups = true, lists = or } = this.options.allow ?? {};
    const list = writeCondition(
      { target: condition.target, op: 'match', values },
      { ...this.settings, allow: { ...this.settings.allow, or, groups, lists } },
      {
        head: text.slice(0, -valueText.length),
        accepts: (analysis) => this.says(join('or', nodes) ?? nodes[0], analysis),
      },
    );
    return list.fault ? filters.map((filter) => filter.text) : [list.text];
  }

  private printNegation(node: Extract<Node, { type: 'not' }>): string {
    const { not } = this.rules;
    if (node.child.type !== 'text') return not + enclose(this.print(node.child));
    // A sign changes what can follow it: in `-OR` the letters are a word.
    const isGuarded = this.style.guarded && this.mayBeTaken(node.child);
    const spellings = textSpellings(node.child).flatMap((text) => [
      ...(isGuarded ? [] : [not + text]),
      `${not}(${text})`,
    ]);
    return this.chooseText(node, spellings);
  }

  private printNested(node: NestedNode): string {
    const { options, settings, style } = this;
    const field = fieldOf(resolveKey(settings.scope, node.key));
    if (settings.schema && field?.kind !== 'nested')
      throw this.unsayable(node, 'The schema has no such nested field.');
    // Without a schema, a clause reads the same at any depth.
    const scope = field?.kind === 'nested' ? nestedScope(field.fields) : undefined;
    const inner = new Printer(options, { ...settings, scope }, style);
    return `${quoteKey(node.key)}:{${inner.print(node.child).text}}`;
  }

  /** The first spelling that reads back as the node, without a warning if there is one that does. */
  private chooseText(node: Node, spellings: readonly string[]): string {
    let found: string | undefined;
    let reason: string | undefined;
    for (const spelling of spellings) {
      const analysis = analyze(spelling, this.settings);
      const [diagnostic] = analysis.query.diagnostics;
      if (!this.says(node, analysis)) reason ??= diagnostic?.message;
      else if (diagnostic) found ??= spelling;
      else return spelling;
    }
    if (found === undefined) throw this.unsayable(node, reason);
    return found;
  }

  private says(node: Node, { query }: Analysis): boolean {
    // An unclosed quote or bracket parses as meant only at the very end of a text.
    const isOpen = query.diagnostics.some(({ code }) => /^(unclosed|unmatched|dangling)/.test(code));
    return !isOpen && query.sort.length === 0 && !this.misread(node, query);
  }

  /** The first part of a node that a query doesn't hold. */
  private misread(node: Node, query: Query): Node | undefined {
    const { schema } = this.settings;
    // Without a schema every value is read as a string, so `5` and `"5"` are one.
    const isSameScalar = (expected: unknown, actual: unknown): boolean =>
      expected === actual || (!schema && typeof expected !== 'object' && String(expected) === actual);
    return firstDifference(node, query.root, isSameScalar) ?? (query.valid ? undefined : node);
  }

  /** The error for something that has no spelling. `reason` is the parser's objection, if it had one. */
  private unsayable(what: Node | string, reason?: string): QueryError {
    const { syntax, schema } = this.settings;
    const name = typeof what === 'string' ? what : nameOf(what);
    const where = `The ${syntax} syntax${schema ? '' : ', without a schema,'}`;
    return new QueryError(`${where} can't say ${name}.${reason ? ` ${reason}` : ''}`);
  }
}
