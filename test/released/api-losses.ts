// Compares two sets of API reports by their types, since as text an export that gains an option is a changed line.
import ts from 'typescript';
import { compileReports, isOurs, type Reports } from './report-program.js';

/** Who makes a value: the app, as with an argument, or the package, as with a result. */
type Maker = 'app' | 'package' | 'unknown';

const isOptional = (symbol: ts.Symbol) => (symbol.flags & ts.SymbolFlags.Optional) !== 0;
const membersOf = (type: ts.Type) => (type.isUnion() ? type.types : [type]);
const isStructured = (type: ts.Type) => (type.flags & ts.TypeFlags.StructuredType) !== 0;
const isUnresolved = (type: ts.Type): boolean =>
  type.isUnionOrIntersection()
    ? type.types.some(isUnresolved)
    : (type.flags & ts.TypeFlags.Instantiable) !== 0;
const fewest = (lists: string[][]) => lists.sort((first, second) => first.length - second.length)[0];

/** A loss is named from the innermost declared type, so that it is listed once however many exports lead to it. */
const under = (step: string, losses: string[]) =>
  losses.map((loss) => (/^\w/.test(loss) ? loss : step + loss));

function nameOf({ aliasSymbol, symbol }: ts.Type): string {
  const named = aliasSymbol ?? symbol;
  return named && named.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias) && isOurs(named)
    ? named.name
    : '';
}

class Comparison {
  private readonly checker: ts.TypeChecker;
  private readonly known = new Map<ts.Type, Map<ts.Type, Partial<Record<Maker, string[]>>>>();
  private readonly path: unknown[] = [];

  constructor(checker: ts.TypeChecker) {
    this.checker = checker;
  }

  exports(old: ts.Symbol, now: ts.Symbol): string[] {
    const { checker } = this;
    const { Type, Value } = ts.SymbolFlags;
    if (old.flags & Value && !(now.flags & Value)) return [': is only a type'];
    const value = (symbol: ts.Symbol) => checker.getTypeOfSymbol(symbol);
    const type = (symbol: ts.Symbol) => checker.getDeclaredTypeOfSymbol(symbol);
    return [
      ...(old.flags & Value ? this.types(value(old), value(now), 'package') : []),
      ...(old.flags & Type ? this.types(type(old), type(now), 'unknown') : []),
    ];
  }

  /** What depends on a type parameter is passed over, and left to programs.md. */
  private types(old: ts.Type, now: ts.Type, maker: Maker): string[] {
    if (old === now || isUnresolved(old) || isUnresolved(now)) return [];
    if (!this.known.has(old)) this.known.set(old, new Map());
    const results = this.known.get(old)!.get(now) ?? {};
    this.known.get(old)!.set(now, results);
    if (results[maker]) return results[maker];
    // A generic type that holds itself does so with new arguments each time, so it is known by its declaration.
    const declaration = this.contentOf(old) ? old : (old.aliasSymbol ?? old.symbol ?? old);
    if (this.path.filter((outer) => outer === declaration).length > 1) return [];
    this.path.push(declaration);
    results[maker] = [...new Set(under(nameOf(old), this.compare(old, now, maker)))];
    this.path.pop();
    return results[maker];
  }

  private compare(old: ts.Type, now: ts.Type, maker: Maker): string[] {
    const { checker } = this;
    if (old.isUnion() || now.isUnion()) return this.unions(membersOf(old), membersOf(now), maker);
    const [oldItem, item] = [old, now].map((type) => this.contentOf(type));
    if (oldItem && item) return this.types(oldItem, item, maker);
    if (isStructured(old) && isStructured(now) && !oldItem && !item)
      return [...this.properties(old, now, maker), ...this.signatures(old, now, maker)];
    const [given, taken] = maker === 'package' ? [now, old] : [old, now];
    if (checker.isTypeAssignableTo(given, taken)) return [];
    return [`: ${checker.typeToString(old)} became ${checker.typeToString(now)}`];
  }

  /** What a list or a promise holds. */
  private contentOf(type: ts.Type): ts.Type | undefined {
    if (type.flags & ts.TypeFlags.Object && this.checker.isArrayLikeType(type))
      return type.getNumberIndexType();
    return type.symbol?.name === 'Promise' ? this.checker.getAwaitedType(type) : undefined;
  }

  /** All that an app could give must still be taken, and all that it gets must be something that it knew. */
  private unions(olds: ts.Type[], nows: ts.Type[], maker: Maker): string[] {
    const { checker } = this;
    const isResult = maker === 'package';
    return (isResult ? nows : olds).flatMap((one) => {
      const others = isResult ? olds : nows;
      const tries = others
        .map((other) => (isResult ? [other, one] : [one, other]) as [ts.Type, ts.Type])
        .filter(([old, now]) => this.areAlike(old, now))
        .map(([old, now]) => this.types(old, now, maker));
      if (tries.length > 0) return fewest(tries)!;
      if (others.some((other) => checker.isTypeAssignableTo(one, other))) return [];
      const name = isStructured(one)
        ? `{ ${one.getProperties().map(({ name }) => name)} }`
        : checker.typeToString(one);
      return `: ${isResult ? 'may now be' : 'no longer takes'} ${name}`;
    });
  }

