// The server gives a regex 200,000 steps from each place in a text. Past that, `$regex` reports no match, while
// `$regexMatch` fails. So the first is used, which an index serves, and the second is run on any text long enough to tell.
import { compose } from '../../schema/fold.js';
import { isCaseSensitive } from '../../schema/kinds.js';
import type { Field } from '../../schema/types.js';
import { parseRegex, type RegexNode } from '../../schema/values/regex-syntax.js';
import { withoutOptionalEnds } from '../patterns/backtracking.js';
import { printRegex } from '../patterns/regex.js';
import { hasType, mapValues } from './expressions.js';
import { PCRE } from './patterns.js';
import type { MongoFilter } from './types.js';

// A tenth of the limit, since the server's steps are not quite those counted here.
const SAFE_STEPS = 20_000;
// No document is longer.
const LONGEST_TEXT = 2 ** 24;
// The largest power of two that a pattern can count to.
const LONGEST_COUNT = 2 ** 15;

/** A regex that may run out of steps at a path of the document. */
export interface Risk {
  path: string;
  regex: string;
  /** A pattern for the texts on which it may. */
  longText: string;
}

/** At most how many ways a node can match in a text of this length, and the steps to try them all. */
function effortOf(node: RegexNode, length: number): { ways: number; steps: number } {
  if (node.type === 'repeat') {
    const item = effortOf(node.item, length);
    const most = Math.min(node.max, Math.max(length, node.min));
    // An ambiguous loop is refused, so each count of rounds matches in one way.
    return { ways: (most - node.min + 1) * item.ways, steps: (most + 1) * item.steps };
  }
  if (node.type !== 'sequence' && node.type !== 'alternation') return { ways: 1, steps: 1 };
  const efforts = node.items.map((item) => effortOf(item, length));
  return node.type === 'sequence'
    ? efforts.reduce(
        (all, next) => ({ ways: all.ways * next.ways, steps: all.steps + all.ways * next.steps }),
        { ways: 1, steps: 1 },
      )
    : efforts.reduce((all, next) => ({ ways: all.ways + next.ways, steps: all.steps + next.steps }));
}

/** The risk of a regex filter, if any text could make it run out of steps. `regex` is its `source` as printed. */
export function regexRisk(path: string, source: string, regex: string, field: Field): Risk | undefined {
  const root = withoutOptionalEnds(parseRegex(compose(source)));
  const isSafe = (length: number): boolean => effortOf(root, length).steps <= SAFE_STEPS;
  if (isSafe(LONGEST_TEXT)) return undefined;
  let length = LONGEST_COUNT;
  while (length > 0 && !isSafe(length)) length >>= 1;
  // A literal start keeps the range that an index is read in.
  const items = root.type === 'sequence' && root.items[0]?.type === 'start' ? root.items.slice(1) : [];
  const end = items.findIndex(({ type }) => type !== 'char');
  const start = items
    .slice(0, Math.max(end, 0))
    .map((item) => printRegex(item, PCRE, !isCaseSensitive(field)));
  return { path, regex, longText: `^${start.join('')}[\\s\\S]{${length}}` };
}

/** The risk of a wildcard's pattern, which takes a step for each character that it passes on its way to an inner part. */
export function wildcardRisk(path: string, regex: string): Risk | undefined {
  if (!regex.includes('*?')) return undefined;
  const [start = '^'] = /^\^[\p{L}\p{N}_ ]*/u.exec(regex) ?? [];
  return { path, regex, longText: `${start}[\\s\\S]{${SAFE_STEPS}}` };
}

/** Runs the regex on each text at the path, and is false. */
function trial({ path, regex }: Risk): object {
  // An expression takes no place in a list, so it reads the whole list.
  const steps = path.split('.').filter((step, index) => index === 0 || !/^\d+$/.test(step));
  const flatten = (lists: unknown): object => ({
    $reduce: {
      input: mapValues(lists, mapValues('$$this', '$$this')),
      initialValue: [],
      in: { $concatArrays: ['$$value', '$$this'] },
    },
  });
  const texts = steps.slice(1).reduce<unknown>(flatten, `$${steps.join('.')}`);
  const run = { $regexMatch: { input: '$$this', regex: { $literal: regex } } };
  return { $in: [null, mapValues(texts, { $cond: [hasType('$$this', 'string'), run, false] })] };
}

/** A filter that finds the same documents, or fails where one of its regexes has run out of steps. */
export function withStepCheck(filter: MongoFilter, risks: ReadonlyMap<string, Risk>): MongoFilter {
  if (risks.size === 0) return filter;
  const all = [...risks.values()];
  const isLong = ({ path, longText }: Risk): MongoFilter => ({ [path]: { $regex: longText } });
  // The server stops at the first test that settles an `$and` or an `$or`, so each outcome has a trial of its own.
  const ifFound = all.map((risk) => ({
    $nor: [{ $and: [isLong(risk), { $expr: { $eq: [trial(risk), true] } }] }],
  }));
  const ifNot = all.map((risk) => ({ $and: [isLong(risk), { $expr: trial(risk) }] }));
  return { $or: [{ $and: [filter, ...ifFound] }, ...ifNot] } as MongoFilter;
}
