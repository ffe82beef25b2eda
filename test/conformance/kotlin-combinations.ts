import { generate } from "../support/library.js";
import { fixture, scratch } from "../support/scratch.js";
import { lintKotlin, testKotlin } from "../toolchains/kotlin.js";
import { named, problems } from "./combinations.js";
import { JAVA_PORT } from "./plain-combinations.js";

export const KOTLIN_CONTRACTS = {
  ...JAVA_PORT,
  "src/main/java/contract/Store.java":
    "package contract; public interface Store<T> { T load(long id); void save(T value); }",
  // No emitted test may make one.
  "src/main/kotlin/contract/Engine.kt": `package contract

import java.time.Duration

class Engine(
    vararg val arguments: Any?,
) {
    init {
        error("made")
    }

    fun shutdown(): Unit = error("closed")

    companion object {
        fun start(wait: Duration) = Engine(wait)
    }
}
`,
};

const CATALOGUE = "src/main/java/library/Catalogue.java";
const SIGNATURES = [
  "suspend fun fetch(id: Long, region: Region = Region.EU, wait: Duration = Duration.ofSeconds(1)): Account?",
  "watch(filter: (suspend Account.(Int) -> Boolean)?, weights: Map<out Number, *>): Flow<Account>",
  "@Throws(IOException::class) operator fun get(index: Int): ByteArray",
  "fun <T> pick(first: T & Any, vararg rest: T): T? where T : Comparable<T>?, T : CharSequence?",
  '@Deprecated("Use fetch") fun never(): Nothing',
  "fun toString(): String",
];

/** Specs that name every kind of type and expression, from the fixture "kotlin-sources". */
export const KOTLIN_SOURCES = [
  { variant: "di", implements: `${CATALOGUE}#Catalogue<Int, List<String>>`, close: true },
  { variant: "lazy", implements: CATALOGUE, params: ["url:String"] },
  { variant: "holder", implements: CATALOGUE, serializable: true },
  { variant: "enum", methods: SIGNATURES.slice(0, 5) },
  { variant: "di", methods: SIGNATURES },
  { variant: "di", framework: "guice", params: ["some:List<Number>", "more:List<Number>"] },
  { variant: "multiton", keyType: "Region", interface: true },
  { variant: "cluster", name: "Logger" },
  {
    variant: "lazy",
    name: "ApplicationConfigurationSettingsCache",
    params: ["connectionString:String"],
    close: true,
    interface: true,
  },
  { variant: "factory", params: ["region:Region", "clock:() -> Long", "wait:kotlin.time.Duration"] },
  {
    variant: "multiton",
    keyType: "Long",
    of: "Wire",
    create: "Wire(openWire(key), retries = 3)",
    close: "hangUp",
    async: true,
  },
  {
    variant: "eager",
    of: "HttpClient",
    create:
      "HttpClient.newBuilder().connectTimeout(java.time.Duration.ofSeconds(5)).version(HttpClient.Version.HTTP_2).build()",
  },
  {
    variant: "lazy",
    of: "java.util.Properties",
    params: ["path:Path"],
    create: "{ val all = Properties(); Files.newBufferedReader(path).use { all.load(it) }; return all }",
  },
  { variant: "holder", of: "StringBuilder", create: 'StringBuilder()\n  .append("a // b")\n  .append(1)' },
  { variant: "di", of: "java.util.concurrent.ConcurrentHashMap<String, List<Number>>", framework: "guice" },
  {
    variant: "async",
    of: "ExecutorService",
    create: "withContext(Dispatchers.Default) { Executors.newCachedThreadPool() }",
    close: "shutdown",
  },
  {
    variant: "lazy",
    create: `import java.net.http.*
import kotlin.time.Duration.Companion.seconds
import kotlin.time.toJavaDuration

// One for all requests.
private val builder = HttpClient.newBuilder()
builder.connectTimeout(2.seconds.toJavaDuration()) // Not too long.
val client = builder.build()`,
  },
  {
    variant: "multiton",
    create: "import java.util.concurrent.Executors as Pools; Pools.newSingleThreadExecutor { Thread(it, key) }",
    close: "instance.shutdown(); instance.awaitTermination(1, TimeUnit.SECONDS)",
  },
  { variant: "scoped", create: "java.io.StringWriter()", close: "buffer.trimToSize" },
].map((spec) => ({ ...spec, lang: "kotlin" }));

/** Generates, compiles, tests and lints each spec in a package of its own. */
export async function checkKotlin(specs) {
  const cwd = scratch({ ...KOTLIN_CONTRACTS, ...fixture("kotlin-sources") });
  // detekt allows no digit in a package's first part.
  await generate(
    specs.map((spec, at) => ({ ...named(spec, at), ...spec, package: `emitted.case${at}` })),
    { cwd },
  );
  const results = (await testKotlin(cwd, { libraries: "tests,testng" })).map((result) => ({
    ...result,
    suite: result.suite.replace("emitted.", ""),
  }));
  const { tests, problems: found } = problems(specs, results);
  return { tests, problems: [...found, ...(await lintKotlin(cwd))] };
}
