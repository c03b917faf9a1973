import { decodeKey, visible } from '../../../grammar/decode.js';
import { COLON, readOperator, type Operator } from '../../../grammar/operators.js';
import { fold } from '../../schema/fold.js';
import { isFlag, resolveKey, type FieldTarget, type KeyTarget, type Scope } from '../../schema/keys.js';
import type { Part } from './parts.js';
import type { Reader } from './reader.js';

const SQL_NAME = /^`(.+)`$|^\[(.+)\]$/s;
const NAME_IN_RECORD = /^(.+?)(?:\[(.+)\]|\.(["'].+)|:(.+))$/s;

/** What a typed key stands for. A declared key may hold what would otherwise be quotes or escapes. */
export function keyTarget(scope: Scope | undefined, source: string): KeyTarget | undefined {
  const declared = scope?.byName.get(source);
  if (declared) return declared;
  // A name in a record can't be a pattern.
  if (scope && /^[^"'[]*(?<!\\)\*/.test(source)) return scope.byName.get(fold(source));
  const [, record, ...names] = (scope?.records[0] && NAME_IN_RECORD.exec(source)) || [];
  if (record && resolveKey(scope, record)?.type === 'field' && !scope?.byName.has(fold(source))) {
    const open = resolveKey(scope, `${record}.${decodeKey(names.join(''))}`);
    if (open) return open;
  }
  const found = resolveKey(scope, decodeKey(source)) ?? resolveKey(scope, source);
  return found ?? (SQL_NAME.test(source) ? resolveKey(scope, source.slice(1, -1)) : undefined);
}

/** What the key of a filter stands for. That of `order by date` is `sort`. */
export function filterTarget(
  reader: Reader,
  scope: Scope | undefined,
  { children }: Part,
): KeyTarget | undefined {
  const [key, operator] = children as [Part, Part?];
  const isOrderBy = operator?.name === 'Comparison' && /^by$/i.test(reader.source(operator));
  return keyTarget(scope, isOrderBy ? 'sort' : reader.source(key));
}

/** The operator that a key has when only a colon follows it. */
export function impliedOperator(target: KeyTarget): Operator {
  return target.type === 'field' && target.op ? readOperator(target.op) : COLON;
}

/** The field that a word tests, if it is a bare flag or starts with a sigil. */
export function wordTarget(
  scope: Scope | undefined,
  source: string,
): { sigil?: string; target: FieldTarget } | undefined {
  if (!scope || (!scope.hasFlags && scope.sigils.length === 0)) return undefined;
  const word = visible(source);
  const flag = scope.hasFlags ? resolveKey(scope, word) : undefined;
  if (flag && isFlag(flag)) return { target: flag };
  return scope.sigils.find(({ sigil }) => word.length > sigil.length && word.startsWith(sigil));
}
