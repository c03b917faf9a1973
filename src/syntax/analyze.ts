import { parseTree, type Parsed } from '../../grammar/parse-tree.js';
import { TooDeep } from '../../grammar/tokens.js';
import type { DiagnosticCode, Query, Span } from '../query/types.js';
import type { ClauseList } from './outline.js';
import { emptyList, readClauseList } from './reading/clause-list.js';
import { readClause } from './reading/clause.js';
import { partsOf } from './reading/parts.js';
import { Reader, TooManyClauses, type Mark, type OtherTexts } from './reading/reader.js';
import { shortcutSettings, type Settings } from './settings.js';

/** All that is known of one text. Colours, chips, completion and the emitted query all come from it. */
export interface Analysis {
  text: string;
  settings: Settings;
  query: Query;
  outline: ClauseList;
  /** In the order of the text. */
  marks: readonly Mark[];
  /** Absent when the text was refused before it was parsed. */
  parsed: Parsed | undefined;
}

interface Request {
  wantsMarks?: boolean;
  /** The analysis before an edit. The parts of its tree that the edit didn't touch are reused. */
  last?: Analysis | undefined;
  /** Only asks whether the text reads. */
  isTrial?: boolean;
  /** The shortcut queries being read, outermost first. */
  expanding?: readonly string[];
}

/** Orders spans as they stand in the text. */
function byStart(first: Span, second: Span): number {
  return first.from - second.from;
}

/** A reader for a text, which can look up the schema's shortcuts. */
function readerFor(
  text: string,
  settings: Settings,
  { wantsMarks, isTrial, expanding = [] }: Request,
): Reader {
  const others: OtherTexts = {
    expand(shortcut) {
      if (expanding.includes(shortcut)) return undefined;
      const own = shortcutSettings(settings.schema, settings.clock, settings.variables);
      const { query } = analyze(shortcut, own, { expanding: [...expanding, shortcut] });
      return query.valid ? query : undefined;
    },
    areFilters(filters, scope) {
      const { query, outline } = analyze(filters, { ...settings, scope }, { isTrial: true });
      const isSound = query.diagnostics.every(({ code }) => code === 'ambiguous-number');
      return isSound && outline.clauses.every(({ kind }) => kind === 'filter');
    },
  };
  return new Reader(text, settings, isTrial ? undefined : others, wantsMarks);
}

/** The run of a whole text, with nothing read into it yet. */
function topList({ text, settings }: Reader): ClauseList {
  return emptyList({ from: 0, to: text.length }, { scope: settings.scope, owner: undefined });
}

/** Gathers what a reader has found. */
function analysisBy(reader: Reader, outline: ClauseList, parsed?: Parsed): Analysis {
  const { text, settings, sort, marks = [] } = reader;
  const diagnostics = reader.diagnostics.sort(byStart);
  const valid = diagnostics.every(({ severity }) => severity !== 'error');
  const query: Query = { version: 1, text, root: outline.node, sort, diagnostics, valid };
  return { text, settings, query, outline, marks, parsed };
}

/** Reads a text. Nothing in the text can make it throw. */
export function analyze(text: string, settings: Settings, request: Request = {}): Analysis {
  const { lexicon, limits, messages } = settings;
  const { maxLength, maxDepth, maxClauses } = limits;
  function refusal(code: DiagnosticCode, span: Span, message: string): Analysis {
    const reader = readerFor(text, settings, request);
    reader.refuse(code, span, message);
    return analysisBy(reader, topList(reader));
  }

  if (text.length > maxLength) {
    return refusal('too-long', { from: Math.floor(maxLength), to: text.length }, messages.tooLong(maxLength));
  }
  try {
    const parsed = parseTree(text, lexicon, { maxDepth, last: request.last?.parsed });
    const reader = readerFor(text, settings, request);
    const outline = readClauseList(reader, partsOf(parsed, maxDepth), topList(reader), readClause);
    reader.marks?.sort(byStart);
    return analysisBy(reader, outline, parsed);
  } catch (error) {
    if (error instanceof TooManyClauses)
      return refusal('too-many-clauses', error.span, messages.tooManyClauses(maxClauses));
    if (!(error instanceof TooDeep)) throw error;
    return refusal('too-deep', { from: error.at, to: error.at + 1 }, messages.tooDeep(maxDepth));
  }
}
