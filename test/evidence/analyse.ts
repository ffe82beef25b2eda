// npm run analyse: static analysers and jcstress on the emitted source. "static" or "stress" runs one half.
import { runAnalysers } from "./analysers.js";
import { runJcstress } from "./jcstress.js";

const [only] = process.argv.slice(2);
const passed = [only === "stress" || (await runAnalysers()), only === "static" || (await runJcstress())];
if (passed.includes(false)) process.exitCode = 1;
