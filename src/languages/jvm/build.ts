export interface JUnit {
  major: number;
  /** JUnit 4 before 4.13. */
  lacksAssertThrows?: boolean;
  /** JUnit 4 is there beside a newer one. */
  both?: boolean;
}

/** How one JVM language keeps its sources. */
export interface SourceKind {
  /** The folder below `src/main` and `src/test`, which is also its name in a Gradle source set. */
  folder: string;
  /** The names of the files that declare types. */
  file: RegExp;
}

/** What one Maven module's or Gradle project's build files say. */
export interface Build {
  tool: "Maven" | "Gradle";
  root: string;
  sourceRoot?: string | undefined;
  testRoot?: string | undefined;
  release?: string | undefined;
  group?: string | undefined;
  /** One `group:artifact:version` a line; any part may be empty. */
  dependencies: string;
  /** Those of them that the main code compiles against. */
  mainDependencies: string;
  isAndroid?: boolean;
  /** The folders of the modules that it lists. */
  modules: string[];
  /** It compiles nothing itself. */
  onlyAggregates: boolean;
  /** The build files that could not be understood. */
  broken: string[];
  testCommand(testClass: string): string;
  commandFolder: string;
}

export function junitIn(dependencies: string): JUnit | undefined {
  const legacy = /^junit:junit:(?!3)(.*)$/m.exec(dependencies);
  const lacksAssertThrows = /^4\.(\d|1[0-2])\b/.test(legacy?.[1] ?? "");
  // Before 2.2, Spring Boot's test starter brought JUnit 4.12.
  const isOldBoot = /^org\.springframework\.boot:[^:]*:(1\.|2\.[01]\.)/m.test(dependencies);
  if (isOldBoot && /starter-test/.test(dependencies) && !/junit-jupiter/.test(dependencies))
    return { major: 4, lacksAssertThrows: true };
  if (/junit-jupiter|spring-boot-starter-(\S+-)?test:|quarkus-junit|micronaut-test-junit5/.test(dependencies)) {
    const major = /^org\.junit(\.jupiter)?:[^:]*:6\./m.test(dependencies) ? 6 : 5;
    return { major, both: legacy !== null, lacksAssertThrows };
  }
  return legacy ? { major: 4, lacksAssertThrows } : undefined;
}

export function otherTestsIn(dependencies: string): string | undefined {
  if (/testng/i.test(dependencies)) return "TestNG";
  if (/spock-core/.test(dependencies)) return "Spock";
  return /^junit:junit:3/m.test(dependencies) ? "JUnit 3" : undefined;
}

/** Spring before 5.2, which is Spring Boot before 2.2. */
export function hasOldSpring(dependencies: string): boolean {
  return /^org\.springframework(:[^:]*:([1-4]\.|5\.[01]\.)|\.boot:[^:]*:(1\.|2\.[01]\.))/m.test(dependencies);
}

/** `1.8` is Java 8. */
export function releaseNumber(written: string | undefined): string | undefined {
  return /^(?:1[._])?(\d+)$/.exec(written ?? "")?.[1];
}