  /** Whether members of two unions are the same one in two releases, going by their required names and tags. */
  private areAlike(old: ts.Type, now: ts.Type): boolean {
    if (!isStructured(old) || !isStructured(now)) return false;
    if (this.contentOf(old) || this.contentOf(now)) return !!(this.contentOf(old) && this.contentOf(now));
    if (old.getCallSignatures().length > 0) return now.getCallSignatures().length > 0;
    const properties = old.getProperties();
    if (properties.length > 0 && !properties.some(({ name }) => this.propertyOf(now, name))) return false;
    return properties.every((before) => {
      const after = now.getProperty(before.name);
      if (!after) return isOptional(before);
      const tag = this.checker.getTypeOfSymbol(before);
      return (
        !tag.isStringLiteral() || this.checker.isTypeAssignableTo(tag, this.checker.getTypeOfSymbol(after))
      );
    });
  }

  /** A property's type, whether it is declared by name or by a pattern of names. */
  private propertyOf(type: ts.Type, name: string): ts.Type | undefined {
    const { checker } = this;
    const symbol = type.getProperty(name);
    if (symbol) return checker.getTypeOfSymbol(symbol);
    const key = checker.getStringLiteralType(name);
    return checker.getIndexInfosOfType(type).find(({ keyType }) => checker.isTypeAssignableTo(key, keyType))
      ?.type;
  }

  private properties(old: ts.Type, now: ts.Type, maker: Maker): string[] {
    const { checker } = this;
    const kept = old.getProperties().flatMap((before) => {
      const after = this.propertyOf(now, before.name);
      if (!after) return `.${before.name}: is gone`;
      if (!isOurs(before) && !isOurs(now.getProperty(before.name) ?? before)) return [];
      return under(`.${before.name}`, this.types(checker.getTypeOfSymbol(before), after, maker));
    });
    const demanded = now
      .getProperties()
      .filter((one) => maker !== 'package' && !isOptional(one) && !old.getProperty(one.name))
      .map(({ name }) => `.${name}: is new and required`);
    const [oldValue, value] = [old, now].map((type) => type.getStringIndexType());
    // `Record<string, never>` is an empty object, which may gain names.
    const isOpen = oldValue && !(oldValue.flags & ts.TypeFlags.Never);
    const values = isOpen ? (value ? this.types(oldValue, value, maker) : [': is gone']) : [];
    return [...kept, ...demanded, ...under('[key]', values)];
  }

  private signatures(old: ts.Type, now: ts.Type, maker: Maker): string[] {
    const all = (type: ts.Type) => [...type.getCallSignatures(), ...type.getConstructSignatures()];
    const isNeeded = ({ valueDeclaration }: ts.Symbol) => {
      const { questionToken, dotDotDotToken } = valueDeclaration as ts.ParameterDeclaration;
      return !questionToken && !dotDotDotToken;
    };
    return all(old).flatMap((before) => {
      const overloads = all(now).filter(
        ({ parameters }) => maker === 'app' || !parameters.slice(before.parameters.length).some(isNeeded),
      );
      return (
        fewest(overloads.map((after) => this.call(before, after, maker))) ?? ": can't be called as before"
      );
    });
  }

  private call(before: ts.Signature, after: ts.Signature, maker: Maker): string[] {
    const { checker } = this;
    const caller = ({ app: 'package', package: 'app', unknown: 'unknown' } as const)[maker];
    const parameters = before.parameters.flatMap((parameter, index) => {
      const other = after.parameters[index];
      if (!other) return `(${parameter.name}): is gone`;
      const losses = this.types(checker.getTypeOfSymbol(parameter), checker.getTypeOfSymbol(other), caller);
      return under(`(${parameter.name})`, losses);
    });
    return [...parameters, ...under('()', this.types(before.getReturnType(), after.getReturnType(), maker))];
  }
}

/** What a program written against the `released` reports could miss in the `current` ones. */
export function lossesBetween(released: Reports, current: Reports): string[] {
  const { checker, exportsOf } = compileReports({ released, current });
  const comparison = new Comparison(checker);
  const losses = Object.keys(released).flatMap((entry) => {
    const exported = exportsOf('current', entry);
    return [...exportsOf('released', entry)].flatMap(([name, old]) => {
      const now = exported.get(name);
      return now ? under(name, comparison.exports(old, now)) : `${name}: is gone from ${entry}`;
    });
  });
  return [...new Set(losses)].sort();
}
