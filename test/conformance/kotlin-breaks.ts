// Realistic ways to break emitted Kotlin, in the form that breaks.ts describes. Some take a second edit.

const lazy = { variant: "lazy" };
const closing = { ...lazy, close: true };
const awaiting = { variant: "async" };
const keys = { variant: "multiton" };
const noLock = [/synchronized\(lock\) \{/, "run {"];
const cluster = { variant: "cluster" };

export const KOTLIN_BREAKS = [
  ["expiry unchecked", cluster, "OnWaking", " && it.endsAt - clock() > 0", ""],
  ["term not closed", cluster, "closesTheInstance", "attempt { held.instance.close() }", ""],
  ["lease kept on stop", cluster, "HandsOver", "lease.giveUp(held.token)", ""],
  ["lock removed", lazy, "concurrentCallers", ...noLock],
  ["second check removed", lazy, "concurrentCallers", "instance ?: run {", "run {"],
  ["@Volatile removed", lazy, "isPublishedSafely", "@Volatile", ""],
  ["constructor made public", lazy, "cannotBeConstructed", " private constructor()", ""],
  ["made eager", lazy, "isNotBuiltBeforeFirstUse", "Widget? = null", "Widget? = Widget()"],
  ["locks on the companion", lazy, "lockingWhatCallers", "synchronized(lock)", "synchronized(this)"],
  ["failure kept", lazy, "failedConstruction", /(?<!var )building = false/, "building = instance == null"],
  ["re-entry unchecked", lazy, "constructorThatAsks", /check\(!building\).*/, ""],
  ["readResolve removed", { ...lazy, serializable: true }, "deserializingYields", "fun readResolve", "fun unused"],
  ["disposed instance kept", closing, "racingDisposals", "instance.also { instance = null }", "instance"],
  ["disposal takes no lock", closing, "disposingDuringTheBuild", "built = synchronized(lock)", "built = run"],
  ["holder made eager", { variant: "holder" }, "initialisingTheClass", "companion object {", "$& val early = Widget()"],
  [
    "eager made replaceable",
    { variant: "eager", of: "contract.Engine" },
    "isBuiltWhen",
    "val instance",
    "var instance",
  ],
  ["second enum constant", { variant: "enum" }, "hasOneConstant", "INSTANCE,", "INSTANCE, OTHER,"],
  ["second init() accepted", { variant: "configured" }, "secondInitThrows", "instance == null && ", ""],
  [
    "set-up runs in its caller",
    awaiting,
    "cancellingTheCaller",
    "scope.async",
    "CoroutineScope(caller).async",
    "val shared =",
    "val caller = kotlin.coroutines.coroutineContext; $&",
  ],
  ["set-up not shared", awaiting, "concurrentCallersShare", /started \?: /g, ""],
  ["failed set-up kept", awaiting, "failedSetUpIsNotKept", /get\(\) = field.*/, ""],
  ["closing can be cancelled", awaiting, "disposingDuringTheSetUp", "withContext(NonCancellable)", "run"],
  [
    "old set-up replaces a newer",
    { variant: "configured", async: true, close: true },
    "disposingDuringTheSetUp",
    "if (started === builder) ",
    "",
  ],
  ["failed key kept", { ...keys, async: true }, "failedSetUpIsNotKept", /\?\.takeUnless.*/, ""],
  ["key's lock removed", keys, "concurrentCallers", ...noLock],
  [
    "cycle unchecked",
    keys,
    "cycleIsAnError",
    /check\(this !in path\).*/,
    "check(path.size < 9)",
    "generateSequence(needed) { it.needs }",
    "$&.take(9)",
  ],
  [
    "one failed closing stops the rest",
    { ...keys, close: true },
    "oneFailedClosing",
    /runCatching \{ (.*) \}\.exceptionOrNull\(\)/,
    "$1.let { Error().takeIf { false } }",
  ],
  ["remove() does nothing", { variant: "scoped" }, "removingGives", "current.remove()", "Unit"],
  ["closes oldest first", { variant: "registry" }, "closingGoesNewestFirst", ".asReversed()", ""],
  ["duplicate key accepted", { variant: "registry" }, "duplicateKey", "putIfAbsent", "getOrDefault"],
  [
    "products not locked",
    { variant: "factory" },
    "concurrentCallers",
    "lazy(build)",
    "lazy(LazyThreadSafetyMode.NONE, build)",
  ],
  ["oldest override wins", { variant: "di" }, "overridesNest", "peekFirst", "peekLast"],
];
