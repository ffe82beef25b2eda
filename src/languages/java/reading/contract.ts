import { basename } from "node:path";
import { badSource } from "../../../model/errors.js";
import type { SourceChoice, Spec } from "../../../model/spec.js";
import { counted, listed } from "../../../text/wording.js";
import { qualifiedName } from "../../jvm/type-names.js";
import { chooseCandidate } from "../../shared/candidates.js";
import type { JavaContract } from "../description.js";
import {
  type ClassType,
  classType,
  type JavaType,
  type Method,
  mapType,
  mentions,
  OBJECT,
  partsOf,
  shortName,
  substituting,
} from "../types.js";
import { allDeclarations, type Declaration } from "./declarations.js";
import { hierarchyOf } from "./inheritance.js";
import { type TypeIndex, typeOf } from "./type-index.js";

/** Types that meet the usual bounds which mention their own variable, such as `T extends Comparable<T>`. */
const STAND_INS: [type: string, bounds: string[]][] = [
  ["java.lang.String", ["Comparable", "CharSequence", "Serializable", "Object"]],
  ["java.lang.Long", ["Comparable", "Number", "Serializable", "Object"]],
  ["java.util.concurrent.TimeUnit", ["Comparable", "Enum", "Serializable", "Object"]],
];

export interface ReadContract {
  contract: JavaContract;
  /** All of its instance methods. Those with no body must be implemented. */
  methods: Method[];
  /** Those with a body that a fake can override. The JDK's are conveniences over the others, and are left alone. */
  defaults: Method[];
  /** The qualified names of the interface and all that it extends. */
  supertypes: ReadonlySet<string>;
  inheritedTypes: string[];
  notes: string[];
}

/** Reads the interface that `--implements` names, for code in `pkg`. `given` are the type arguments after its name. */
export function readContract(
  source: SourceChoice,
  given: JavaType[] | undefined,
  spec: Spec,
  pkg: string,
  index: TypeIndex,
): ReadContract {
  const declaration = chooseInterface(source, index);
  const { name, typeParameters } = declaration;
  if (declaration.modifiers.has("sealed")) {
    throw badSource(
      `${name} is sealed, so only the classes that it permits may implement it.`,
      "Implement one of its non-sealed subinterfaces, or remove the seal.",
    );
  }

  if (given && (given.length !== typeParameters.length || given.some(({ kind }) => kind === "wildcard"))) {
    throw badSource(
      `${name} takes ${counted(typeParameters.length, "type argument")}, and no wildcard.`,
      howToGiveArguments(source, declaration),
    );
  }
  const isOneClass = spec.variant.options.includes("interface");
  const self: ClassType | undefined = isOneClass ? { kind: "class", pkg, name: spec.name, args: [] } : undefined;
  const type = { ...typeOf(declaration), args: given ?? defaultArguments(source, declaration, self, index) };
  const hierarchy = hierarchyOf(
    declaration,
    new Map(typeParameters.map((parameter, at) => [parameter.name, type.args[at] as JavaType])),
    index,
  );

  const [missing] = hierarchy.missing;
  if (missing) {
    throw badSource(
      `${name} extends ${missing.onDemand ? missing.name : qualifiedName(missing)}, which cannot be found.`,
      `${index.adviceOn(missing)}. Or give the methods with --method in place of --implements.`,
    );
  }
  const methods = hierarchy.methods.filter(({ modifiers }) => !modifiers.has("static"));
  const hidden = index.hiddenFrom(pkg, [type, ...methods.filter(({ body }) => body === undefined)].flatMap(partsOf));
  if (hidden) {
    throw badSource(
      `${qualifiedName(hidden)} is not visible from ${pkg ? `the package ${pkg}` : "the default package"}.`,
      `Make it public, or pass --package ${hidden.pkg || '""'}.`,
    );
  }

  return {
    contract: {
      type,
      serializable: hierarchy.types.has("java.io.Serializable"),
      cloneable: hierarchy.types.has("java.lang.Cloneable"),
    },
    methods,
    defaults: methods.filter(
      (method) =>
        method.body !== undefined && !hierarchy.fromJdk.has(method) && !index.hiddenFrom(pkg, partsOf(method)),
    ),
    supertypes: hierarchy.types,
    inheritedTypes: index.memberTypes(declaration).map((member) => member.name.replace(/.*\./, "")),
    notes: [
      ...(given || type.args.length === 0
        ? []
        : [`${name} is generic, so assumed ${shortName(type)}. ${howToGiveArguments(source, declaration)}`]),
      ...deadlockNotes(hierarchy.declarations, spec),
    ],
  };
}

