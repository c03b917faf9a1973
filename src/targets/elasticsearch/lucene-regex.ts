import type { Span } from '../../query/types.js';
import { compose, fold } from '../../schema/fold.js';
import type { CodeRange, RegexNode } from '../../schema/values/regex-syntax.js';
import { refuse } from '../../query/error.js';

/**
 * How a pattern treats case: it counts; it is ignored as `fold` ignores it; it is ignored as in RE2, where ſ is
 * an s and İ is no i; or the field holds only lower case.
 */
export type CaseMode = 'sensitive' | 'insensitive' | 'regex' | 'normalized';

// No letter after Adlam has a case.
const LAST_CASED = 0x1e943;
const CASED = /\p{Changes_When_Casemapped}/u;

/** For each letter that has a case, all the letters that count as the same. */
type CaseGroups = Map<number, number[]>;

let foldGroups: CaseGroups | undefined;
let regexGroups: CaseGroups | undefined;

function codeOf(char: string): number {
  return char.codePointAt(0) ?? 0;
}

/** How far lower-casing moves a code point. */
function lowerShift(code: number): number {
  return codeOf(String.fromCodePoint(code).toLowerCase()) - code;
}

/** Unicode's simple case folding, which leaves the Turkish İ and ı alone. */
function simpleFold(char: string): string {
  if (char === 'İ' || char === 'ı') return char;
  const upper = char.toUpperCase();
  return (upper.length === char.length ? upper : char).toLowerCase();
}

function groupBy(foldChar: (char: string) => string): CaseGroups {
  const groups: CaseGroups = new Map();
  for (let code = 0; code <= LAST_CASED; code++) {
    const char = String.fromCodePoint(code);
    // Composed text never holds the Kelvin sign or its like.
    if (!CASED.test(char) || compose(char) !== char) continue;
    const folded = codeOf(foldChar(char));
    if (folded === code) continue;
    const group = groups.get(folded) ?? [folded];
    group.push(code);
    groups.set(folded, group).set(code, group);
  }
  return groups;
}

function groupsFor(mode: CaseMode): CaseGroups {
  if (mode === 'sensitive') return new Map();
  return mode === 'regex' ? (regexGroups ??= groupBy(simpleFold)) : (foldGroups ??= groupBy(fold));
}

function merge(ranges: readonly CodeRange[]): CodeRange[] {
  const merged: [number, number][] = [];
  for (const [from, to] of [...ranges].sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && from <= last[1] + 1) last[1] = Math.max(last[1], to);
    else merged.push([from, to]);
  }
  return merged;
}

function withOtherCases(ranges: readonly CodeRange[], mode: CaseMode): CodeRange[] {
  const all = [...ranges];
  for (const [code, group] of groupsFor(mode)) {
    if (!ranges.some(([from, to]) => from <= code && code <= to)) continue;
    for (const member of group) all.push([member, member]);
  }
  return merge(all);
}

/**
 * Elasticsearch runs a field's normalizer over the pattern itself, which would turn `[@-Z]` into `[@-z]`.
 * So capitals at either end of a range are split off into runs that lower-casing moves as a whole.
 */
function splitOffCapitals([from, to]: CodeRange): CodeRange[] {
  const shift = lowerShift(from);
  if (shift !== 0) {
    let end = from;
    while (end < to && lowerShift(end + 1) === shift) end++;
    return end === to ? [[from, to]] : [[from, end], ...splitOffCapitals([end + 1, to])];
  }
  let end = to;
  while (lowerShift(end) !== 0) end--;
  return end === to ? [[from, to]] : [[from, end], ...splitOffCapitals([end + 1, to])];
}

