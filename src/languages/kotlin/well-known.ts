// What a signature or expression may name without a package, beside the JDK's types.

const BY_PACKAGE: Record<string, string> = {
  kotlin: `Any Array AssertionError AutoCloseable Boolean BooleanArray Byte ByteArray Char CharArray CharSequence Cloneable
    Comparable Comparator Deprecated DeprecationLevel Double DoubleArray Enum Error Exception Float FloatArray
    IllegalArgumentException IllegalStateException Int IntArray Lazy Long LongArray NoSuchElementException Nothing Number
    OptIn Pair ReplaceWith Result RuntimeException Short ShortArray String Suppress Throwable Triple UByte UInt ULong
    UShort Unit UnsupportedOperationException`,
  "kotlin.collections": `ArrayDeque ArrayList Collection HashMap HashSet Iterable Iterator LinkedHashMap LinkedHashSet List
    ListIterator Map MutableCollection MutableIterable MutableIterator MutableList MutableListIterator MutableMap
    MutableSet Set`,
  "kotlin.jvm": "JvmOverloads JvmSuppressWildcards Synchronized Throws",
  "kotlin.ranges": "CharRange ClosedRange IntRange LongRange",
  "kotlin.sequences": "Sequence",
  "kotlin.text": "Appendable Charsets MatchResult Regex RegexOption StringBuilder",
  "kotlin.coroutines": "CoroutineContext",
  "kotlin.reflect": "KClass KType",
  "kotlinx.coroutines": `CompletableDeferred CoroutineDispatcher CoroutineScope Deferred Dispatchers Job SupervisorJob
    coroutineScope delay withContext withTimeout`,
  "kotlinx.coroutines.channels": "Channel ReceiveChannel SendChannel",
  "kotlinx.coroutines.flow": "Flow MutableSharedFlow MutableStateFlow SharedFlow StateFlow",
  "android.app": "Application",
  "android.content": "Context SharedPreferences",
  "androidx.room": "Room RoomDatabase",
};

const PACKAGES = new Map(
  Object.entries(BY_PACKAGE).flatMap(([pkg, names]) => names.split(/\s+/).map((name) => [name, pkg])),
);

export function kotlinPackageOf(simpleName: string): string | undefined {
  return PACKAGES.get(simpleName);
}

/** Whether the package is of Kotlin's own libraries. */
export function isKotlins(pkg: string): boolean {
  return /^kotlinx?(\.|$)/.test(pkg);
}

export function isImportedByDefault(pkg: string): boolean {
  return /^(kotlin(\.(annotation|collections|comparisons|io|jvm|ranges|sequences|text))?|java\.lang)$/.test(pkg);
}

const RENAMED: Record<string, string> = { Object: "Any", Integer: "Int", Character: "Char" };
const MAPPED =
  /^java\.(?:lang\.(Object|Integer|Character|Boolean|Byte|Short|Long|Float|Double|String|CharSequence|Number|Throwable|Comparable|Enum|Cloneable|Iterable|\w*Exception|Error|StringBuilder)|util\.(Collection|List|Set|Map(?:\.Entry)?|Iterator|ListIterator|Comparator|ArrayList|(?:Linked)?Hash(?:Map|Set)))$/;

/** The type that Kotlin has in place of one of the JDK's. */
export function kotlinNameFor(qualified: string): string {
  const [, inLang, inUtil] = MAPPED.exec(qualified) ?? [];
  const name = RENAMED[inLang ?? ""] ?? inLang ?? inUtil ?? "";
  const pkg = kotlinPackageOf(name.replace(".Entry", ""));
  return pkg ? `${pkg}.${name}` : qualified;
}

const ARITIES: [RegExp, number][] = [
  [/^(Array|ArrayDeque|ArrayList|Class|KClass|Comparable|Comparator|Enum|Lazy|Result|Sequence|Deferred|\w*Flow)$/, 1],
  [/^((Mutable)?(Collection|Iterable|Iterator|List|ListIterator|Set)|(Linked)?HashSet)$/, 1],
  [/^(Pair|(Mutable|Hash|LinkedHash)?Map|Map\.Entry)$/, 2],
  [/^Triple$/, 3],
];

/** How many type arguments one of Kotlin's own types takes. */
export function arityOf(name: string): number {
  return ARITIES.find(([pattern]) => pattern.test(name))?.[1] ?? 0;
}
