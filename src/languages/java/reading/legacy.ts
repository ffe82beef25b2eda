import { basename } from "node:path";
import { badSource } from "../../../model/errors.js";
import type { Legacy } from "../../../model/shape.js";
import type { SourceChoice, Spec } from "../../../model/spec.js";
import { qualifiedName } from "../../jvm/type-names.js";
import { chooseCandidate } from "../../shared/candidates.js";
import { argumentsNote, type LeftOut, leftOutNotes, narrowed } from "../../shared/wrapping.js";
import type { Receiver } from "../description.js";
import {
  describeMethod,
  isDeprecated,
  type JavaType,
  type Method,
  type Parameter,
  partsOf,
  signatureKey,
} from "../types.js";
import { type Accessor, chooseAccessor, waysInto } from "./accessors.js";
import { allDeclarations, type Declaration } from "./declarations.js";
import { type Hierarchy, hierarchyOf, isObjectMethod, isSubtype } from "./inheritance.js";
import { type TypeIndex, typeOf } from "./type-index.js";

export interface ReadLegacy extends Legacy {
  accessorParameters: Parameter[];
  methods: { method: Method; receiver: Receiver }[];
  notes: string[];
}

const isStatic = ({ modifiers }: Method) => modifiers.has("static");

/** Reads the singleton or static class that `wrap` names, as code in `pkg` sees it. */
export function readLegacy(source: SourceChoice, spec: Spec, pkg: string, index: TypeIndex): ReadLegacy {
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

  const own = hierarchyOf(declaration, new Map(), index);
  const ways = waysInto(declaration, isReachable, index).filter(
    ({ type, parameters }) =>
      (qualifiedName(type) === qualifiedName(self) && parameters.length === 0) ||
      !index.hiddenFrom(pkg, [type, ...parameters.map((each) => each.type)].flatMap(partsOf)),
  );
  const accessor = chooseAccessor(ways, spec.accessor, declaration, own.types, index);
  const viaAccessor = accessor ? (hierarchyBehind(accessor, declaration, index) ?? own) : own;
  const offered = new Set(viaAccessor.methods.filter((each) => !isStatic(each)).map(signatureKey));
  const leftOut: LeftOut[] = [
    ...unlisted(declaration, own, viaAccessor, accessor, index),
    ...own.methods
      .filter((method) => !isStatic(method) && method.modifiers.has("public") && !offered.has(signatureKey(method)))
      // With type arguments put in, a signature differs from the one that it came from.
      .filter(() => viaAccessor.declarations[0] !== declaration)
      .map((method) => ({ member: describeMethod(method), reason: "the accessor's type does not have it" })),
  ];
  const isAccessor = ({ name, returns }: Method) =>
    accessor?.isCall && name === accessor.name && returns.kind === "class" && own.types.has(qualifiedName(returns));
  const reasonAgainst = (method: Method): string | undefined => {
    const parts = partsOf(method);
    const hidden = index.hiddenFrom(pkg, parts);
    if (!isVisible(method.modifiers)) return "it is not public";
    if (!isStatic(method) && !accessor) return "nothing hands out an instance to call it on";
    if (isStatic(method) && method.name === "main") return "it is the program's entry point";
    if (isStatic(method) && isAccessor(method)) return "it hands out an instance, as the accessor does";
    if (isStatic(method) && offered.has(signatureKey(method))) return "the instance has a method of the same signature";
    if (/^(clone|finalize)$/.test(method.name) && method.parameters.length === 0) return "every object has it";
    if (isDeprecated(method) && !declaration.methods.some(({ name }) => name === method.name))
      return "it is inherited and deprecated";
    if (hidden) return "its signature uses a type that is not visible";
    // It may be a nested type that the class inherits or is given, which only the class can name so.
    const isPartlyUnknown = own.missing.length + viaAccessor.missing.length > 0 || declaration.unread?.length;
    if (isPartlyUnknown && parts.some((part) => part.kind === "class" && part.isAssumed))
      return "its signature uses a type that cannot be found";
    const variable = parts.find(
      (part) => part.kind === "variable" && !method.typeParameters.some(({ name }) => name === part.name),
    );
    return variable && "its signature uses the class's own type parameter";
  };

  const methods: ReadLegacy["methods"] = [];
  for (const method of [...viaAccessor.methods.filter((each) => !isStatic(each)), ...own.methods.filter(isStatic)]) {
    if (isStatic(method) && describeMethod(method) === accessor?.label) continue;
    const reason = reasonAgainst(method);
    if (reason) leftOut.push({ member: describeMethod(method), reason });
    else if (isStatic(method) || !accessor) methods.push({ method, receiver: { owner: self } });
    else
      methods.push({
        method: alsoThrowing(method, accessor.throws, index),
        receiver: { owner: self, accessor },
      });
  }

  if (methods.length === 0) {
    throw badSource(
      [`${declaration.name} has no method to wrap.`, ...leftOutNotes(leftOut).slice(0, 5)].join("\n"),
      "wrap needs public static methods, or one shared instance: a static accessor, a static field or a single enum constant. --accessor <name> picks one.",
    );
  }
  const narrow = narrowed(methods, ({ method }) => describeMethod(method), leftOut, declaration.name, spec);
  const accessorParameters = narrow.kept.some(({ receiver }) => receiver.accessor) ? (accessor?.parameters ?? []) : [];
  return {
    name: declaration.name.replace(/.*\./, ""),
    runtimeName: qualifiedName({ pkg: self.pkg, name: self.name.replaceAll(".", "$") }),
    offered: narrow.offered,
    accessorParameters,
    methods: narrow.kept,
    notes: [
      ...narrow.notes,
      ...(!accessor && ways.some(({ name }) => name === "getInstance")
        ? [
            `${declaration.name}.getInstance seems to make a new one each time. If it shares them, pass --accessor getInstance.`,
          ]
        : []),
      ...(accessorParameters.length > 0 ? [argumentsNote(`${declaration.name}.${accessor?.label}`)] : []),
    ],
  };
}

