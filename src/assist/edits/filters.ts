import { QueryError } from '../../query/error.js';
import type {
  Diagnostic,
  FieldShape,
  FieldShapes,
  Members,
  Node,
  SchemaShape,
  Value,
  ValueOf,
} from '../../query/types.js';
import { resolveKey, type ResolvedKey } from '../../schema/keys.js';
import { writeCondition, type Condition, type ConditionValue } from '../../syntax/printing/condition.js';
import { conditionValue } from '../../syntax/printing/node-conditions.js';
import { fieldOf } from '../../syntax/reading/allow.js';
import type { Settings } from '../../syntax/settings.js';
import { listMeaning } from './meaning.js';

/** An enum's type doesn't say whether it is `ordered`, so a comparison with one that isn't throws instead. */
type Ordered = { kind: 'number' | 'date' | 'custom' | 'enum' } | { ordered: true };

/** A date is a `Date`, or text as it is typed: `'2024-01-31'`, `'7d'`, `'this month'`. */
type InputOf<F extends FieldShape> = F['kind'] extends 'date' ? Date | string : ValueOf<F>;

type Equality<V> = { value: V | readonly V[]; op?: '=' };
type Comparison<V> = { op: '>' | '>=' | '<' | '<='; value: V } | { min: V; max?: V } | { min?: V; max: V };
type Existence = { op: 'exists' };

type TestInput<F extends FieldShape> =
  | Existence
  | (F['kind'] extends 'nested' | 'record' ? never : Equality<InputOf<F>>)
  | (F extends Ordered ? Comparison<InputOf<F>> : never);

type KeyedInput<F extends FieldShapes, Prefix extends string = ''> = string extends keyof F
  ? { key: string } & (Existence | Equality<Value> | Comparison<Value>)
  : Members<{
      [K in keyof F]-?:
        | ({ key: `${Prefix}${K & string}` } & TestInput<F[K]>)
        | (F[K] extends { fields: infer Inner extends FieldShapes }
            ? KeyedInput<Inner, `${Prefix}${K & string}.`>
            : never);
    }>;

/**
 * A filter as data. Values are taken literally and quoted as needed, and a list means any of its values. `min`
 * and `max` are included in their range.
 */
export type FilterInput<S extends SchemaShape = SchemaShape> = { negated?: boolean } & (
  KeyedInput<S['fields']> | { shortcut: string; value: string | readonly string[] }
);

/** The keys of a schema, with the dotted keys of its nested fields. */
export type FilterKey<S extends SchemaShape = SchemaShape> = KeyedInput<S['fields']>['key'] & string;

/** Names a key and no value, and so stands for all of its filters. */
export type KeyInput<S extends SchemaShape = SchemaShape> = ({ key: FilterKey<S> } | { shortcut: string }) & {
  value?: never;
  op?: never;
  min?: never;
  max?: never;
};

/** A filter as text, with what it means. */
export interface SpelledFilter {
  text: string;
  node: Node;
  /** As `listMeaning` has it. */
  reading: Node | null;
  /** Its warnings, such as `empty-range`. */
  diagnostics: Diagnostic[];
}

/** What a filter's key or shortcut stands for. Throws if the schema lacks it. */
export function targetOf(input: FilterInput | KeyInput, { scope }: Settings): ResolvedKey {
  const name = 'key' in input ? input.key : input.shortcut;
  const target = typeof name === 'string' ? resolveKey(scope, name) : undefined;
  if (!target || target.type === 'sort') throw new QueryError(`The schema has no key "${name}".`);
  return target;
}

function checkedValue(value: Value | undefined, target: ResolvedKey): ConditionValue {
  const field = fieldOf(target);
  const isInvalidDate = value instanceof Date && Number.isNaN(value.getTime());
  const isOtherObject = typeof value === 'object' && !(value instanceof Date) && field?.kind !== 'custom';
  // A click on an empty cell must not search for the word "undefined".
  if (value == null || isInvalidDate || isOtherObject) {
    throw new QueryError(`"${target.name}" can't be compared with ${String(value)}.`);
  }
  return conditionValue(value, field);
}

const OPERATORS = { '=': 'eq', '>': 'gt', '>=': 'gte', '<': 'lt', '<=': 'lte' } as const;

/** An app's filter as a condition. Throws a `QueryError` for a key, an operator or a value that is missing or unknown. */
export function conditionOf(input: FilterInput, settings: Settings): Condition {
  const target = targetOf(input, settings);
  const condition = (op: Condition['op'], given: readonly (Value | undefined)[]): Condition => ({
    target,
    op,
    negated: input.negated,
    values: given.map((value) => checkedValue(value, target)),
  });
  const op = 'op' in input ? input.op : undefined;
  if (op === 'exists') return condition('exists', []);
  if (op !== undefined && !Object.hasOwn(OPERATORS, op))
    throw new QueryError(`A filter on "${target.name}" can't have the operator "${op}".`);
  if ('value' in input) {
    const isList = Array.isArray(input.value) && (op === undefined || op === '=');
    const values = isList ? (input.value as readonly Value[]) : [input.value];
    if (values.length === 0) throw new QueryError(`A filter on "${target.name}" needs at least one value.`);
    return condition(op ? OPERATORS[op] : 'match', values);
  }
  const [min, max] = ['min' in input ? input.min : undefined, 'max' in input ? input.max : undefined];
  if (min === undefined) return condition('lte', [max]);
  if (max === undefined) return condition('gte', [min]);
  const range = condition('between', [min, max]);
  return range.values[0] === range.values[1] ? condition('match', [min]) : range;
}

/** Writes a condition for an edit. Throws a `QueryError`, with the parser's reason, if it is refused. */
export function writeFilter(condition: Condition, settings: Settings): SpelledFilter {
  const { text, analysis, fault } = writeCondition(condition, settings);
  const { root, diagnostics } = analysis.query;
  if (fault !== undefined || !root)
    throw new QueryError(fault ?? `"${condition.target.name}" adds no condition.`, diagnostics);
  return { text, node: root, reading: listMeaning(analysis.outline, settings.syntax), diagnostics };
}

/** As `writeFilter`, for a filter as an app gives it. */
export function spellFilter(input: FilterInput, settings: Settings): SpelledFilter {
  return writeFilter(conditionOf(input, settings), settings);
}
