import type * as t from "@babel/types";

/** The top-level names of one file, or of a namespace in it. */
export interface Module {
  path: string;
  text: string;
  comments: t.Comment[];
  /** A file with no import or export declares globals. */
  isScript: boolean;
  /** What `export default <expression>` exports is declared as `default`. */
  declarations: Map<string, t.Node[]>;
  /** `name` is an export of `source`, `default`, or `*`. */
  imports: Map<string, { source: string; name: string; isTypeOnly: boolean }>;
  /** `name` is local when there is no `source`. */
  exports: Map<string, { source: string | undefined; name: string; isTypeOnly?: boolean }>;
  starExports: string[];
  /** Those of them that are written `export type *`. */
  typeStars: string[];
  /** What `export =` names. */
  assigned?: string | undefined;
  /** Set for a namespace. */
  parent?: { module: Module; name: string };
}

export function isJavaScript(path: string): boolean {
  return /\.([cm]?js|jsx)$/.test(path);
}

export function nameIn(node: t.Node | null | undefined): string | undefined {
  return node?.type === "Identifier" ? node.name : node?.type === "StringLiteral" ? node.value : undefined;
}

export function moduleOf(file: t.File, text: string, path: string, isDeclarationFile: boolean): Module {
  const { body } = file.program;
  const isScript = !body.some(({ type }) => /^(TS)?(Import|Export)/.test(type));
  return namesIn(body, { path, text, comments: file.comments ?? [], isScript }, isDeclarationFile);
}

/** The inside of the namespace that `nodes` declare, if they do. */
export function namespaceOf(module: Module, nodes: t.Node[]): Module | undefined {
  const blocks = nodes.filter((node) => node.type === "TSModuleDeclaration");
  const name = nameIn(blocks[0]?.id);
  if (name === undefined) return undefined;
  const body = blocks.flatMap(({ body }): t.Node[] =>
    body?.type === "TSModuleBlock" ? body.body : body ? [body] : [],
  );
  const { path, text, comments } = module;
  const isAmbient = blocks.some(({ declare }) => declare) || /\.d\.[cm]?ts$/.test(path);
  return namesIn(body, { path, text, comments, isScript: false, parent: { module, name } }, isAmbient);
}

type Source = Pick<Module, "path" | "text" | "comments" | "isScript" | "parent">;

function namesIn(body: t.Node[], source: Source, isAmbient: boolean): Module {
  const module: Module = {
    ...source,
    declarations: new Map(),
    imports: new Map(),
    exports: new Map(),
    starExports: [],
    typeStars: [],
  };
  const add = (name: string, node: t.Node) =>
    module.declarations.set(name, [...(module.declarations.get(name) ?? []), node]);
  const declare = (node: t.Node): string[] =>
    (node.type === "VariableDeclaration" ? node.declarations : [node]).flatMap((each) => {
      const name = "id" in each && each.id?.type === "Identifier" ? each.id.name : undefined;
      if (name) add(name, each);
      return name ?? [];
    });
  const exportAs = (exported: string, name: string) => module.exports.set(exported, { source: undefined, name });
  // A declaration file exports everything, unless it has an export list or assignment.
  const exportsAll =
    isAmbient &&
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
        module.imports.set(item.local.name, {
          source: node.source.value,
          name: name ?? "",
          isTypeOnly: [node, item].some((each) => "importKind" in each && each.importKind === "type"),
        });
      }
    } else if (node.type === "ExportNamedDeclaration") {
      for (const name of node.declaration ? declare(node.declaration) : []) exportAs(name, name);
      for (const item of node.specifiers) {
        module.exports.set(nameIn(item.exported) ?? "", {
          source: node.source?.value,
          name: item.type === "ExportSpecifier" ? item.local.name : "*",
          isTypeOnly: node.exportKind === "type" || ("exportKind" in item && item.exportKind === "type"),
        });
      }
    } else if (node.type === "ExportDefaultDeclaration") {
      const name = nameIn(node.declaration) ?? declare(node.declaration)[0];
      if (name === undefined) add("default", node.declaration);
      exportAs("default", name ?? "default");
    } else if (node.type === "TSExportAssignment") {
      module.assigned = nameIn(node.expression);
    } else if (node.type === "ExportAllDeclaration") {
      module.starExports.push(node.source.value);
      if (node.exportKind === "type") module.typeStars.push(node.source.value);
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
