import { negate } from '../../query/combine.js';
import { firstDifference } from '../../query/compare.js';
import type { Node } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import { namesOf } from '../../schema/keys.js';
import type { Schema } from '../../schema/types.js';
import { parse } from '../../syntax/parse.js';
import type { Phrasing } from './messages.js';

/** Gives the words for a node that was typed as a shortcut. */
export type ShortcutNamer = (node: Node) => string | undefined;

/** A query holds what its shortcuts stand for, and not the shortcuts. They are found again by its text. */
export function shortcutNamer(schema: Schema | undefined, phrasing: Phrasing): ShortcutNamer {
  const { say, text, now, timeZone } = phrasing;
  const whole = fold(text);
  const used = Object.entries(schema?.shortcuts ?? {}).flatMap(([key, shortcut]) => {
    if (!('values' in shortcut) || !namesOf(key, shortcut).some((name) => whole.includes(fold(name))))
      return [];
    return Object.entries(shortcut.values).flatMap(([name, entry]) => {
      const { query, label = name } = typeof entry === 'string' ? { query: entry } : entry;
      const root = whole.includes(fold(name)) && parse(query, { schema, now, timeZone }).root;
      return root ? { key, name: fold(name), label, root } : [];
    });
  });

  return (node) => {
    const isSame = (other: Node): boolean => !firstDifference(node, other, (left, right) => left === right);
    for (const { key, name, label, root } of used) {
      // The name must end the text, whole: `read` is in `read:true` and in `is:unread` too.
      const typed = fold(text.slice(node.from, node.to)).replace(/["'”)}]+$/, '');
      if (!typed.endsWith(name) || /[\p{L}\p{N}]$/u.test(typed.slice(0, -name.length))) continue;
      const negated = !isSame(root);
      if (!negated || isSame(negate(root))) return say.shortcut(key, say.label(label), negated);
    }
    return undefined;
  };
}
