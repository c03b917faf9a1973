// Checks of the builders' arguments, which in JavaScript no compiler has seen.
import { compose } from '../../schema/fold.js';
import { refuse } from '../../query/error.js';
import type { DslClause, Script } from './types.js';

/** Throws for what is left of an object of options once those that are understood are taken out. */
export function assertNoOthers(taker: string, others: object | undefined): void {
  const [name] = Object.entries(others ?? {}).find(([, value]) => value !== undefined) ?? [];
  if (name !== undefined) throw new TypeError(`${taker} has no option "${name}"`);
}

/**
 * Makes each method throw if it is given options where it takes none. Its arguments are counted by its `length`, so
 * none of them may have a default.
 */
export function strictMethods<Builder extends object>(builder: Builder): Builder {
  const methods = Object.entries(builder as Record<string, (...args: unknown[]) => unknown>);
  const checked = methods.map(([name, method]) => [
    name,
    (...args: unknown[]) => {
      // `map` passes an index here, and a method of length 0 takes any number of clauses.
      const extra = method.length > 0 && args[method.length];
      if (typeof extra === 'object' && extra) assertNoOthers(name, extra);
      return method(...args);
    },
  ]);
  return Object.freeze(Object.fromEntries(checked));
}

/** A bare string is refused, since it is how a user's text would become a script by accident. */
export function checkScript(script: unknown): Script {
  const { source, id } = (script ?? {}) as { source?: unknown; id?: unknown };
  if (typeof (source ?? id) === 'string') return script as Script;
  throw new TypeError(
    "Expected a script: { source, params } or { id, params }. A user's values go in params",
  );
}

/** Refuses what is plainly no clause, such as the `undefined` of a callback that forgot to return. */
export function checkClause(clause: unknown): DslClause {
  if (typeof clause !== 'object' || !clause || Array.isArray(clause) || Object.keys(clause).length !== 1) {
    throw new TypeError('Expected a clause: an object with one key, such as { term: … }');
  }
  return clause as DslClause;
}

/** An app's text often comes from a request. */
export function checkText(text: unknown): string {
  return typeof text === 'string' ? compose(text) : refuse('invalid-value', 'Expected a string');
}
