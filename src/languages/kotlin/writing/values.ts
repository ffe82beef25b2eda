import { qualifiedName, withReferences } from "../../jvm/type-names.js";
import type { KotlinType } from "../types.js";
import { code } from "./code.js";
import { identifier } from "./identifier.js";

/** The tables go by simple names for Kotlin's own types, and by qualified ones for the rest. */
function nameOf(type: KotlinType): string {
  return type.kind === "class"
    ? qualifiedName(type).replace(/^kotlin\.(collections\.|sequences\.|text\.)?(?=[A-Z])/, "")
    : "";
}

const argumentsOf = (type: KotlinType) => (type.kind === "class" ? type.args.map((arg) => arg.type) : []);

const HARMLESS: Record<string, string> = {
  Unit: "",
  Boolean: "false",
  Byte: "0",
  Short: "0",
  Int: "0",
  Long: "0L",
  Float: "0f",
  Double: "0.0",
  String: '""',
  CharSequence: '""',
  Iterable: "emptyList()",
  Collection: "emptyList()",
  List: "emptyList()",
  Set: "emptySet()",
  Map: "emptyMap()",
  MutableList: "mutableListOf()",
  MutableSet: "mutableSetOf()",
  MutableMap: "mutableMapOf()",
  Sequence: "emptySequence()",
  Array: "emptyArray()",
  ByteArray: "byteArrayOf()",
  IntArray: "intArrayOf()",
  LongArray: "longArrayOf()",
  "kotlin.time.Duration": "#kotlin.time.Duration#.ZERO",
  "kotlinx.coroutines.flow.Flow": "#kotlinx.coroutines.flow.emptyFlow#()",
  "java.math.BigDecimal": "#java.math.BigDecimal#.ZERO",
  "java.math.BigInteger": "#java.math.BigInteger#.ZERO",
  "java.time.Duration": "#java.time.Duration#.ZERO",
  "java.util.Optional": "#java.util.Optional#.empty()",
  "java.util.stream.Stream": "#java.util.stream.Stream#.empty()",
};

/** What a fake returns when the test set nothing, where the type has an empty or zero value. */
export function harmlessValue(type: KotlinType): string | undefined {
  if (type.nullable) return "null";
  // Nothing tells the compiler what a star stands for.
  if (argumentsOf(type).includes(undefined) && !/^(List|Set|Collection|Iterable)$/.test(nameOf(type))) return undefined;
  const value = HARMLESS[nameOf(type)];
  return value && withReferences(argumentsOf(type).includes(undefined) ? value.replace("(", "<#kotlin.Any#>(") : value);
}

const SAMPLES: Record<string, [string, string]> = {
  Boolean: ["true", "false"],
  Byte: ["1.toByte()", "2.toByte()"],
  Short: ["1.toShort()", "2.toShort()"],
  Int: ["1", "2"],
  Long: ["1L", "2L"],
  UInt: ["1u", "2u"],
  ULong: ["1uL", "2uL"],
  Float: ["1f", "2f"],
  Double: ["1.0", "2.0"],
  Char: ["'a'", "'b'"],
  String: ['"sample"', '"other"'],
  CharSequence: ['"sample"', '"other"'],
  Any: ['"sample"', '"other"'],
  "kotlin.reflect.KClass": ["#kotlin.String#::class", "#kotlin.Int#::class"],
  "kotlin.time.Duration": ['#kotlin.time.Duration#.parse("1s")', '#kotlin.time.Duration#.parse("2s")'],
  "java.lang.Class": ["#kotlin.String#::class.java", "#kotlin.Int#::class.java"],
  "java.math.BigDecimal": ["#java.math.BigDecimal#.ONE", "#java.math.BigDecimal#.TEN"],
  "java.math.BigInteger": ["#java.math.BigInteger#.ONE", "#java.math.BigInteger#.TEN"],
  "java.time.Duration": ["#java.time.Duration#.ofSeconds(1)", "#java.time.Duration#.ofSeconds(2)"],
  "java.time.Instant": ["#java.time.Instant#.ofEpochSecond(1)", "#java.time.Instant#.ofEpochSecond(2)"],
  "java.time.LocalDate": ["#java.time.LocalDate#.ofEpochDay(1)", "#java.time.LocalDate#.ofEpochDay(2)"],
  "java.time.ZoneId": ['#java.time.ZoneId#.of("UTC")', '#java.time.ZoneId#.of("Europe/Paris")'],
  "java.util.Locale": ["#java.util.Locale#.ENGLISH", "#java.util.Locale#.FRENCH"],
  "java.util.Currency": ['#java.util.Currency#.getInstance("EUR")', '#java.util.Currency#.getInstance("USD")'],
  "java.util.UUID": ["#java.util.UUID#(0, 1)", "#java.util.UUID#(0, 2)"],
  "java.net.URI": ['#java.net.URI#("urn:sample")', '#java.net.URI#("urn:other")'],
  "java.io.File": ['#java.io.File#("sample")', '#java.io.File#("other")'],
  "java.nio.file.Path": ['#java.nio.file.Paths#.get("sample")', '#java.nio.file.Paths#.get("other")'],
  "java.nio.charset.Charset": ["#kotlin.text.Charsets#.UTF_8", "#kotlin.text.Charsets#.UTF_16"],
};

const BUILDERS: Record<string, (parts: string[]) => string> = {
  Iterable: ([element]) => `listOf(${element})`,
  Collection: ([element]) => `listOf(${element})`,
  List: ([element]) => `listOf(${element})`,
  Set: ([element]) => `setOf(${element})`,
  Map: ([key, value]) => `mapOf(${key} to ${value})`,
  Pair: ([first, second]) => `Pair(${first}, ${second})`,
};

/** Two different values for tests, each equal to itself when evaluated again. `constants` are an enum's. */
export function samplesOf(type: KotlinType, constants: readonly string[] = []): string[] {
  if (constants.length > 0)
    return constants.slice(0, 2).map((name) => `${code({ ...type, nullable: false })}.${identifier(name)}`);
  const args = argumentsOf(type);
  const build = BUILDERS[nameOf(type)];
  if (!build) return args.every((arg) => !arg) ? (SAMPLES[nameOf(type)] ?? []).map(withReferences) : [];
  const parts = args.map((arg) => (arg ? samplesOf(arg) : []));
  return parts.every(({ length }) => length === 2)
    ? [0, 1].map((at) => build(parts.map((part) => part[at] ?? "")))
    : [];
}
