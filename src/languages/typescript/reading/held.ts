import type * as t from "@babel/types";
import { NeedsOption, orNothing } from "../../../model/errors.js";
import type { Spec } from "../../../model/spec.js";
import { counted } from "../../../text/wording.js";
import { CLOSERS, inputNames, likelyClosers, needsCreate, noCloseMethod } from "../../shared/held.js";
import { badSnippet, type Snippet } from "../../shared/snippets.js";
import type { TypeScriptHeld } from "../description.js";
import { isBuiltInType } from "./built-ins.js";
import { typeParametersOf, visibleMembers } from "./classes.js";
import { type Made, type Resolver, readClose, readCreate } from "./create.js";
import { inModule, inProject, type Origin, type Reader } from "./held-origin.js";
import { listMembers } from "./listed.js";
import type { Found } from "./modules.js";
import { type Link, type Pasted, parsePasted } from "./pasted.js";
import { annotationOf, mayBeLeftOut } from "./signatures.js";
import { SlotReader, slotsFrom } from "./slots.js";
import { SnippetNames } from "./snippet-names.js";
import { nameIn } from "./symbols.js";
import type { TypeReader } from "./type-reader.js";

const MAX_SUPERTYPES = 64;

/** The type that `--of` names. `type` is unset for a function, which stands for what it makes. */
interface Named {
  origin: Origin;
  type: string | undefined;
}

/** Reads `--of`, `--create` and `--close`, and refuses what can be seen not to compile. */
export function readHeld(spec: Spec, reader: Reader): TypeScriptHeld {
  const [create, close] = [
    { text: spec.create, flag: "--create" as const },
    { text: spec.closesByCode ? spec.close : undefined, flag: "--close" as const },
  ].map(({ text, flag }) => (text === undefined ? undefined : { text, flag, pasted: parsePasted({ text, flag }) }));
  const links = new Map([create, close].flatMap((each) => [...(each?.pasted.links ?? [])]));
  const named = spec.of === undefined ? undefined : readOf(spec.of, links, spec, reader);
  const names = new SnippetNames(links, named?.origin, spec, reader);
  const made = create && madeBy(create, names.resolverFor(create, inputNames(spec)), spec, reader);
  if (create && made?.awaits && !spec.async) {
    const wayOut = spec.variant.options.includes("async") ? "Add --async." : 'Use the variant "async".';
    throw new NeedsOption(badSnippet(create, "awaits, and this accessor does not", wayOut), "async");
  }

  const { type, found, shown } = typeOf(named, made, names);
  const members = () => (found && type ? membersOf(found, type, spec.close, reader) : undefined);
  if (spec.close && !spec.closesByCode && !spec.close.includes(".")) {
    const known = members();
    if (known && !known.includes(spec.close)) throw noCloseMethod(shown, spec.close, known);
  }
  const maker = made
    ? { ...made, unused: inputNames(spec).filter((name) => !made.used.has(name)) }
    : constructorOf(named as Named, spec);
  return {
    type,
    maker,
    closing: close && readClose(close.pasted, names.resolverFor(close, ["instance"])).lines,
    effects: [create, close].flatMap((each) => each?.pasted.effects ?? []),
    closers: () => likelyClosers(askForClosers(type, made?.lines, spec, reader) ?? members() ?? []),
  };
}

/** A last call that gives nothing, as `await consumer.subscribe(…)` does, is a step, and not the instance. */
function madeBy(create: Snippet & { pasted: Pasted }, resolver: Resolver, spec: Spec, reader: Reader): Made {
  const made = readCreate(create, create.pasted, resolver);
  if (made.looksLikeStep === undefined) return made;
  const result = printed("[Awaited<ReturnType<typeof make>>]", made.lines, spec, reader);
  const isKnown = result !== undefined && result !== "[any]";
  if (!isKnown) {
    const [taken, other] = made.looksLikeStep
      ? ["last call only prepares its variable", "that call"]
      : ["last call gives the instance", "the variable"];
    reader.types.notes.add(`Assumed that the snippet's ${taken}; to hold ${other} instead, put "return" before it.`);
  }
  const isStep = isKnown ? /^\[(void|undefined|unknown)\]$/.test(result) : made.looksLikeStep;
  return isStep ? readCreate(create, create.pasted, resolver, true) : made;
}

/** A type as the project's compiler prints it, where `make` is a function with this body. */
function printed(type: string, body: string[] | undefined, spec: Spec, { compiler }: Reader): string | undefined {
  const prelude = `async function make(${inputNames(spec).map((name) => `${name}: any`)}) {\n${body?.join("\n") ?? ""}\n}`;
  return orNothing(() => compiler.print(prelude, [type])[0]);
}

