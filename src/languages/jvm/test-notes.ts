import type { Spec } from "../../model/spec.js";
import type { JvmProject } from "./detect.js";

/** A test would break a build that has no JUnit, unless the user asks for one by name. */
export function runsTests({ testFramework }: Spec, { testing }: JvmProject): boolean {
  return testFramework !== undefined || !testing.certainlyLacksJUnit;
}

/** What keeps the build from compiling or running the new tests. */
export function testNotes(spec: Spec, project: JvmProject, junit4: boolean): string[] {
  const { build, testing } = project;
  const { junit, other } = testing;
  const found = other ? `${other} is not supported` : "Found no test framework";
  if (!runsTests(spec, project)) return [`${found}, so wrote no test. To get one, add this to ${build?.addJUnit}`];

  const obstacle = junit4 ? [] : (build?.jupiterObstacle?.note ?? []);
  if (junit && ((junit.major === 4) === junit4 || junit.both)) return [obstacle].flat();
  const add = `add ${junit4 ? "junit:junit" : "org.junit.jupiter:junit-jupiter"} as a test dependency`;
  if (spec.testFramework) return build ? [`To run the tests, ${add}.`, obstacle].flat() : [];
  return [`${found}, so assumed JUnit 5: ${add}, or pass --test-framework or --no-tests.`];
}
