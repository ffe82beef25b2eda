// The JDK types that a signature may name without a package, and that need no javap to be placed.

const BY_PACKAGE: Record<string, string> = {
  "java.lang": `AbstractMethodError Appendable ArithmeticException ArrayIndexOutOfBoundsException ArrayStoreException
    AssertionError AutoCloseable Boolean BootstrapMethodError Byte CharSequence Character Class ClassCastException
    ClassFormatError ClassLoader ClassNotFoundException ClassValue CloneNotSupportedException Cloneable Comparable
    Deprecated Double Enum Error Exception ExceptionInInitializerError Float FunctionalInterface IllegalAccessException
    IllegalArgumentException IllegalCallerException IllegalMonitorStateException IllegalStateException
    IllegalThreadStateException IndexOutOfBoundsException InheritableThreadLocal InstantiationException Integer
    InternalError InterruptedException Iterable LinkageError Long Math Module ModuleLayer NegativeArraySizeException
    NoClassDefFoundError NoSuchFieldException NoSuchMethodException NullPointerException Number NumberFormatException
    Object OutOfMemoryError Override Package Process ProcessBuilder ProcessHandle Readable Record
    ReflectiveOperationException Runnable Runtime RuntimeException SafeVarargs ScopedValue SecurityException
    SecurityManager Short StackOverflowError StackTraceElement StackWalker String StringBuffer StringBuilder
    StringIndexOutOfBoundsException SuppressWarnings System Thread ThreadGroup ThreadLocal Throwable
    TypeNotPresentException UnsupportedOperationException Void`,
  "java.io": `BufferedReader BufferedWriter Closeable File FileNotFoundException IOException InputStream OutputStream
    PrintStream PrintWriter Reader Serializable UncheckedIOException Writer`,
  "java.math": "BigDecimal BigInteger",
  "java.net": "InetAddress InetSocketAddress Socket URI URISyntaxException URL",
  "java.nio": "ByteBuffer",
  "java.nio.charset": "Charset",
  "java.nio.file": "Path",
  "java.sql": "Connection ResultSet SQLException",
  "java.time": `Clock DayOfWeek Duration Instant LocalDate LocalDateTime LocalTime Month OffsetDateTime Period Year
    YearMonth ZoneId ZoneOffset ZonedDateTime`,
  "java.util": `ArrayList Collection Comparator Currency Date Deque EnumMap EnumSet HashMap HashSet Iterator LinkedHashMap
    LinkedHashSet LinkedList List Locale Map NavigableMap NavigableSet NoSuchElementException Optional OptionalDouble
    OptionalInt OptionalLong Properties Queue Random Set SortedMap SortedSet TimeZone TreeMap TreeSet UUID`,
  "java.util.concurrent": `BlockingQueue Callable CompletableFuture CompletionStage ConcurrentHashMap ConcurrentMap
    ExecutionException Executor ExecutorService Future ScheduledExecutorService TimeUnit TimeoutException`,
  "java.util.concurrent.atomic": "AtomicBoolean AtomicInteger AtomicLong AtomicReference",
  "java.util.function": `BiConsumer BiFunction BiPredicate BinaryOperator BooleanSupplier Consumer Function IntFunction
    IntSupplier LongSupplier Predicate Supplier ToIntFunction UnaryOperator`,
  "java.util.regex": "Pattern",
  "java.util.stream": "Collector DoubleStream IntStream LongStream Stream",
  "javax.sql": "DataSource",
};

const PACKAGES = new Map(
  Object.entries(BY_PACKAGE).flatMap(([pkg, names]) => names.split(/\s+/).map((name) => [name, pkg])),
);

export function wellKnownPackage(simpleName: string): string | undefined {
  return PACKAGES.get(simpleName);
}

const ENUMS = ["DayOfWeek", "Month", "TimeUnit"];

/** Asking the JDK about a type takes a third of a second, and most of the well-known ones need not be asked about. */
export function mayBeEnum({ pkg, name, args }: { pkg: string | undefined; name: string; args: unknown[] }): boolean {
  return args.length === 0 && (wellKnownPackage(name) !== pkg || ENUMS.includes(name));
}

/** Where the JDK's other everyday classes are. */
export const USUAL_PACKAGES = [
  ...Object.keys(BY_PACKAGE),
  "java.net.http",
  "java.security",
  "java.text",
  "java.time.format",
  "java.util.logging",
];
