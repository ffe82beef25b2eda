// npm run corpus: --implements and wrap, pointed at code that nobody here wrote. "java" or "typescript" runs one half.
import { javaCorpus } from "./corpus-java.js";
import { typescriptCorpus } from "./corpus-typescript.js";

const [only] = process.argv.slice(2);
const results = [
  ...(only === "typescript" ? [] : await javaCorpus()),
  ...(only === "java" ? [] : await typescriptCorpus()),
];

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
