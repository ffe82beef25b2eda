/** The package of a project's `@Nullable`. */
export interface Nullable {
  pkg: string;
  /** It annotates types only, so it stands after a qualifier and before `[]`. */
  isTypeUse?: boolean;
}

interface Library extends Nullable {
  /** The dependency that has it. Without one, only an import shows that the project uses it. */
  dependency?: RegExp;
  /** What module-info.java must require. */
  module?: string;
}

/** The best first. */
const LIBRARIES: readonly Library[] = [
  { pkg: "org.jspecify.annotations", isTypeUse: true, dependency: /^org\.jspecify:jspecify:/m, module: "org.jspecify" },
  {
    pkg: "org.checkerframework.checker.nullness.qual",
    isTypeUse: true,
    dependency: /^org\.checkerframework:checker-qual:/m,
    module: "org.checkerframework.checker.qual",
  },
  { pkg: "androidx.annotation", dependency: /^androidx\.(annotation:annotation|appcompat:appcompat):/m },
  {
    pkg: "org.jetbrains.annotations",
    dependency: /^org\.jetbrains:annotations:/m,
    module: "org.jetbrains.annotations",
  },
  // Earlier versions have no Nullable.
  {
    pkg: "jakarta.annotation",
    dependency: /^jakarta\.annotation:jakarta\.annotation-api:(2\.[1-9]|[3-9])/m,
    module: "jakarta.annotation",
  },
  { pkg: "javax.annotation", dependency: /^com\.google\.code\.findbugs:jsr305:/m, module: "jsr305" },
  // Every Spring project has it, but javac warns of it where JSR 305 is missing.
  { pkg: "org.springframework.lang" },
  { pkg: "org.eclipse.jdt.annotation", isTypeUse: true },
  { pkg: "edu.umd.cs.findbugs.annotations" },
];

/**
 * The annotation that `sources` import; else one that the main code's `dependencies` have, if the module (whose
 * `required` modules are given, where there is one) can read it.
 */
export function nullableOf(
  sources: readonly string[],
  dependencies: string,
  required: ReadonlySet<string> | undefined,
): Nullable | undefined {
  const imported = sources.flatMap((source) =>
    Array.from(source.matchAll(/(?:^import |@)([\w.]+)\.(?:Null|Non[nN]ull|NotNull)\w*/gm), ([, pkg]) => pkg),
  );
  return (
    imported.map((name) => LIBRARIES.find(({ pkg }) => pkg === name)).find(Boolean) ??
    LIBRARIES.find(({ dependency, module = "" }) => dependency?.test(dependencies) && (required?.has(module) ?? true))
  );
}
