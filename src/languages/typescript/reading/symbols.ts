import type * as t from "@babel/types";

/** The top-level names of one file. */
export interface Module {
  path: string;
  text: string;
  comments: t.Comment[];
  /** A file with no import or export declares globals. */
  isScript: boolean;
  /** What `export default <expression>` exports is declared as `default`. */
  declarations: Map<string, t.Node[]>;
  /** `name` is an export of `source`, `default`, or `*`. */
  imports: Map<string, { source: string; name: string }>;
  /** `name` is local when there is no `source`. */
  exports: Map<string, { source: string | undefined; name: string }>;
  starExports: string[];
}

export function nameIn(node: t.Node | null | undefined): string | undefined {
  return node?.type === "Identifier" ? node.name : node?.type === "StringLiteral" ? node.value : undefined;
}

export function moduleOf(file: t.File, text: string, path: string, isDeclarationFile: boolean): Module {
  const { body } = file.program;
  const module: Module = {
    path,
    text,
    comments: file.comments ?? [],
    isScript: !body.some(({ type }) => /^(TS)?(Import|Export)/.test(type)),
    declarations: new Map(),
    imports: new Map(),
    exports: new Map(),
    starExports: [],
  };
  const add = (name: string, node: t.Node) =>
    module.declarations.set(name, [...(module.declarations.get(name) ?? []), node]);
  const declare = (node: t.Node): string[] =>
    (node.type === "VariableDeclaration" ? node.declarations : [node]).flatMap((each) => {
      const name = "id" in each && each.id?.type === "Identifier" ? each.id.name : undefined;
      if (name) add(name, each);
      return name ?? [];
    });
  const exportAs = (exported: string, name: string, source?: string) => module.exports.set(exported, { source, name });
  // A declaration file exports everything, unless it has an export list or assignment.
  const exportsAll =
    isDeclarationFile &&
    !module.isScript &&
    !body.some(
      (node) =>
        /^(TSExportAssignment|ExportAllDeclaration)$/.test(node.type) ||
        (node.type === "ExportNamedDeclaration" && !node.declaration) ||
        (node.type === "ExportDefaultDeclaration" && !/Declar/.test(node.declaration.type)),
    );

  for (const node of body) {
    if (node.type === "ImportDeclaration") {
      for (const item of node.specifiers) {
        const name =
          item.type === "ImportSpecifier"
            ? nameIn(item.imported)
            : item.type === "ImportDefaultSpecifier"
              ? "default"
              : "*";
        module.imports.set(item.local.name, { source: node.source.value, name: name ?? "" });
      }
    } else if (node.type === "ExportNamedDeclaration") {
      for (const name of node.declaration ? declare(node.declaration) : []) exportAs(name, name);
      for (const item of node.specifiers) {
        exportAs(
          nameIn(item.exported) ?? "",
          item.type === "ExportSpecifier" ? item.local.name : "*",
          node.source?.value,
        );
      }
    } else if (node.type === "ExportDefaultDeclaration") {
      const name = nameIn(node.declaration) ?? declare(node.declaration)[0];
      if (name === undefined) add("default", node.declaration);
      exportAs("default", name ?? "default");
    } else if (node.type === "ExportAllDeclaration") {
      module.starExports.push(node.source.value);
    } else {
      for (const name of declare(node))
        if (exportsAll && node.type !== "TSImportEqualsDeclaration") exportAs(name, name);
    }
  }
  return module;
}

/** The name that others import a local declaration by. A named export is preferred. */
export function exportNameOf(module: Module, local: string): string | undefined {
  const names = [...module.exports]
    .filter(([, link]) => link.source === undefined && link.name === local)
    .map(([name]) => name);
  return names.find((name) => name === local) ?? names.find((name) => name !== "default") ?? names[0];
}
