import { badSource } from "../../../model/errors.js";
import type { SourceChoice, Spec } from "../../../model/spec.js";
import { capitalized } from "../../../text/case.js";
import { readContract, serializationNotes } from "../../java/reading/contract.js";
import type { TypeIndex } from "../../java/reading/type-index.js";
import { type Annotation, isDeprecated, type JavaType, type Method } from "../../java/types.js";
import { qualifiedName } from "../../jvm/type-names.js";
import type { KotlinDescription } from "../description.js";
import { KEYWORDS } from "../project/sources.js";
import {
  ANY,
  type ClassType,
  classType,
  identity,
  type KotlinType,
  type Projection,
  type Signature,
  UNIT,
} from "../types.js";
import { arityOf, isKotlins, kotlinNameFor } from "../well-known.js";
import type { Reader } from "./held.js";

/** The package of the types that stand in for Kotlin's type arguments while the Java is read. */
const ARGUMENTS = "kotlin.arguments";
/** Kotlin's types whose last parameter is declared `out`, so that saying it again is a warning. */
const COVARIANT = /^(Collection|Iterable|Iterator|List|ListIterator|Set|Map|Map\.Entry)$/;
/** The interfaces that Kotlin replaces by its own, with other members. */
const REPLACED = ["java.util.Collection", "java.util.Map", "java.util.Map.Entry", "java.lang.CharSequence"];

export interface JavaContract {
  contract: NonNullable<KotlinDescription["contract"]>;
  /** Those that must be implemented. */
  signatures: Signature[];
  defaults: Signature[];
  notes: string[];
}

/**
 * Reads a Java interface as Kotlin sees it. A platform type is taken not to be null unless it is `@Nullable`, and a
 * collection to be read-only.
 */
export function readJavaContract(
  source: SourceChoice,
  spec: Spec,
  pkg: string,
  index: TypeIndex,
  reader: Reader,
): JavaContract {
  const [written] = /<.*/s.exec(source.type ?? "") ?? [];
  const given = written
    ? (reader.snippets.type({ text: `Any${written}`, flag: "--implements" }) as ClassType).args
    : undefined;
  const read = readContract(source, given?.map(standInFor), spec, pkg, index);
  const { contract, defaults } = read;
  const methods = read.methods.filter(({ body }) => body === undefined);
  if (REPLACED.some((name) => read.supertypes.has(name))) {
    throw badSource(
      `${contract.type.name} extends a collection or CharSequence, whose members Kotlin renames.`,
      "Pass --lang java, or give the functions with --method.",
    );
  }

  const map = new Mapping(given ?? [], reader);
  const key = ({ name, parameters }: Signature) =>
    `${name}(${parameters.map(({ type, vararg }) => identity(type) + vararg)})`;
  // One function of an Int overrides both `put(int)` and `put(Integer)`, and Kotlin allows no second.
  const signatures = new Map(methods.map((method) => map.signature(method)).map((each) => [key(each), each]));
  return {
    contract: { ...contract, type: map.type(contract.type) as ClassType },
    signatures: [...signatures.values()],
    defaults: defaults.map((method) => map.signature(method)).filter((each) => !signatures.has(key(each))),
    notes: [...read.notes, ...serializationNotes(read, spec)].map((note) =>
      note.replace(/(?<=[<,] ?)Object(?=[>,])/g, "Any"),
    ),
  };
}

function standInFor({ type, variance }: Projection, at: number): JavaType {
  return type && !variance
    ? { kind: "class", pkg: ARGUMENTS, name: `T${at}`, args: [] }
    : { kind: "wildcard", relation: "extends", bound: undefined };
}

class Mapping {
  private readonly given: Projection[];
  private readonly reader: Reader;

  constructor(given: Projection[], reader: Reader) {
    this.given = given;
    this.reader = reader;
  }

  signature(method: Method): Signature {
    const annotated = (type: JavaType, annotations: Annotation[], takesNull = false): KotlinType => {
      const isNullable = annotations.some((each) => /(^|\.)(Nullable|CheckForNull)$/.test(each.type.name));
      const mapped = this.type(type);
      return type.kind !== "primitive" && (isNullable || takesNull) ? { ...mapped, nullable: true } : mapped;
    };
    const returns = annotated(method.returns, method.annotations);
    const isOperator = /^(equals|compareTo)$/.test(method.name) && method.parameters.length === 1;
    return {
      name: method.name,
      annotations: isDeprecated(method) ? [["@", classType("kotlin.Deprecated"), '("Deprecated in Java")']] : [],
      modifiers: [],
      typeParameters: method.typeParameters.map(({ name, bounds }) => ({
        name,
        bounds: bounds.map((each) => this.type(each)),
      })),
      parameters: method.parameters.map(({ name, type, varargs, annotations }) => ({
        name: isOperator ? "other" : KEYWORDS.has(name) ? `${name}Value` : name,
        type: annotated(
          varargs && type.kind === "array" ? type.element : type,
          annotations,
          isOperator && method.name === "equals",
        ),
        vararg: varargs,
      })),
      // Java's Iterable is Kotlin's MutableIterable.
      returns:
        method.name === "iterator" && returns.kind === "class" && returns.name === "Iterator"
          ? { ...returns, name: "MutableIterator" }
          : returns,
    };
  }

  type(type: JavaType): KotlinType {
    if (type.kind === "variable") return { kind: "variable", name: type.name };
    if (type.kind === "wildcard") return type.bound ? this.type(type.bound) : ANY;
    if (type.kind === "array") {
      const { element } = type;
      return element.kind === "primitive"
        ? classType(`kotlin.${capitalized(element.name)}Array`)
        : classType("kotlin.Array", this.type(element));
    }
    if (type.kind !== "class") return type.name === "void" ? UNIT : classType(`kotlin.${capitalized(type.name)}`);
    if (type.pkg === ARGUMENTS) return this.given[Number(type.name.slice(1))]?.type ?? ANY;

    const java = { pkg: type.pkg ?? "", name: type.name, onDemand: type.onDemand };
    const renamed = kotlinNameFor(qualifiedName(java));
    const named = renamed === qualifiedName(java) ? java : classType(renamed);
    const isReadOnly = named.pkg === "kotlin.collections" && COVARIANT.test(named.name);
    const takesIn = type.args.some((arg) => arg.kind === "wildcard" && arg.bound && arg.relation === "super");
    const args = type.args.map((arg, at): Projection => {
      if (arg.kind !== "wildcard") return { type: this.type(arg) };
      if (!arg.bound) return {};
      const isDeclared =
        arg.relation === "super"
          ? renamed === "kotlin.Comparable"
          : isReadOnly && !takesIn && (named.name !== "Map" || at === 1);
      return { variance: isDeclared ? undefined : arg.relation === "super" ? "in" : "out", type: this.type(arg.bound) };
    });
    return {
      ...named,
      kind: "class",
      // It has no other value.
      nullable: renamed === "java.lang.Void",
      name: isReadOnly && takesIn ? named.name.replace(/^|(?<=\.)/g, "Mutable") : named.name,
      args: args.length > 0 ? args : Array.from({ length: this.arity(named) }, () => ({})),
    };
  }

  /** Kotlin has no raw types. */
  private arity(type: Pick<ClassType, "pkg" | "name">): number {
    if (isKotlins(type.pkg) || type.pkg === "java.lang") return arityOf(type.name);
    return /^java\.(time|io|math|net|nio|sql)/.test(type.pkg)
      ? 0
      : (this.reader.names.known(type)?.typeParameters.length ?? 0);
  }
}
