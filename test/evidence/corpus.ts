// npm run corpus [part…]: --implements and wrap, pointed at code that nobody here wrote.
import { clientsCorpus } from "./corpus-clients.js";
import { jarsCorpus } from "./corpus-jars.js";
import { javaCorpus } from "./corpus-java.js";
import { typescriptCorpus } from "./corpus-typescript.js";

// The JDK's part comes after the jars', since it changes JAVA_HOME.
const PARTS = { jars: jarsCorpus, java: javaCorpus, clients: clientsCorpus, typescript: typescriptCorpus };
const asked = process.argv.slice(2);
if (!asked.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`Usage: npm run corpus [${Object.keys(PARTS).join(" | ")}]…`);
  process.exit(2);
}
const results = [];
for (const [name, part] of Object.entries(PARTS))
  if (asked.length === 0 || asked.includes(name)) results.push(...(await part()));

for (const { label, inputs, refused, broken, mustCompile } of results) {
  const compiled = inputs - refused.length - broken.length;
  const share = compiled / inputs;
  console.log(
    `${label}: ${inputs} inputs, ${compiled} compile (${(share * 100).toFixed(1)}%), ${refused.length} refused, ${broken.length} broken`,
  );
  for (const line of [
    ...broken.map((each) => `broken: ${each}`),
    ...(process.env.VERBOSE ? refused.map((each) => `refused: ${each}`) : []),
  ]) {
    console.log(`  ${line}`);
  }
  if (broken.length > 0 || !(share >= mustCompile)) process.exitCode = 1;
}
