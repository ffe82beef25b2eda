import type * as t from "@babel/types";
import { orNothing } from "../../../model/errors.js";
import type { Spec } from "../../../model/spec.js";
import { camelCase } from "../../../text/case.js";
import { counted } from "../../../text/wording.js";
import { inputNames, needsCreate, noCloseMethod } from "../../shared/held.js";
import { badSnippet, type Snippet } from "../../shared/snippets.js";
import type { TypeScriptHeld } from "../description.js";
import { typeParametersOf, visibleMembers } from "./classes.js";
import { readCreate } from "./create.js";
import { importFrom, inModule, inProject, nameInCreate, type Reader, stemOf } from "./held-origin.js";
import { listMembers } from "./listed.js";
import type { Found } from "./modules.js";
import { annotationOf, mayBeLeftOut } from "./signatures.js";
import { SlotReader, slotsFrom } from "./slots.js";
import { nameIn } from "./symbols.js";
import type { TypeReader } from "./type-reader.js";

const MAX_SUPERTYPES = 64;

/** Reads `--of` and `--create`, and refuses what can be seen not to compile. */
export function readHeld(of: string, spec: Spec, reader: Reader): TypeScriptHeld {
  const { snippets, types } = reader;
  const snippet: Snippet = { text: of, flag: "--of" };
  const [, specifier, name, args = ""] = /^(?:([^#<]+)#)?([\p{ID_Continue}$]+)\s*(<.*>)?$/su.exec(of) ?? [];
  if (name === undefined || (specifier === undefined && !/^\p{Lu}/u.test(name))) {
    throw badSnippet(
      snippet,
      "is not a type",
      "Write the module and its export, as in pg#Pool, ./db.ts#Db or ioredis#default.",
    );
  }
  const origin = specifier === undefined ? inProject(of, name, reader) : inModule(of, specifier, name, spec, reader);
  const nodes = origin.found?.nodes ?? [];
  const declared = nodes.find(({ type }) =>
    /^(ClassDeclaration|TSInterfaceDeclaration|TSTypeAliasDeclaration)$/.test(type),
  );
  const isFunction = origin.found ? !declared && nodes.some(isCallable) : /^\p{Ll}/u.test(origin.local);

  const required = declared ? typeParametersOf(declared).filter((parameter) => !parameter.default) : [];
  if (!args && required.length > 0) {
    const example = `${of}<${required.map((parameter) => parameter.name).join(", ")}>`;
    throw badSnippet(
      snippet,
      `takes ${counted(required.length, "type argument")}`,
      `Write it as in '${example}' with real types.`,
    );
  }
  const written =
    origin.reference(false) + (args && snippets.type({ ...snippet, text: `Array${args}` }).slice("Array".length));
  // A function stands for what it makes, and a constant that is no type for the class that it is.
  const type = isFunction ? undefined : origin.found && !declared ? `InstanceType<typeof ${written}>` : written;

  if (spec.close && !spec.close.includes(".") && origin.found && type) {
    const { names, isWhole } = memberNames(origin.found, types);
    const asking = { ...reader, module: origin.found.module };
    const listed = () => orNothing(() => listMembers(type, asking).slots.map(({ name }) => name));
    const members = isWhole || names.includes(spec.close) ? names : listed();
    const isOpen = !members?.length || members.some((member) => member.startsWith("[key"));
    if (members && !members.includes(spec.close) && (isWhole || !isOpen))
      throw noCloseMethod(origin.local, spec.close, members);
  }
  if (spec.create !== undefined) {
    const resolve = (used: string, isValue: boolean) => nameInCreate(used, isValue, origin, spec, reader);
    const { chainedOn, ...maker } = readCreate(spec.create, spec, types, resolve, (from, used) =>
      importFrom(from, used, used === "default" ? camelCase(stemOf(from)) : used, true, spec, reader),
    );
    // A method of a new client, such as Prisma's `$extends`, may give a type that has no name.
    return { type: chainedOn === origin.local ? undefined : type, maker };
  }
  const because = declared && whyNotNew(nodes, inputNames(spec).length);
  if (because) throw needsCreate(of, because);
  return { type, maker: { callee: origin.reference(true), isClass: !isFunction } };
}

function isCallable(node: t.Node): boolean {
  const value = node.type === "VariableDeclarator" ? (annotationOf(node.id) ?? node.init) : node;
  const isNamedSo = node.type === "VariableDeclarator" && /^\p{Ll}/u.test(nameIn(node.id) ?? "");
  return isNamedSo || /Function/.test(value?.type ?? "");
}

/** The instance members of a class or interface, and whether they are all that it has. */
function memberNames(start: Found, types: TypeReader): { names: string[]; isWhole: boolean } {
  const slots = new SlotReader(types);
  const names: string[] = [];
  const queue = [start];
  for (const { module, nodes } of queue) {
    const scope = { module, bindings: new Map() };
    for (const node of nodes.filter(({ type }) => type !== "TSModuleDeclaration")) {
      if (node.type !== "ClassDeclaration" && node.type !== "TSInterfaceDeclaration") return { names, isWhole: false };
      const isClass = node.type === "ClassDeclaration";
      const members = isClass ? visibleMembers(node, "instance") : node.body.body;
      names.push(...slotsFrom(members, scope).map(({ name }) => name));
      for (const base of isClass
        ? [node.superClass ?? []].flat()
        : (node.extends ?? []).map(({ expression }) => expression)) {
        const found = orNothing(() => slots.declarationOf(base, scope));
        if (!found || queue.push(found) > MAX_SUPERTYPES) return { names, isWhole: false };
      }
    }
  }
  return { names, isWhole: !names.some((name) => name.startsWith("[key")) };
}

function whyNotNew(nodes: t.Node[], count: number): string | undefined {
  const node = nodes.find((each) => each.type === "ClassDeclaration");
  if (!node) return nodes.some(({ type }) => type === "VariableDeclarator") ? undefined : "it is only a type";
  if (node.abstract) return "it is abstract";
  const constructors = node.body.body.flatMap((member) =>
    "kind" in member && member.kind === "constructor" ? [member] : [],
  );
  if (constructors.length === 0 && node.superClass) return undefined;
  const fits = ({ params, accessibility }: Pick<t.ClassMethod, "params" | "accessibility">) =>
    (accessibility ?? "public") === "public" &&
    params.slice(count).every((each) => mayBeLeftOut(each.type === "TSParameterProperty" ? each.parameter : each)) &&
    (count <= params.length || params.at(-1)?.type === "RestElement");
  const all = constructors.length > 0 ? constructors : [{ params: [] }];
  return all.some(fits) ? undefined : `it has no public constructor of ${counted(count, "argument")}`;
}
