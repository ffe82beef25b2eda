import { basename } from "node:path";
import { badSource } from "../../../model/errors.js";
import type { SourceChoice } from "../../../model/spec.js";
import { chooseCandidate } from "../../shared/candidates.js";
import { leftOutNotes } from "../../shared/members.js";
import type { Receiver } from "../description.js";
import {
  describeMethod,
  isDeprecated,
  type JavaType,
  type Method,
  partsOf,
  qualifiedName,
  signatureKey,
} from "../types.js";
import { accessorsOf } from "./accessors.js";
import { allDeclarations, type Declaration } from "./declarations.js";
import { hierarchyOf, isObjectMethod, isSubtype } from "./inheritance.js";
import { type TypeIndex, typeOf } from "./type-index.js";

export interface ReadLegacy {
  name: string;
  runtimeName: string;
  methods: { method: Method; receiver: Receiver }[];
  notes: string[];
}

/** Reads the singleton or static class that `wrap` names, as code in `pkg` sees it. */
export function readLegacy(source: SourceChoice, pkg: string, index: TypeIndex): ReadLegacy {
  const declaration = chooseClass(source, index);
  const self = typeOf(declaration);
  if (index.hiddenFrom(pkg, [self])) {
    throw badSource(
      `${declaration.name} is not visible from the package ${pkg}.`,
      `Make it public, or pass --package ${self.pkg || '""'}.`,
    );
  }
  // A class that is not public has package-private members for its whole API.
  const isVisible = (modifiers: Set<string>) =>
    modifiers.has("public") ||
    (!declaration.modifiers.has("public") && !modifiers.has("private") && !modifiers.has("protected"));
  const isReachable = (modifiers: Set<string>) =>
    modifiers.has("public") || (self.pkg === pkg && !modifiers.has("private"));

  const accessors = accessorsOf(declaration, isReachable, index);
  const [accessor] = accessors;
  const own = hierarchyOf(declaration, new Map(), index);
  const exposed =
    accessor && qualifiedName(accessor.type) !== qualifiedName(self) ? index.find(accessor.type) : undefined;
  const bindings = new Map(
    (exposed?.typeParameters ?? []).flatMap(({ name }, at) =>
      accessor?.type.args[at] ? [[name, accessor.type.args[at]] as const] : [],
    ),
  );
  const viaAccessor = exposed ? hierarchyOf(exposed, bindings, index) : own;
  const offered = new Set(viaAccessor.methods.map(signatureKey));
  const isStatic = ({ modifiers }: Method) => modifiers.has("static");

  const leftOut = [
    ...own.missing.map((type) => ({
      member: `what it inherits from ${type.name}`,
      reason: "that type's source cannot be found",
    })),
    ...(declaration.unit.imports.some((name) => name.startsWith("lombok."))
      ? [{ member: "what Lombok generates", reason: "it is not in the source" }]
      : []),
    ...declaration.fields
      .filter(({ name, modifiers }) => !modifiers.has("private") && !accessors.some((other) => other.name === name))
      .map(({ name }) => ({ member: name, reason: "it is a field" })),
    ...own.methods
      .filter((method) => !isStatic(method) && method.modifiers.has("public") && !offered.has(signatureKey(method)))
      .map((method) => ({ member: describeMethod(method), reason: "the accessor's type does not have it" })),
    ...declaration.methods
      .filter((method) => isObjectMethod(index.resolveMethod(method, declaration)))
      .map((method) => ({ member: describeMethod(method), reason: "every object has it" })),
  ];
  const reasonAgainst = (method: Method): string | undefined => {
    const parts = partsOf(method);
    const hidden = index.hiddenFrom(pkg, parts);
    if (!isVisible(method.modifiers)) return "it is not public";
    if (!isStatic(method) && !accessor) return "nothing hands out an instance to call it on";
    if (isStatic(method) && method.name === "main") return "it is the program's entry point";
    if (/^(clone|finalize)$/.test(method.name) && method.parameters.length === 0) return "every object has it";
    if (isDeprecated(method) && !declaration.methods.some(({ name }) => name === method.name))
      return "it is inherited and deprecated";
    if (hidden) return `its signature uses ${hidden.name}, which is not visible`;
    const variable = parts.find(
      (part) => part.kind === "variable" && !method.typeParameters.some(({ name }) => name === part.name),
    );
    return variable && "its signature uses the class's own type parameter";
  };

  const methods: ReadLegacy["methods"] = [];
  for (const method of [...viaAccessor.methods.filter((each) => !isStatic(each)), ...own.methods.filter(isStatic)]) {
    if (isStatic(method) && method.parameters.length === 0 && method.name === accessor?.name) continue;
    const reason = reasonAgainst(method);
    if (reason) leftOut.push({ member: describeMethod(method), reason });
    else if (isStatic(method) || !accessor) methods.push({ method, receiver: { owner: self } });
    else
      methods.push({
        method: alsoThrowing(method, accessor.throws, index),
        receiver: { owner: self, accessor },
      });
  }

  const wantsArguments = own.methods.find((method) => isStatic(method) && method.name === "getInstance");
  if (!accessor && wantsArguments?.parameters.length) {
    throw badSource(
      `${declaration.name}.${describeMethod(wantsArguments)} takes arguments, which an adapter cannot make up.`,
      "Add an accessor without arguments to it, and run again.",
    );
  }
  if (methods.length === 0) {
    throw badSource(
      [`${declaration.name} has no method to wrap.`, ...leftOutNotes(leftOut).slice(0, 5)].join("\n"),
      "wrap needs public static methods, or one shared instance: a static accessor, a static field or a single enum constant.",
    );
  }
  return {
    name: declaration.name.replace(/.*\./, ""),
    runtimeName: qualifiedName({ pkg: self.pkg, name: self.name.replaceAll(".", "$") }),
    methods,
    notes: leftOutNotes(leftOut),
  };
}

function chooseClass(source: SourceChoice, index: TypeIndex): Declaration {
  const classes = allDeclarations(index.read(source.path, source.shown).types).filter(
    ({ kind, methods }) =>
      kind !== "annotation" && (kind !== "interface" || methods.some(({ modifiers }) => modifiers.has("static"))),
  );
  if (classes.length === 0) {
    throw badSource(
      `${source.shown} declares no class.`,
      `To implement an interface, pass --implements ${source.shown} to a variant.`,
    );
  }
  return chooseCandidate(classes, source, "class", [
    ({ name }) => `${name}.java` === basename(source.path),
    ({ outer }) => !outer,
  ]);
}

function alsoThrowing(method: Method, thrown: JavaType[], index: TypeIndex): Method {
  const further = thrown.filter((type) => !method.throws.some((declared) => isSubtype(type, declared, index)));
  return { ...method, throws: [...method.throws, ...further] };
}