function escapeCode(code: number): string {
  return String.fromCodePoint(code).replace(/[-.?+*|{}[\]()"\\#@&<>~^$]/, '\\$&');
}

function printRange([from, to]: CodeRange): string {
  if (from === to) return escapeCode(from);
  // Lucene reads an escaped character as a whole member, never as the start of a range.
  if (escapeCode(from).startsWith('\\') || to === from + 1)
    return escapeCode(from) + printRange([from + 1, to]);
  return `${escapeCode(from)}-${escapeCode(to)}`;
}

function printMembers(ranges: CodeRange[], negated: boolean, mode: CaseMode): string {
  let members = mode === 'sensitive' ? ranges : ranges.flatMap(splitOffCapitals);
  if (mode === 'normalized') members = members.filter(([from]) => lowerShift(from) === 0);
  const [first] = members;
  if (!negated && members.length === 1 && first && first[0] === first[1]) return escapeCode(first[0]);
  return `[${negated ? '^' : ''}${members.map(printRange).join('')}]`;
}

/** A class in Lucene's syntax. Other cases are spelt out, since `case_insensitive` covers only ASCII. */
export function printClass(ranges: readonly CodeRange[], negated: boolean, mode: CaseMode): string {
  return printMembers(withOtherCases(ranges, mode), negated, mode);
}

/** Plain text in Lucene's syntax. */
export function printLiteral(text: string, mode: CaseMode): string {
  const groups = groupsFor(mode);
  const printed = Array.from(text, (char) => {
    const code = codeOf(char);
    const group = groups.get(code);
    return group
      ? printMembers(merge(group.map((member) => [member, member])), false, mode)
      : escapeCode(code);
  });
  return printed.join('');
}

// Lucene's `.` includes line breaks.
const ANYTHING = '.*';

const WORD_RANGES: readonly CodeRange[] = [
  [0x30, 0x39],
  [0x41, 0x5a],
  [0x5f, 0x5f],
  [0x61, 0x7a],
];

/** Which ends of the whole pattern a node touches. */
interface Edges {
  start: boolean;
  end: boolean;
}

function hasAnchor(node: RegexNode): boolean {
  if (node.type === 'repeat') return hasAnchor(node.item);
  if ('items' in node) return node.items.some(hasAnchor);
  return node.type !== 'char' && node.type !== 'class';
}

/** Whether every match of a node begins (at 0) or ends (at -1) with a `\w`. */
function isWordAt(node: RegexNode | undefined, side: 0 | -1): boolean {
  switch (node?.type) {
    case 'char':
      return /\w/.test(node.value);
    case 'class':
      return (
        !node.negated &&
        node.ranges.every(([from, to]) => WORD_RANGES.some(([first, last]) => first <= from && to <= last))
      );
    case 'repeat':
      return node.min > 0 && isWordAt(node.item, side);
    case 'sequence':
      return isWordAt(node.items.at(side), side);
    case 'alternation':
      return node.items.every((item) => isWordAt(item, side));
    default:
      return false;
  }
}

/**
 * Inside `^(?:…)$`, as an `anchored` field writes a pattern, its own `^` and `$` say nothing more. Lucene has none,
 * so they are taken off. So is a `\b` there beside a letter or digit.
 */
function withoutAnchor(node: RegexNode, side: 0 | -1): RegexNode {
  if (node.type === (side ? 'end' : 'start')) return { type: 'sequence', items: [] };
  if (node.type === 'alternation')
    return { ...node, items: node.items.map((item) => withoutAnchor(item, side)) };
  if (node.type !== 'sequence') return node;
  const edge = node.items.at(side);
  if (!edge) return node;
  const others = side ? node.items.slice(0, -1) : node.items.slice(1);
  const kept = edge.type === 'boundary' && isWordAt(others.at(side), side) ? [] : [withoutAnchor(edge, side)];
  return { ...node, items: side ? [...others, ...kept] : [...kept, ...others] };
}

function withoutInnerAnchors(root: RegexNode): RegexNode {
  if (root.type !== 'sequence') return root;
  const [start, ...items] = root.items;
  const end = items.pop();
  if (start?.type !== 'start' || end?.type !== 'end' || !items.some(hasAnchor)) return root;
  return { ...root, items: [start, withoutAnchor(withoutAnchor({ ...root, items }, 0), -1), end] };
}

function printCount(min: number, max: number): string {
  if (max === Infinity) return ['*', '+'][min] ?? `{${min},}`;
  if (min === 0 && max === 1) return '?';
  return min === max ? `{${min}}` : `{${min},${max}}`;
}

/**
 * Writes a regex in Lucene's syntax, where a pattern must match the whole value and has no anchors. So an end
 * that isn't anchored gains `.*`, and an anchor anywhere but at an end is refused.
 */
export function toLuceneRegex(root: RegexNode, mode: CaseMode, span?: Span): string {
  function printInner(node: RegexNode): string {
    switch (node.type) {
      case 'char':
        return printLiteral(node.value, mode);
      case 'class':
        return printClass(node.ranges, node.negated, mode);
      case 'sequence':
        return node.items.map(printInner).join('');
      case 'alternation':
        return printBranches(node.items.map(printInner));
      case 'repeat': {
        const item = printInner(node.item);
        const needsBrackets = node.item.type === 'sequence' || node.item.type === 'repeat';
        return (needsBrackets ? `(${item})` : item) + printCount(node.min, node.max);
      }
      case 'boundary':
        return refuse(
          'invalid-value',
          'Elasticsearch allows \\b only at either end of a pattern, next to a letter or digit',
          span,
        );
      default:
        return refuse('invalid-value', 'Elasticsearch allows ^ and $ only at the ends of a pattern', span);
    }
  }

  function printBranches(branches: string[]): string {
    // Lucene would read the character after an empty branch as a literal.
    return `(${branches.map((branch) => branch || '()').join('|')})`;
  }

  function printSequence(items: RegexNode[], edges: Edges): string {
    const printed = items.map((item, index) => {
      const start = edges.start && index === 0;
      const end = edges.end && index === items.length - 1;
      if (item.type === 'boundary') {
        const nonWord = printClass(WORD_RANGES, true, 'sensitive');
        if (start && isWordAt(items[index + 1], 0)) return `(${ANYTHING}${nonWord})?`;
        if (end && isWordAt(items[index - 1], -1)) return `(${nonWord}${ANYTHING})?`;
      }
      return printAtEdges(item, { start, end });
    });
    return printed.join('');
  }

  function printAtEdges(node: RegexNode, edges: Edges): string {
    const before = edges.start ? ANYTHING : '';
    const after = edges.end ? ANYTHING : '';
    if (node.type === 'start' && edges.start) return after;
    if (node.type === 'end' && edges.end) return before;
    if (node.type === 'sequence' && hasAnchor(node)) return printSequence(node.items, edges);
    if (node.type === 'alternation' && hasAnchor(node)) {
      return printBranches(node.items.map((item) => printAtEdges(item, edges)));
    }
    return before + printInner(node) + after;
  }

  return printAtEdges(withoutInnerAnchors(root), { start: true, end: true }) || '()';
}