/** The members of the type that the accessor declares, where that is not the class itself as it is written. */
function hierarchyBehind({ type, label }: Accessor, owner: Declaration, index: TypeIndex): Hierarchy | undefined {
  if (qualifiedName(type) === qualifiedName(typeOf(owner)) && type.args.length === 0) return undefined;
  const exposed = index.find(type);
  if (!exposed) {
    throw badSource(
      `${owner.name}.${label} gives a ${type.onDemand ? type.name : qualifiedName(type)}, which cannot be found.`,
      `${index.adviceOn(type)}.`,
    );
  }
  // A wildcard, or a variable of the accessor's, is no type that an interface could name.
  const bindings = exposed.typeParameters.flatMap(({ name }, at) => {
    const arg = type.args[at];
    return arg && arg.kind !== "wildcard" ? [[name, arg] as const] : [];
  });
  return hierarchyOf(exposed, new Map(bindings), index);
}

/** What the class has besides the methods that were read, each with the reason why it is not wrapped. */
function unlisted(
  declaration: Declaration,
  own: Hierarchy,
  viaAccessor: Hierarchy,
  accessor: Accessor | undefined,
  index: TypeIndex,
): LeftOut[] {
  const all = [...new Set([...own.declarations, ...viaAccessor.declarations])];
  const superclasses = own.declarations.filter(
    (each) => each !== declaration && each.kind === "class" && each.unit.folder !== undefined,
  );
  const written = new Set(declaration.methods.map(describeMethod));
  const because = (reason: string, members: string[]) => members.map((member) => ({ member, reason }));
  return [
    ...[...own.missing, ...viaAccessor.missing].map((type) => ({
      member: `what it inherits from ${type.onDemand ? type.name : qualifiedName(type)}`,
      reason: `it cannot be found. ${index.adviceOn(type)}`,
    })),
    ...because(
      "it is not in the source",
      all.flatMap(({ unread = [] }) => unread.map((name) => `what Lombok's @${name} generates`)),
    ),
    ...because(
      "it is a field",
      [declaration, ...superclasses]
        .flatMap(({ fields }) => fields)
        .filter(({ name, modifiers }) => !modifiers.has("private") && name !== accessor?.name)
        .map(({ name }) => name),
    ),
    ...because(
      "it is a superclass's static method",
      superclasses
        .flatMap(({ methods }) => methods.filter((method) => isStatic(method) && method.modifiers.has("public")))
        .map(describeMethod)
        .filter((label) => !written.has(label)),
    ),
    ...because(
      "every object has it",
      declaration.methods
        .filter((method) => isObjectMethod(index.resolveMethod(method, declaration)))
        .map(describeMethod),
    ),
  ];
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