function chooseInterface(source: SourceChoice, index: TypeIndex): Declaration {
  const interfaces = allDeclarations(index.read(source.path, source.shown).types).filter(
    ({ kind }) => kind === "interface",
  );
  if (interfaces.length === 0) {
    throw badSource(
      `${source.shown} declares no interface.`,
      `To put a class behind one, run "singleton-gen wrap ${source.shown}".`,
    );
  }
  return chooseCandidate(interfaces, source, "interface", [
    ({ name }) => `${name}.java` === basename(source.path),
    ({ outer }) => !outer,
  ]);
}

function howToGiveArguments({ shown }: SourceChoice, { name, typeParameters }: Declaration): string {
  const args = typeParameters.length > 0 ? `<${typeParameters.map((parameter) => parameter.name).join(", ")}>` : "";
  return `To choose, pass --implements "${shown}#${name}${args}"${args && " with real types"}.`;
}

/** One instance has one type, so each type parameter is fixed: to its bound, where that is a type. */
function defaultArguments(
  source: SourceChoice,
  declaration: Declaration,
  self: ClassType | undefined,
  index: TypeIndex,
): JavaType[] {
  const bindings = new Map<string, JavaType>();
  const open = () => declaration.typeParameters.filter(({ name }) => !bindings.has(name));
  const boundsOf = (name: string) =>
    (declaration.typeParameters.find((parameter) => parameter.name === name)?.bounds ?? []).map((bound) =>
      mapType(index.resolveType(bound, declaration), substituting(bindings)),
    );

  for (let [next] = open(); next; [next] = open()) {
    const free = open().find(
      ({ name }) => boundsOf(name).length < 2 && !boundsOf(name).some((bound) => mentions(bound, open())),
    );
    if (free) {
      bindings.set(free.name, boundsOf(free.name)[0] ?? OBJECT);
      continue;
    }
    const bounds = boundsOf(next.name).map((bound) => (bound.kind === "class" ? bound.name : ""));
    const [standIn] = STAND_INS.find(([, met]) => bounds.every((bound) => met.includes(bound))) ?? [];
    const type = standIn ? classType(standIn) : bounds.join() === declaration.name ? self : undefined;
    if (!type) {
      throw badSource(
        `no type is known to meet the bounds of ${next.name} in ${declaration.name}.`,
        howToGiveArguments(source, declaration),
      );
    }
    bindings.set(next.name, type);
  }
  return declaration.typeParameters.map(({ name }) => bindings.get(name) ?? OBJECT);
}

/** An interface and its class that set each other up can deadlock, when two threads start from the two ends. */
function deadlockNotes(interfaces: Declaration[], spec: Spec): string[] {
  const emitted = spec.variant.files(spec).flatMap(({ role, name }) => (role === "source" ? name : []));
  // The JVM sets these up along with any class that implements them.
  const initialized = interfaces.filter(({ methods }) =>
    methods.some(({ body, modifiers }) => body !== undefined && !modifiers.has("static")),
  );
  const fields = initialized.flatMap(({ name: owner, fields }) =>
    fields
      .filter(({ initializer }) => initializer.split(/[^\p{ID_Continue}$]+/u).some((word) => emitted.includes(word)))
      .map(({ name }) => `${owner}.${name}`),
  );
  if (fields.length === 0) return [];
  return [
    `The interface has a default method, and ${listed(fields, "and")} ${fields.length > 1 ? "ask" : "asks"} for the new class: two threads that first use them at once can deadlock. Hand it out from a static method, not a field.`,
  ];
}

export function serializationNotes({ contract }: ReadContract, { variant, serializable }: Spec): string[] {
  if (!contract.serializable || serializable || !variant.options.includes("serializable")) return [];
  return [
    "The interface is Serializable, so deserializing would make a second instance; --serializable prevents that.",
  ];
}
