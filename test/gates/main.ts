// npm run gates [name…]: real projects must stay green. It prints the table for docs/evidence.md.
import { runGate } from "./gates.js";
import { KOTLIN_GATES } from "./kotlin.js";
import { MAVEN_GATES } from "./maven.js";
import { NPM_GATES } from "./npm.js";
import { OTHER_BUILDS } from "./other-builds.js";
import { VERIFIED_GATES } from "./verified.js";

const GATES = [...NPM_GATES, ...MAVEN_GATES, ...OTHER_BUILDS, ...KOTLIN_GATES, ...VERIFIED_GATES];

const names = process.argv.slice(2);
const unknown = names.find((name) => !GATES.some((gate) => gate.name === name));
if (unknown) {
  console.error(`There is no gate "${unknown}". There are: ${GATES.map(({ name }) => name).join(", ")}.`);
  process.exit(2);
}

const rows = [];
for (const gate of GATES.filter(({ name }) => names.length === 0 || names.includes(name))) {
  console.error(`${gate.name}…`);
  const checks = gate.checks.map((command) => `\`${command}\``).join(", ");
  const cells = await runGate(gate).then(
    ({ generations, before, after }) => [generations, gate.countTests ? after - before : "no runner", "green"],
    ({ message }) => {
      console.error(message);
      process.exitCode = 1;
      return ["", "", "FAILED"];
    },
  );
  rows.push([gate.title, checks, ...cells]);
}

const head = ["Project", "Its checks", "Generations", "New tests that passed", "Result"];
for (const row of [head, head.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
