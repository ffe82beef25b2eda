import { fileURLToPath } from "node:url";

/** One line of JSON for each of Jasmine's tests, as node-reporter.mjs prints them. */
export default class {
  specDone({ filename, description, status, failedExpectations }) {
    const file = filename.startsWith("file:") ? fileURLToPath(filename) : filename;
    console.log(JSON.stringify({ file, name: description, status, detail: failedExpectations[0]?.message }));
  }
}
