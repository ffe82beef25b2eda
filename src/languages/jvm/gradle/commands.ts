import type { Disk } from "../../../model/disk.js";
import { shownPath } from "../../../project/paths.js";
import { shellWord } from "../../../text/shell.js";
import { type Commands, type Formatter, JUDGES_ALL } from "../build.js";
import { wrapperCommand } from "../wrapper.js";
import type { GradleProject } from "./projects.js";
import { blocks } from "./script.js";

/** A project, with the code that sets it up and the plugins that this applies. */
export interface Configured extends GradleProject {
  code: string;
  plugins: string;
}

export interface GradleSetup {
  own: Configured;
  root: Configured;
  hasSubprojects: boolean;
  testTask: string;
  isMultiplatform: boolean;
  /** Spotless's name for the language. */
  language: string;
}

const COVERAGE = "jacocoTestCoverageVerification";
/** The tasks of the plugins that check, for a build whose `check` would test on every platform. */
const CHECKS = {
  "ktlint:": "ktlintCheck",
  "kotlinter:": "lintKotlin",
  "detekt:": "detekt",
  "spotless:": "spotlessCheck",
};

export function gradleCommands(setup: GradleSetup, disk: Disk): Commands {
  const { own, root, hasSubprojects, testTask, isMultiplatform, language } = setup;
  const gradle = wrapperCommand("gradlew", root.folder, disk) ?? "gradle";
  // A bare name runs in the subprojects too, where a filter that matches nothing fails.
  const run = ({ path, folder }: GradleProject, ...tasks: string[]) =>
    path === undefined
      ? [gradle, "-p", shellWord(shownPath(root.folder, folder)), ...tasks].join(" ")
      : [gradle, ...tasks.map((task) => shellWord(hasSubprojects ? `${path}:${task}` : task))].join(" ");
  // Leaving out the tests leaves out their compilation too. Android has a task for each variant.
  const compileTests = /^test./.test(testTask)
    ? testTask.replace(/^test(.*)/, (_, variant) => `compile${variant}${variant.endsWith("HostTest") ? "" : "Sources"}`)
    : `${testTask}Classes`;
  const checks = Object.entries(CHECKS).flatMap(([plugin, task]) => (own.plugins.includes(plugin) ? task : []));

  const formatsLanguage = ({ code, plugins }: Configured) => {
    const settings = blocks(code, String.raw`(?:\bspotless|SpotlessExtension\b[^{}\n]*)`);
    const isSetUpUnseen = settings.length === 0 && plugins.includes("spotless:");
    return isSetUpUnseen || settings.some((body) => blocks(body, `\\b${language}`).length > 0);
  };
  // These two may be applied once, at the root, for the files of every project.
  const spotless = [own, root].find(formatsLanguage);
  const google = [own, root].find(({ plugins }) => /sherter\.google-java-format:/.test(plugins));
  const formatters: (Formatter | false | undefined)[] = [
    spotless && { id: "spotless", command: () => run(spotless, "spotlessApply") },
    language === "java" &&
      /^io\.spring\.javaformat:/m.test(own.plugins) && { id: "spring", command: () => run(own, "format") },
    language === "kotlin" &&
      /ktlint:/.test(own.plugins) && { id: "ktlint", command: () => run(own, "ktlintFormat"), isAlsoChecked: true },
    language === "kotlin" &&
      /kotlinter:/.test(own.plugins) && {
        id: "kotlinter",
        command: () => run(own, "formatKotlin"),
        isAlsoChecked: true,
      },
    language === "kotlin" &&
      /ktfmt[\w.]*:/.test(own.plugins) && { id: "ktfmt", command: () => run(own, "ktfmtFormat") },
    language === "java" &&
      google && {
        id: "google",
        command: (paths) =>
          `${run(google, "googleJavaFormat")} -DgoogleJavaFormat.include=${shellWord(paths.map((path) => shownPath(google.folder, path)).join(","))}`,
      },
  ];
  const hasThreshold = testTask === "test" && /\bviolationRules\b/.test(own.code) && own.code.includes(COVERAGE);
  return {
    folder: root.folder,
    hasThreshold,
    test: (classes) =>
      hasThreshold || JUDGES_ALL.test(own.code)
        ? run(own, testTask, ...(hasThreshold ? [COVERAGE] : []))
        : [run(own, testTask), ...classes.map((name) => `--tests ${shellWord(name)}`)].join(" "),
    check: isMultiplatform
      ? run(own, compileTests, ...checks)
      : `${run(own, compileTests, "check")} -x test${hasThreshold ? ` -x ${COVERAGE}` : ""}`,
    formatters: formatters.flatMap((each) => each || []),
  };
}
