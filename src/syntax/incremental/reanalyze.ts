import { parseTree, type Parsed } from '../../../grammar/parse-tree.js';
import { unaffectedBy, type Unaffected } from '../../../grammar/reuse.js';
import { TooDeep } from '../../../grammar/too-deep.js';
import { analysisBy, analyze, byStart, readerFor, topRun, type Analysis } from '../analyze.js';
import type { Clause } from '../outline.js';
import { readClause } from '../reading/clause.js';
import { NO_PARTS, partAt, type Part, type PartName } from '../reading/parts.js';
import { LOOKAHEAD, TooManyClauses, type Mark } from '../reading/reader.js';
import { readRun } from '../reading/run.js';
import type { Settings } from '../settings.js';
import { shiftClause } from './shift.js';

/** The cached result of a valid top-level filter or group, without its negation. */
interface Reading {
  name: PartName;
  clause: Clause;
  marks: readonly Mark[];
  /** What it adds towards `maxClauses`. */
  count: number;
}

/** An analysis that the next one can reuse. It is no `WeakMap` entry, as those survive a minor GC. */
interface Reusable extends Analysis {
  readings?: readonly Reading[];
}

function readAlike(first: Settings, second: Settings): boolean {
  const rules = ({ allow, limits, clock, decimalMark, wholeWords, variables }: Settings): string =>
    JSON.stringify([
      allow,
      limits,
      clock.timeZone,
      clock.dateOrder,
      decimalMark,
      wholeWords,
      Object.keys(variables ?? {}),
    ]);
  return first.schema === second.schema && rules(first) === rules(second);
}

/** The cached results of the clauses that an edit didn't touch, moved to their offsets in the new text. */
function surviving(readings: readonly Reading[], { from, toA }: Unaffected, by: number): Reading[] {
  const kept: Reading[] = [];
  for (const reading of readings) {
    const { name, clause, marks, count } = reading;
    if (clause.to + LOOKAHEAD < from) kept.push(reading);
    else if (clause.from >= toA) {
      const moved = marks.map(({ kind, from, to }) => ({ kind, from: from + by, to: to + by }));
      kept.push({ name, clause: shiftClause(clause, by), marks: moved, count });
    }
  }
  return kept;
}

/** The top-level parts of a tree. One with a cached result comes with that result, and without its children. */
function topParts({ tree, text }: Parsed, maxDepth: number, known: readonly Reading[]): [Part[], Reading[]] {
  const parts: Part[] = [];
  const matched: Reading[] = [];
  const cursor = tree.cursor();
  for (let index = 0, more = cursor.firstChild(); more; more = cursor.nextSibling()) {
    const { from } = cursor;
    // The `week` of a reused `date:last week` is part of that filter.
    if (from < (parts.at(-1)?.to ?? 0)) continue;
    while (index < known.length && (known[index] as Reading).clause.from < from) index++;
    const reading = known[index];
    // An edit can swallow the clauses after it, or split them differently. But the same start leads to the same tokens.
    if (reading?.clause.from === from) {
      matched.push(reading);
      parts.push({ name: reading.name, from, to: reading.clause.to, children: NO_PARTS });
    } else parts.push(partAt(cursor, text, maxDepth));
  }
  return [parts, matched];
}

function readEdited(text: string, settings: Settings, last: Reusable | undefined): Reusable {
  const { lexicon, limits } = settings;
  const reused = last?.parsed?.lexicon.id === lexicon.id ? unaffectedBy(text, last.parsed) : undefined;
  const parsed = parseTree(text, lexicon, { maxDepth: limits.maxDepth, reused });
  const known =
    last && reused && readAlike(last.settings, settings)
      ? surviving(last.readings ?? [], reused, text.length - last.text.length)
      : [];
  const [parts, matched] = topParts(parsed, limits.maxDepth, known);

  const reader = readerFor(text, settings, { wantsMarks: true });
  const { marks = [], diagnostics } = reader;
  const readings: Reading[] = [];
  let next = 0;
  const outline = readRun(reader, parts, topRun(reader), (_reader, run, part, exact) => {
    let reading = matched[next];
    if (reading?.clause.from === part.from) {
      next++;
      reader.countClauses(part, reading.count);
      readings.push(reading);
    } else {
      const [firstMark, faults, counted] = [marks.length, diagnostics.length, reader.clauses];
      reader.usedContext = false;
      const clause = readClause(reader, run, part, exact);
      reading = {
        name: part.name,
        clause,
        marks: marks.splice(firstMark).sort(byStart),
        count: reader.clauses - counted,
      };
      // How a word or a phrase reads depends on its neighbours, and there is little to save.
      if (part.children.length > 0 && !reader.usedContext && diagnostics.length === faults)
        readings.push(reading);
    }
    for (const mark of reading.marks) marks.push(mark);
    return reading.clause;
  });
  return { ...analysisBy(reader, outline, parsed), readings };
}

/**
 * What `analyze` gives with marks, for an editor. It parses and reads again only what differs from the `last`
 * text, so the two queries may share nodes.
 */
export function reanalyze(text: string, settings: Settings, last?: Analysis): Analysis {
  try {
    if (text.length <= settings.limits.maxLength) return readEdited(text, settings, last);
  } catch (error) {
    if (!(error instanceof TooDeep || error instanceof TooManyClauses)) throw error;
  }
  // The place where a limit is passed may lie in a reused clause, which only a fresh reading looks into.
  return analyze(text, settings, { wantsMarks: true });
}
