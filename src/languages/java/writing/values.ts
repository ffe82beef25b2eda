import { withReferences } from "../../jvm/type-names.js";
import { boxed, erased, identity, type JavaType } from "../types.js";
import { wellKnownPackage } from "../well-known.js";
import { code } from "./code.js";

/** The simple name of a well-known JDK type, which is what the tables go by. Empty for any other. */
function nameOf(type: JavaType): string {
  const box = boxed(type);
  return box.kind === "class" && wellKnownPackage(box.name) === box.pkg ? box.name : "";
}

function lookUp<T>(table: Record<string, T>, type: JavaType): T | undefined {
  return table[nameOf(type)];
}

const EMPTY_LIST = "#java.util.Collections#.emptyList()";

const HARMLESS: Record<string, string> = {
  Void: "null",
  Boolean: "false",
  Byte: "(byte) 0",
  Short: "(short) 0",
  Integer: "0",
  Long: "0L",
  Float: "0f",
  Double: "0d",
  Character: "'\\0'",
  String: '""',
  CharSequence: '""',
  BigDecimal: "#java.math.BigDecimal#.ZERO",
  BigInteger: "#java.math.BigInteger#.ZERO",
  Duration: "#java.time.Duration#.ZERO",
  Optional: "#java.util.Optional#.empty()",
  OptionalInt: "#java.util.OptionalInt#.empty()",
  OptionalLong: "#java.util.OptionalLong#.empty()",
  OptionalDouble: "#java.util.OptionalDouble#.empty()",
  Iterable: EMPTY_LIST,
  Collection: EMPTY_LIST,
  List: EMPTY_LIST,
  Set: "#java.util.Collections#.emptySet()",
  Map: "#java.util.Collections#.emptyMap()",
  Iterator: "#java.util.Collections#.emptyIterator()",
  Stream: "#java.util.stream.Stream#.empty()",
};

/** What a fake returns when the test set nothing, where the type has an empty or zero value. */
export function harmlessValue(type: JavaType): string | undefined {
  if (type.kind === "array") {
    const isReifiable = identity(erased(type)) === identity(type);
    return isReifiable ? `new ${code(type).replace("[]", "[0]")}` : undefined;
  }
  const [result] =
    type.kind === "class" && /^(CompletableFuture|CompletionStage|Future)$/.test(nameOf(type)) ? type.args : [];
  const value = result ? harmlessValue(result) : lookUp(HARMLESS, type);
  if (value === undefined) return undefined;
  return withReferences(result ? `#java.util.concurrent.CompletableFuture#.completedFuture(${value})` : value);
}

const SAMPLES: Record<string, [string, string]> = {
  Boolean: ["true", "false"],
  Byte: ["(byte) 1", "(byte) 2"],
  Short: ["(short) 1", "(short) 2"],
  Integer: ["1", "2"],
  Long: ["1L", "2L"],
  Float: ["1f", "2f"],
  Double: ["1d", "2d"],
  Character: ["'a'", "'b'"],
  String: ['"sample"', '"other"'],
  CharSequence: ['"sample"', '"other"'],
  Object: ['"sample"', '"other"'],
  Class: ["#java.lang.String#.class", "#java.lang.Integer#.class"],
  BigDecimal: ["#java.math.BigDecimal#.ONE", "#java.math.BigDecimal#.TEN"],
  BigInteger: ["#java.math.BigInteger#.ONE", "#java.math.BigInteger#.TEN"],
  Duration: ["#java.time.Duration#.ofSeconds(1)", "#java.time.Duration#.ofSeconds(2)"],
  Instant: ["#java.time.Instant#.ofEpochSecond(1)", "#java.time.Instant#.ofEpochSecond(2)"],
  LocalDate: ["#java.time.LocalDate#.ofEpochDay(1)", "#java.time.LocalDate#.ofEpochDay(2)"],
  ZoneId: ['#java.time.ZoneId#.of("UTC")', '#java.time.ZoneId#.of("Europe/Paris")'],
  Locale: ["#java.util.Locale#.ENGLISH", "#java.util.Locale#.FRENCH"],
  Currency: ['#java.util.Currency#.getInstance("EUR")', '#java.util.Currency#.getInstance("USD")'],
  UUID: ["new #java.util.UUID#(0, 1)", "new #java.util.UUID#(0, 2)"],
  URI: ['#java.net.URI#.create("urn:sample")', '#java.net.URI#.create("urn:other")'],
  File: ['new #java.io.File#("sample")', 'new #java.io.File#("other")'],
  Path: ['#java.nio.file.Paths#.get("sample")', '#java.nio.file.Paths#.get("other")'],
  Charset: ["#java.nio.charset.StandardCharsets#.UTF_8", "#java.nio.charset.StandardCharsets#.UTF_16"],
};

const SINGLETONS: Record<string, string> = {
  List: "#java.util.Collections#.singletonList",
  Collection: "#java.util.Collections#.singletonList",
  Set: "#java.util.Collections#.singleton",
  Map: "#java.util.Collections#.singletonMap",
};

/** Two different values for tests, each equal to itself when evaluated again. */
export function samplesOf(type: JavaType): [string, string] | undefined {
  const args = type.kind === "class" ? type.args : [];
  const singleton = lookUp(SINGLETONS, type);
  if (singleton) {
    const parts = args.map(samplesOf);
    if (parts.length === 0 || parts.includes(undefined)) return undefined;
    const sample = (at: 0 | 1) => `${withReferences(singleton)}(${parts.map((part) => part?.[at]).join(", ")})`;
    return [sample(0), sample(1)];
  }
  const pair = args.every((arg) => identity(arg) === "?") ? lookUp(SAMPLES, type) : undefined;
  return pair && [withReferences(pair[0]), withReferences(pair[1])];
}
