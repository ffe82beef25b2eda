// npm run bench: the command against Node and its peers, and the emitted Java under JMH. "cli" or "jmh" runs one half.
import { cpus } from "node:os";
import { benchCommand } from "./command.js";
import { benchEmitted } from "./jmh.js";

const [only] = process.argv.slice(2);
console.log(`${cpus().length} × ${cpus()[0].model}, ${process.platform}, Node ${process.version}\n`);
if (only !== "jmh") await benchCommand();
if (only !== "cli") await benchEmitted();
