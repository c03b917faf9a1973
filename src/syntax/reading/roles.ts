import type { Part } from './parts.js';
import type { Reader } from './reader.js';

/** What a part does in its run. */
export type Role = 'operand' | 'and' | 'or' | 'not' | 'plus' | 'ignored' | 'stray';

const CONNECTIVES = { And: 'and', Or: 'or', Not: 'not' } as const;

/** Whether a part is spelled as AND, OR or NOT, whatever its role. */
export function isConnective(part: Part): part is Part & { name: keyof typeof CONNECTIVES } {
  return part.name === 'And' || part.name === 'Or' || part.name === 'Not';
}

/**
 * Decides which signs and connectives are operators. `isStructured` tells filters and groups from free text,
 * since in the `search` syntax `war and peace` is three words but `a:1 and b:2` is not.
 */
export function rolesOf(
  reader: Reader,
  parts: readonly Part[],
  isStructured: (part: Part) => boolean,
): Role[] {
  const roles = new Array<Role>(parts.length);
  // Both passes carry what they have seen, so that a long run of signs or NOTs stays linear.
  let upcoming: Part | undefined;
  const undecided: number[] = [];
  for (let index = parts.length - 1; index >= 0; index--) {
    const part = parts[index] as Part;
    let role: Role = 'operand';
    if (part.name === 'Close') role = 'stray';
    else if (part.name === 'Sign') {
      const applies =
        parts[index + 1]?.from === part.to && roles[index + 1] !== 'ignored' && roles[index + 1] !== 'stray';
      role = !applies ? 'ignored' : reader.text[part.from] === '+' ? 'plus' : 'not';
    } else if (isConnective(part)) {
      const before = parts[index - 1];
      const spelling = reader.source(part);
      const isSigned = before?.name === 'Sign' && before.to === part.from;
      const isSoft = reader.settings.rules.softConnectives && spelling !== spelling.toUpperCase();
      if (!isSigned && (!isSoft || (upcoming && isStructured(upcoming)))) role = CONNECTIVES[part.name];
      if (isSoft && (role === 'and' || role === 'or')) undecided.push(index);
    }
    roles[index] = role;
    if (role === 'operand') upcoming = part;
    else if (role === 'and' || role === 'or') upcoming = undefined;
  }
  for (const index of undecided) {
    const before = parts[index - 1];
    if (!before || roles[index - 1] !== 'operand' || !isStructured(before)) roles[index] = 'operand';
  }
  return roles;
}
