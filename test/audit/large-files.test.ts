import { expect, it } from "vitest";
import { audit } from "../support/library.js";
import { scratch } from "../support/scratch.js";
import { filesOf, PROBES, samplesOf } from "./samples.js";

/** Makes the file so large that a text filter decides whether it is parsed, and leaves its lines where they are. */
function padded(source) {
  const idle = Array.from(
    { length: 100 },
    (_, at) => `/** ${"Döc 𝄞 { ".repeat(20)}*/ int idle${at}() { return ${at}; }`,
  );
  return `${source}\nclass Padding {\n${idle.join("\n")}\n}\n`;
}

it("finds the same in a Java file, however much else is in it", async () => {
  const samples = ["broken", "sound"].flatMap((kind) => samplesOf(kind, "java"));
  const auditOf = (all) => audit([], { cwd: scratch({ ...PROBES, ...filesOf(all) }) });
  const small = await auditOf(samples);

  expect(small.findings.length).toBeGreaterThan(20);
  expect(await auditOf(samples.map((sample) => ({ ...sample, source: padded(sample.source) })))).toEqual(small);
});
