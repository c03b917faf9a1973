import { join } from '../../query/combine.js';
import { isSameTest } from '../../query/list.js';
import type { FilterNode, NestedNode, Node, Sort, TextNode } from '../../query/types.js';
import { fieldAt, recordAt } from '../../schema/lookup.js';
import type { Fields } from '../../schema/types.js';
import type { StringifyOptions } from './options.js';
import { quoteKey } from './quote.js';
import { hasSort, misread, readBack, unsayable } from './read-back.js';
import { filterSpellings, sortSpellings, textSpellings, type FilterSpelling } from './spell.js';

/** Printed text. It is `loose` when it needs brackets to stand inside something else. */
export interface Printed {
  text: string;
  loose: boolean;
}

/** Where brackets go, besides those that the meaning needs. */
export interface Style {
  /** Around words that a neighbour could change. */
  guarded: boolean;
  /** Around every AND or OR inside another, so that a reader needn't know the precedence. */
  explicit: boolean;
}

const SIGNS = { and: ' ', tightAnd: ' AND ', or: ' OR ', not: '-' };
const KQL_SIGNS = { and: ' and ', tightAnd: ' and ', or: ' or ', not: 'not ' };

// Words that are plain alone, but turn into a connective or an operator beside the wrong neighbour.
const SOCIABLE_WORD = /^([<>=~!:：]|(and|or|not|is|contains|exists|missing|to)\b)/i;

/** Text that can stand beside any other. */
export function enclose({ text, loose }: Printed): string {
  return loose ? `(${text})` : text;
}

// The default `maxDepth`, less one bracket for a guarded word and one for a piece of `simplify`.
const EXPLICIT_DEPTH = 30;

function depthOf(node: Node): number {
  if ('children' in node)
    return 1 + node.children.reduce((deepest, child) => Math.max(deepest, depthOf(child)), 0);
  return 'child' in node ? depthOf(node.child) + (node.type === 'nested' ? 1 : 0) : 0;
}

/** The style for a tree. One so deep that explicit brackets would get it refused does without them. */
export function styleFor(root: Node | null, guarded: boolean): Style {
  return { guarded, explicit: !root || depthOf(root) <= EXPLICIT_DEPTH };
}

/** Splits an OR's children into runs that could each be one list. */
function runsOf(children: readonly Node[]): [Node, ...Node[]][] {
  const runs: [Node, ...Node[]][] = [];
  for (const child of children) {
    const run = runs.at(-1);
    if (run && isSameTest(run[0], child)) run.push(child);
    else runs.push([child]);
  }
  return runs;
}

/**
 * Prints nodes in one syntax. It has no copy of the language's rules: it offers each clause's spellings to the
 * parser, and keeps the first that reads back. Each is read alone, so time is linear in the size of the tree.
 */
export class Printer {
  private readonly options: StringifyOptions;
  private readonly style: Style;
  private readonly fields: Fields;
  /** The nested keys around the clauses being printed, innermost first. */
  private readonly path: readonly string[];
  private readonly signs: typeof SIGNS;

  constructor(
    options: StringifyOptions,
    style: Style,
    fields: Fields = options.schema?.fields ?? {},
    path: readonly string[] = [],
  ) {
    this.options = options;
    this.style = style;
    this.fields = fields;
    this.path = path;
    this.signs = options.syntax === 'kql' ? KQL_SIGNS : SIGNS;
  }

  print(node: Node): Printed {
    switch (node.type) {
      case 'and': {
        // In `search`, a space binds more loosely than OR.
        const holdsOr = !this.style.explicit && (this.options.syntax ?? 'search') === 'search';
        const parts = node.children.map((child) => this.print(child));
        return { text: parts.map(holdsOr ? ({ text }) => text : enclose).join(this.signs.and), loose: true };
      }
      case 'or': {
        const parts = runsOf(node.children).flatMap((run) => this.printRun(run));
        return { text: parts.join(this.signs.or), loose: parts.length > 1 };
      }
      case 'not':
        return { text: this.printNegation(node), loose: false };
      case 'nested':
        return { text: this.printNested(node), loose: false };
      case 'text':
        return { text: this.printText(node), loose: false };
      case 'filter': {
        const { head, value } = this.spellFilter(node);
        return { text: head + value, loose: false };
      }
      default:
        throw unsayable(`a node of type "${String((node as Node).type)}"`, this.options);
    }
  }

