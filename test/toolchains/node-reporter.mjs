/** One line of JSON for each test that node:test ran. */
export default async function* report(events) {
  for await (const { type, data } of events) {
    if ((type !== "test:pass" && type !== "test:fail") || data.details.type === "suite") continue;
    const status = type === "test:fail" ? "failed" : data.skip ? "skipped" : "passed";
    yield `${JSON.stringify({ file: data.file.replace("file://", ""), name: data.name, status, detail: data.details.error?.message })}\n`;
  }
}
