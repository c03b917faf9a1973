import { NOWHERE } from './combine.js';
import type { Diagnostic, DiagnosticCode, Span } from './types.js';

// An app may load both the ES and the CommonJS build, and then has two of this class.
const BRAND = /* @__PURE__ */ Symbol.for('querybar.QueryError');

/** A query that can't be run or printed. A server can answer it with a 400 and the diagnostics. */
export class QueryError extends Error {
  override readonly name = 'QueryError';
  readonly diagnostics: Diagnostic[];

  constructor(message: string, diagnostics: Diagnostic[] = []) {
    super(message);
    this.diagnostics = diagnostics;
    Object.defineProperty(this, BRAND, {});
  }

  /** Makes `instanceof` hold for an error from any copy of the package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === QueryError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}

/** The result of an attempt, or nothing if the schema or the options refuse it. Any other error is thrown on. */
export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

/** Throws a `QueryError` for a clause that a back end can't answer, with a diagnostic that points at it. */
export function refuse(code: DiagnosticCode, message: string, { from, to }: Span = NOWHERE): never {
  throw new QueryError(message, [{ code, severity: 'error', message, from, to, fixes: [] }]);
}