/** The type is left to be inferred wherever a name for it might be wrong. */
function typeOf(named: Named | undefined, made: Made | undefined, names: SnippetNames) {
  if (named) {
    const { origin, type } = named;
    // A method of a new client, such as Prisma's `$extends`, may give a type that has no name.
    return { type: made?.chainedOn === origin.local ? undefined : type, found: origin.found, shown: origin.local };
  }
  if (made?.declared || !made?.constructed) return { type: made?.declared, found: undefined, shown: "" };
  const { name, args } = made.constructed;
  const found = names.declarationOf(name);
  const node = found?.nodes.find(({ type }) => type === "ClassDeclaration");
  const isExact = node ? args !== "" || typeParametersOf(node).length === 0 : args !== "" && isBuiltInType(name);
  return {
    type: isExact ? names.spell(name, false, { text: name, flag: "--create" }) + args : undefined,
    found,
    shown: name,
  };
}

/** Every member that the type has, where that is certain; or at least `wanted`, where it has that. */
function membersOf(found: Found, type: string, wanted: string | undefined, reader: Reader): string[] | undefined {
  const { names, isWhole } = memberNames(found, reader.types);
  if (isWhole || names.includes(wanted ?? "")) return names;
  const listed = orNothing(() => listMembers(type, { ...reader, module: found.module }).slots.map(({ name }) => name));
  return listed?.length && !listed.some((member) => member.startsWith("[key")) ? listed : undefined;
}

/** Which of the usual closing methods the type has, by the compiler's word. */
function askForClosers(type: string | undefined, body: string[] | undefined, spec: Spec, reader: Reader) {
  const keys = `[Extract<keyof (${type ?? "Awaited<ReturnType<typeof make>>"}), ${CLOSERS.map((name) => `"${name}"`).join(" | ")}>]`;
  const names = printed(keys, body, spec, reader)?.match(/(?<=")[\w$]+(?=")|never/g);
  // What is `any` has them all.
  return names && names.length < CLOSERS.length ? names : undefined;
}

function readOf(of: string, links: Map<string, Link>, spec: Spec, reader: Reader): Named {
  const { snippets } = reader;
  const snippet: Snippet = { text: of, flag: "--of" };
  const [, specifier, name, args = ""] = /^(?:([^#<]+)#)?([\p{ID_Continue}$]+)\s*(<.*>)?$/su.exec(of) ?? [];
  if (name === undefined || (specifier === undefined && !/^\p{Lu}/u.test(name))) {
    throw badSnippet(
      snippet,
      "is not a type",
      "Write the module and its export, as in pg#Pool, ./db.ts#Db or ioredis#default.",
    );
  }
  const link = specifier === undefined ? links.get(name) : { specifier, exported: name };
  const origin = link
    ? inModule(of, link.specifier, link.exported.replace(/^module$/, "default"), spec, reader)
    : inProject(of, name, reader);
  const nodes = origin.found?.nodes ?? [];
  const declared = nodes.find(isType);
  const isOnlyUsed = name === "default" && spec.create !== undefined && !/\bnew\s/.test(spec.create);
  const isFunction = origin.found ? !declared && nodes.some(isCallable) : isOnlyUsed || /^\p{Ll}/u.test(origin.local);

  const required = declared ? typeParametersOf(declared).filter((parameter) => !parameter.default) : [];
  if (!args && required.length > 0) {
    const example = `${of}<${required.map((parameter) => parameter.name).join(", ")}>`;
    throw badSnippet(
      snippet,
      `takes ${counted(required.length, "type argument")}`,
      `Write it as in "${example}" with real types.`,
    );
  }
  const written =
    origin.reference(false) + (args && snippets.type({ ...snippet, text: `Array${args}` }).slice("Array".length));
  // A function stands for what it makes, and a constant that is no type for the class that it is.
  const type = isFunction ? undefined : origin.found && !declared ? `InstanceType<typeof ${written}>` : written;
  return { origin, type };
}

/** Without `--create`, the class or function is called with the parameters or the key. */
function constructorOf({ origin, type }: Named, spec: Spec): TypeScriptHeld["maker"] {
  const nodes = origin.found?.nodes ?? [];
  const because = nodes.some(isType) && whyNotNew(nodes, inputNames(spec).length);
  if (because) throw needsCreate(spec.of ?? "", because);
  return { callee: origin.reference(true), isClass: type !== undefined };
}

function isType({ type }: t.Node): boolean {
  return /^(ClassDeclaration|TSInterfaceDeclaration|TSTypeAliasDeclaration)$/.test(type);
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
