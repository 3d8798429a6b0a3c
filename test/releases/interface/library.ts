import ts from "typescript";

/**
 * What may stand at each place in a module's exports, such as `"out Quote.netPremium": "number"`. A program writes
 * what is `in`, and reads what is `out`.
 */
export type Library = Record<string, string>;

type Way = "in" | "out";

const OPTIONS = { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2023.d.ts"], types: [] };

export function libraryOf(declarations: string): Library {
  const program = ts.createProgram([declarations], OPTIONS);
  const checker = program.getTypeChecker();
  const places = new Map<string, Set<string>>();
  const note = (place: string, kind: string) => places.set(place, (places.get(place) ?? new Set()).add(kind));
  const exported = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(declarations)!)!)
    .map(
      (symbol) =>
        [
          symbol.name,
          symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
        ] as const,
    );
  const names = new Map(
    exported
      .filter(([, { flags }]) => flags & ts.SymbolFlags.Type)
      .map(([name, symbol]) => [checker.getDeclaredTypeOfSymbol(symbol), name]),
  );

  function visit(type: ts.Type, way: Way, path: string, within: ts.Type[] = []): void {
    const place = `${way} ${path}`;
    // A result that extends an exported type is still one of that type.
    const bases = way === "out" && type.isClassOrInterface() ? checker.getBaseTypes(type) : [];
    const name = [type, ...bases].map((each) => names.get(each)).find(Boolean);
    if (name && name !== path) {
      note(place, name);
      if (!places.has(`${way} ${name}`)) visit(type, way, name);
    } else if (type.isUnion()) {
      for (const member of type.types) visit(member, way, path, within);
      // A key that only some alternatives have may be absent.
      const keys = type.types
        .filter((member) => isMapping(member) && !names.has(member))
        .map((member) => member.getProperties().map((property) => property.name));
      for (const key of keys.flat())
        if (!keys.every((own) => own.includes(key))) note(`${place}.${key}`, "undefined");
    } else if (checker.isArrayType(type) || checker.isTupleType(type)) {
      note(place, "array");
      for (const item of checker.getTypeArguments(type as ts.TypeReference))
        visit(item, way, `${path}[]`, within);
    } else if (type.getSymbol()?.name === "Promise") {
      note(place, "promise");
      visit(checker.getAwaitedType(type)!, way, `${path} awaited`, within);
    } else if (type.getCallSignatures().length > 0) {
      note(place, "function");
      for (const signature of type.getCallSignatures()) {
        signature.parameters.forEach((parameter, at) =>
          visit(
            checker.getTypeOfSymbol(parameter),
            way === "in" ? "out" : "in",
            `${path}(${at + 1})`,
            within,
          ),
        );
        visit(signature.getReturnType(), way, `${path}()`, within);
      }
    } else if (isMapping(type)) {
      note(place, "object");
      if (within.includes(type)) return;
      for (const property of type.getProperties().filter(({ name }) => !name.startsWith("__@")))
        visit(checker.getTypeOfSymbol(property), way, `${path}.${property.name}`, [...within, type]);
      for (const index of checker.getIndexInfosOfType(type))
        visit(index.type, way, `${path}[*]`, [...within, type]);
    } else {
      // A result may name a new method or section, as a GraphQL enum may gain a value.
      note(place, checker.typeToString(way === "out" ? checker.getBaseTypeOfLiteralType(type) : type));
    }
  }

  function isMapping(type: ts.Type): boolean {
    const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
    return Boolean(isObject) && !checker.isArrayLikeType(type);
  }

  for (const [name, symbol] of exported) {
    note(`export ${name}`, symbol.flags & ts.SymbolFlags.Value ? "value" : "type");
    if (symbol.flags & ts.SymbolFlags.Class) visit(checker.getDeclaredTypeOfSymbol(symbol), "out", name);
    else if (symbol.flags & ts.SymbolFlags.Value) visit(checker.getTypeOfSymbol(symbol), "out", name);
  }
  return Object.fromEntries(
    [...places].map(([place, kinds]) => [place, [...kinds].sort().join(" | ")]).sort(),
  );
}

export function libraryBreaks(released: Library, today: Library): string[] {
  const kinds = (text: string) => text.split(" | ");
  const changed = Object.entries(released).flatMap(([place, was]) => {
    const is = today[place];
    if (is === undefined) return `${place} is gone`;
    const [narrow, wide] = place.startsWith("out ") ? [is, was] : [was, is];
    const fits = (kind: string) =>
      [kind, "unknown", ...(kind.startsWith('"') ? ["string"] : [])].some((one) => kinds(wide).includes(one));
    return kinds(narrow).every(fits) ? [] : `${place} was ${was}, and is ${is}`;
  });
  const required = Object.entries(today).flatMap(([place, is]) => {
    if (place in released || kinds(is).includes("undefined")) return [];
    const [, holder] = /^(in .+)\.\w+$/.exec(place) ?? [];
    const [, call] = /^in (.+)\(\d+\)$/.exec(place) ?? [];
    const isHeld = holder ? kinds(released[holder] ?? "").includes("object") : `out ${call}` in released;
    return isHeld ? `${place} is now required` : [];
  });
  return [...changed, ...required];
}
