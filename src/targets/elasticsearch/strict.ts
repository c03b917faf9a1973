// JavaScript has no compiler to point out an option that a builder doesn't have.
import type { Script } from './types.js';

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
