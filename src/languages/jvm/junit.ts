import type { Disk } from "../../model/disk.js";
import type { Build, SourceKind } from "./build.js";

/** The version that we suggest: the newest line that runs on Java 8. */
export const JUPITER = "5.13.4";

interface JUnit {
  major: number;
  /** JUnit 4 before 4.13. */
  lacksAssertThrows?: boolean;
  /** JUnit 4 is there beside a newer one. */
  both?: boolean;
}

export interface Testing {
  /** The one to write for. */
  framework: "junit5" | "junit4" | "testng" | undefined;
  junit: JUnit | undefined;
  hasTestNg: boolean;
  /** A test framework that we cannot write for. */
  other: string | undefined;
  /** Everything that could bring JUnit was read, and none does. */
  certainlyLacksJUnit: boolean;
}

/** Test libraries that are known to come without JUnit. */
const WITHOUT_JUNIT =
  /testng|spock|assertj|hamcrest|mockito-core|lombok|slf4j|logback|jspecify|h2database|junit:junit:3/;

/** What we wrote may have rested on a guess, and so shows nothing. */
const OURS =
  /SingletonChecks|\b(everyCallReturnsTheSameInstance|eachKeyHasOneInstance|concurrentCallersGetOneInstance)/;

/** Whether a dependency that is not JUnit may bring it: any unknown one for tests, or one that is named for them. */
export function mayBringJUnit(forTests: readonly string[], all: readonly string[]): boolean {
  return [...forTests, ...all.filter((each) => /test|junit|^:|::/i.test(each))].some(
    (each) => !WITHOUT_JUNIT.test(each),
  );
}

export function testingOf(build: Build | undefined, testRoot: string, kind: SourceKind, disk: Disk): Testing {
  const { dependencies = "", jupiterObstacle } = build ?? {};
  const declared = junitIn(dependencies);
  const declaresTestNg = /^org\.testng:testng:|:kotlin-test-testng:/m.test(dependencies);
  const isPlain = declared && !declaresTestNg && (declared.major === 4 || !jupiterObstacle);
  const imported = isPlain ? "" : testImports(testRoot, kind, disk);
  const inUse = junitIn(imported);
  let junit = declared ?? inUse;
  // Where the build may not run JUnit 5, the one that it does run is the better choice.
  if (declared?.both && (jupiterObstacle?.isCertain || inUse?.major === 4)) junit = { ...declared, major: 4 };
  else if (jupiterObstacle?.isCertain && inUse?.major === 4) junit = inUse;
  // Spock 1 runs on JUnit 4, and brings it.
  else if (/:spock-core:[01]\./.test(dependencies)) junit ??= { major: 4, lacksAssertThrows: true };

  const usesTestNg = imported.includes("testng");
  const hasTestNg = declaresTestNg || usesTestNg;
  // Surefire runs JUnit 5 if that is there, and else TestNG.
  const isJupiter = (each: JUnit | undefined) => each !== undefined && each.major > 4;
  const favoursJUnit = usesTestNg ? isJupiter(inUse) : inUse !== undefined || isJupiter(junit);
  const runs = build?.runs ?? (favoursJUnit ? "junit" : "testng");
  const ofJUnit = junit && (junit.major === 4 ? "junit4" : "junit5");
  const framework = hasTestNg && (runs === "testng" || !junit) ? "testng" : ofJUnit;
  return {
    framework,
    junit,
    hasTestNg,
    other: otherTestsIn(dependencies),
    certainlyLacksJUnit: !framework && build !== undefined && !build.mayHideJUnit && build.broken.length === 0,
  };
}

function junitIn(declared: string): JUnit | undefined {
  const dependencies = declared
    .replace(/^.*:kotlin-test-junit5:.*/m, "org.junit.jupiter:junit-jupiter-api:")
    .replace(/^.*:kotlin-test-junit:.*/m, "junit:junit:");
  const legacy = /^junit:junit:(?!3)(.*)$/m.exec(dependencies);
  // Tests for an unknown version must do without what 4.13 added.
  const lacksAssertThrows = !/^4\.13/.test(legacy?.[1] ?? "");
  // Before 2.2, Spring Boot's test starter brought JUnit 4.12.
  const isOldBoot = /^org\.springframework\.boot:[^:]*:(1\.|2\.[01]\.)/m.test(dependencies);
  if (isOldBoot && /starter-test/.test(dependencies) && !/junit-jupiter/.test(dependencies))
    return { major: 4, lacksAssertThrows };
  if (/junit-jupiter|spring-boot-starter-(\S+-)?test:|quarkus-junit|micronaut-test-junit5/.test(dependencies)) {
    const isSix = /^org\.(junit(\.jupiter)?:[^:]*:6|springframework\.boot:[^:]*:4)\./m.test(dependencies);
    return { major: isSix ? 6 : 5, both: legacy !== null, lacksAssertThrows };
  }
  return legacy || /junit-vintage-engine/.test(dependencies) ? { major: 4, lacksAssertThrows } : undefined;
}

function otherTestsIn(dependencies: string): string | undefined {
  if (/spock-core/.test(dependencies)) return "Spock";
  return /^junit:junit:3/m.test(dependencies) ? "JUnit 3" : undefined;
}

/** The test frameworks that existing tests import, in the form of dependencies. */
function testImports(testRoot: string, kind: SourceKind, disk: Disk): string {
  const sources = disk
    .sample(testRoot, kind.file, { enough: 24, maxFolders: 24 })
    .map((file) => disk.text(file) ?? "")
    .filter((source) => !OURS.test(source));
  const imports = (pattern: RegExp) => sources.some((source) => pattern.test(source));
  return [
    imports(/^import (static )?org\.junit\.jupiter\./m) && "org.junit.jupiter:junit-jupiter:",
    imports(/^import (static )?org\.junit\.[A-Z*]/m) && "junit:junit:",
    imports(/^import (static )?org\.testng\./m) && "org.testng:testng:",
  ]
    .filter(Boolean)
    .join("\n");
}
