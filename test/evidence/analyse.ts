// npm run analyse: static analysers and jcstress on the emitted source. "static" or "stress" runs one half,
// and "stress <pattern>" the races whose names match.
import { runAnalysers } from "./analysers.js";
import { runJcstress } from "./jcstress.js";

const [only, pattern] = process.argv.slice(2);
const passed = [only === "stress" || (await runAnalysers()), only === "static" || (await runJcstress(pattern))];
if (passed.includes(false)) process.exitCode = 1;
