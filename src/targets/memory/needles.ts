// Looks for many texts in one pass over a value, as Aho and Corasick do, so that a pasted list costs little more than
// one of its values.

/** A search that can only succeed in a text that holds its needle. */
export interface Search {
  needle: string;
  /** What else the text must pass. Without it, holding the needle is enough. */
  confirm?: ((text: string) => boolean) | undefined;
}

/** Up to this many, the engine's own search for each is faster. */
const FEW = 12;

/** The start of one or more needles. */
interface Prefix {
  next: Map<number, Prefix>;
  /** The searches whose needle this is. */
  searches: Search[];
  /** Its longest proper suffix that is a prefix too. The empty prefix has none. */
  fallback: Prefix | undefined;
  /** Its longest suffix that is a whole needle, itself included. */
  found: Prefix | undefined;
}

const newPrefix = (): Prefix => ({ next: new Map(), searches: [], fallback: undefined, found: undefined });

function advance(from: Prefix | undefined, unit: number, root: Prefix): Prefix {
  for (let prefix = from; prefix; prefix = prefix.fallback) {
    const next = prefix.next.get(unit);
    if (next) return next;
  }
  return root;
}

function buildTrie(searches: readonly Search[]): Prefix {
  const root = newPrefix();
  for (const search of searches) {
    let prefix = root;
    for (let index = 0; index < search.needle.length; index++) {
      const unit = search.needle.charCodeAt(index);
      const next = prefix.next.get(unit) ?? newPrefix();
      prefix.next.set(unit, next);
      prefix = next;
    }
    prefix.searches.push(search);
  }
  // Shorter prefixes come first, since a fallback is shorter than what it serves.
  const queue = [root];
  for (const prefix of queue) {
    prefix.found = prefix.searches.length > 0 ? prefix : prefix.fallback?.found;
    for (const [unit, next] of prefix.next) {
      next.fallback = advance(prefix.fallback, unit, root);
      queue.push(next);
    }
  }
  return root;
}

/** The test that any of the searches succeeds in a text. */
export function anySearch(searches: readonly Search[]): (text: string) => boolean {
  if (searches.length <= FEW) {
    return (text) =>
      searches.some(({ needle, confirm }) => text.includes(needle) && (confirm?.(text) ?? true));
  }
  const root = buildTrie(searches);
  return (text) => {
    let tried: Set<Prefix> | undefined;
    let prefix = root;
    for (let index = 0; ; index++) {
      for (let { found } = prefix; found && !tried?.has(found); found = found.fallback?.found) {
        if (found.searches.some(({ confirm }) => confirm?.(text) ?? true)) return true;
        (tried ??= new Set()).add(found);
      }
      if (index === text.length) return false;
      prefix = advance(prefix, text.charCodeAt(index), root);
    }
  };
}