  printSort(step: Sort): string {
    const found = sortSpellings(step).find((text) => {
      const query = readBack(text, this.options);
      return query.root === null && hasSort(query, [step]);
    });
    if (found === undefined) throw unsayable(`the sort by "${step.key}"`, this.options);
    return found;
  }

  private printText(node: TextNode): string {
    const text = this.insist(node, textSpellings(node), (spelling) => spelling);
    // In KQL, a plain word after a value would join it.
    const joinsValue = this.options.syntax === 'kql' && node.match !== 'phrase';
    return this.style.guarded && (joinsValue || SOCIABLE_WORD.test(text)) ? `(${text})` : text;
  }

  private spellFilter(node: FilterNode): FilterSpelling {
    const spellings = filterSpellings(node, {
      ...this.options,
      field: fieldAt(this.fields, node.key),
      isOpen: !!recordAt(this.fields, node.key),
    });
    return this.insist(node, spellings, ({ head, value }) => head + value);
  }

  private printAlternative(node: Node): string {
    if (node.type !== 'and' || this.style.explicit) return enclose(this.print(node));
    // A written AND binds more tightly than OR in every syntax.
    return node.children.map((child) => enclose(this.print(child))).join(this.signs.tightAnd);
  }

  private printRun(run: [Node, ...Node[]]): string[] {
    if (run.length === 1) return [this.printAlternative(run[0])];
    const spellings = (run as FilterNode[]).map((filter) => this.spellFilter(filter));
    const values = spellings.map(({ value }) => value);
    const head = spellings[0]?.head ?? '';
    const lists = [head + values.join(','), `${head}(${values.join(this.signs.or)})`];
    const { found } = this.choose(join('or', run) ?? run[0], lists, (list) => list);
    return found === undefined ? spellings.map((spelling) => spelling.head + spelling.value) : [found];
  }

  private printNegation(node: Extract<Node, { type: 'not' }>): string {
    const { not } = this.signs;
    if (node.child.type !== 'text') return not + enclose(this.print(node.child));
    // A sign changes what can follow it: in `-OR` the letters are a word.
    const spellings = textSpellings(node.child).flatMap((text) => [not + text, `${not}(${text})`]);
    return this.insist(node, spellings, (spelling) => spelling);
  }

  private printNested({ key, child }: NestedNode): string {
    const field = fieldAt(this.fields, key);
    if (this.options.schema && field?.kind !== 'nested') {
      throw unsayable(
        `the nested condition on "${key}"`,
        this.options,
        'The schema has no such nested field.',
      );
    }
    // Without a schema, a clause reads the same at any depth.
    const inner =
      field?.kind === 'nested'
        ? new Printer(this.options, this.style, field.fields, [key, ...this.path])
        : this;
    return `${quoteKey(key)}:{${inner.print(child).text}}`;
  }

  /** The first spelling that reads back as the node, without a warning if there is one that does. */
  private choose<T>(
    node: Node,
    spellings: T[],
    toText: (spelling: T) => string,
  ): { found?: T; reason?: string } {
    const expected = this.path.reduce<Node>(
      (child, key) => ({ type: 'nested', key, child, from: 0, to: 0 }),
      node,
    );
    let found: T | undefined;
    let reason: string | undefined;
    for (const spelling of spellings) {
      const text = this.path.reduce((child, key) => `${quoteKey(key)}:{${child}}`, toText(spelling));
      const query = readBack(text, this.options);
      // An unclosed quote or bracket parses as meant only at the very end of a text.
      const isOpen = query.diagnostics.some(({ code }) => /^(unclosed|unmatched|dangling)/.test(code));
      if (isOpen || query.sort.length > 0 || misread(expected, query, this.options)) {
        reason ??= query.diagnostics[0]?.message;
      } else if (query.diagnostics.length === 0) {
        return { found: spelling };
      } else {
        found ??= spelling;
      }
    }
    return { found, reason };
  }

  private insist<T>(node: Node, spellings: T[], toText: (spelling: T) => string): T {
    const { found, reason } = this.choose(node, spellings, toText);
    if (found === undefined) throw unsayable(node, this.options, reason);
    return found;
  }
}
