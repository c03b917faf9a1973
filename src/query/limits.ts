/** Past any of these, a query is refused as a whole. */
export interface Limits {
  /** UTF-16 code units. 100,000 by default. */
  maxLength?: number;
  /** Brackets inside brackets. 32 by default, and at most 256. */
  maxDepth?: number;
  /** Words, phrases and values. 2,000 by default. */
  maxClauses?: number;
}

/** Reading and running a query recurse once for each bracket, so no setting may allow more than a stack holds. */
const DEEPEST = 256;
// `maxLength` has room for a list of `maxClauses` UUIDs.
const DEFAULT_LIMITS: Readonly<Required<Limits>> = { maxLength: 100_000, maxDepth: 32, maxClauses: 2_000 };

/** The `limits` option with its defaults filled in. A wrong one throws. */
export function limitsOf(given: Limits | undefined): Readonly<Required<Limits>> {
  if (!given) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const name of ['maxLength', 'maxDepth', 'maxClauses'] as const) {
    limits[name] = given[name] ?? limits[name];
    if (!(limits[name] >= 0)) {
      throw new TypeError(`querybar: the option limits.${name} must be a number, zero or more.`);
    }
  }
  return { ...limits, maxDepth: Math.min(limits.maxDepth, DEEPEST) };
}
