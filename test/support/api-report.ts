// What a built entry point promises to its importers, as text that reads well in a diff.
import ts from "typescript";

const printer = ts.createPrinter({ removeComments: true });

const isPrivate = (member: ts.ClassElement) =>
  ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private &&
  !ts.isConstructorDeclaration(member);

function print(declaration: ts.Declaration) {
  let node: ts.Node = declaration;
  if (ts.isVariableDeclaration(node)) node = node.parent.parent;
  if (ts.isClassDeclaration(node)) {
    const { modifiers, name, typeParameters, heritageClauses, members } = node;
    const shown = members.filter((member) => !isPrivate(member));
    node = ts.factory.createClassDeclaration(
      modifiers,
      name,
      typeParameters,
      heritageClauses,
      shown,
    );
  }
  const text = printer.printNode(ts.EmitHint.Unspecified, node, declaration.getSourceFile());
  return text
    .replace(/^declare /, "")
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
}

/** Gives a function that reports on any of these declaration files. */
export function apiReporter(files: string[]) {
  const options = { module: ts.ModuleKind.NodeNext, types: [], noLib: true };
  const program = ts.createProgram(files, options);
  const checker = program.getTypeChecker();
  const resolve = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  return (file: string) => {
    const source = program.getSourceFile(file);
    const module = source && checker.getSymbolAtLocation(source);
    if (!module) throw new Error(`${file} is missing; run "npm run setup".`);
    const build = file.slice(0, file.lastIndexOf("/dist/") + "/dist/".length);
    const isOwn = (node: ts.Node) => node.getSourceFile().fileName.startsWith(build);

    const exported = checker.getExportsOfModule(module);
    const reached = new Set(exported.map(resolve));
    function visit(node: ts.Node) {
      const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      const [declaration] = (found && resolve(found).declarations) || [];
      const statement =
        declaration && ts.isVariableDeclaration(declaration)
          ? declaration.parent.parent
          : declaration;
      if (
        found &&
        statement &&
        isOwn(statement) &&
        statement.parent === statement.getSourceFile()
      ) {
        reached.add(resolve(found));
      }
      ts.forEachChild(node, visit);
    }
    // A set's loop also visits what is added during it.
    for (const symbol of reached) symbol.declarations?.filter(isOwn).forEach(visit);

    const describe = (symbol: ts.Symbol, prefix: string) => {
      const { name, declarations = [] } = resolve(symbol);
      const renamed = name === symbol.name ? "" : `// as ${symbol.name}\n`;
      return renamed + declarations.map((declaration) => prefix + print(declaration)).join("\n");
    };
    const byName = (symbols: ts.Symbol[]) => symbols.toSorted((a, b) => (a.name < b.name ? -1 : 1));
    const inner = byName([...reached].slice(exported.length));
    const parts = [
      ...byName(exported).map((symbol) => describe(symbol, "export ")),
      ...(inner.length > 0 ? ["// Not exported here, but part of the types above:"] : []),
      ...inner.map((symbol) => describe(symbol, "")),
    ];
    return `${parts.join("\n\n")}\n`;
  };
}
