import type { TestFramework } from "../../model/public-types.js";
import type { Spec } from "../../model/spec.js";
import type { JvmProject } from "./detect.js";
import type { Testing } from "./junit.js";

const LIBRARIES: Partial<Record<TestFramework, string>> = {
  junit5: "org.junit.jupiter:junit-jupiter",
  junit4: "junit:junit",
  testng: "org.testng:testng",
};
const VINTAGE = "org.junit.vintage:junit-vintage-engine";
const TESTNG_ENGINE = "org.junit.support:testng-engine";

/** A test would break a build that has no framework for it, unless the user asks for one by name. */
export function runsTests({ testFramework }: Spec, { testing }: JvmProject): boolean {
  return testFramework !== undefined || !testing.certainlyLacksJUnit;
}

/** What keeps the build from compiling or running the new tests. */
export function testNotes(spec: Spec, project: JvmProject, wanted: TestFramework): string[] {
  const { build, testing } = project;
  const { junit, other, framework } = testing;
  const found = other ? `${other} is not supported` : "Found no test framework";
  if (other === "JUnit 3" && !framework && !spec.testFramework) {
    const wrote = runsTests(spec, project) ? "so assumed JUnit 5" : "so wrote no test";
    return [`${found}, ${wrote}. Raise junit:junit to 4.13.2, which runs your tests too, and generate again.`];
  }
  if (!runsTests(spec, project)) return [`${found}, so wrote no test. To get one, add this to ${build?.addJUnit}`];

  const obstacle = { junit5: build?.jupiterObstacle?.note, testng: build?.testNgObstacle }[wanted as string];
  const has =
    wanted === "testng" ? testing.hasTestNg : junit && ((junit.major === 4) === (wanted === "junit4") || junit.both);
  const add = `add ${LIBRARIES[wanted]} as a test dependency`;
  const notes = has
    ? [obstacle]
    : spec.testFramework
      ? build
        ? [`To run the tests, ${add}.`, obstacle]
        : []
      : [`${found}, so assumed JUnit 5: ${add}, or pass --test-framework or --no-tests.`];
  const given = notes.filter((note) => note !== undefined);
  return given.length > 0 ? [...given, ...keepingOthers(wanted, testing, build?.dependencies ?? "")] : [];
}

/** A build runs one framework, and passes over the tests of any other in silence. JUnit 5's platform can run them all. */
function keepingOthers(wanted: TestFramework, { junit, other, hasTestNg }: Testing, dependencies: string): string[] {
  const hasOld = junit?.major === 4 || junit?.both || other === "JUnit 3";
  const present = [junit && junit.major > 4 && "junit5", hasOld && "junit4", hasTestNg && "testng"];
  if (!present.some((each) => each && each !== wanted)) return [];
  const all = [wanted, ...present];
  const engines = [all.includes("junit4") && VINTAGE, all.includes("testng") && TESTNG_ENGINE].filter(
    (engine) => engine && !dependencies.includes(engine),
  );
  return engines.length > 0
    ? [
        `The build would then run only one framework's tests. To keep the others running, run them all on the JUnit Platform, with ${engines.join(" and ")}.`,
      ]
    : [];
}
