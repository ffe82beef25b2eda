// Preloaded into the command, to make the disk fail or a signal arrive at an exact moment.
// FAULT is "<what>@<n>": at the nth change to the disk, <what> happens. It is an error code or a signal.
const fs = require("node:fs");

// Only the changes to the project count.
process.env.NODE_DISABLE_COMPILE_CACHE = "1";

const [what, at] = process.env.FAULT.split("@");
let changes = 0;

for (const name of ["mkdirSync", "writeFileSync", "chmodSync", "linkSync", "renameSync"]) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (name === "linkSync" && process.env.NO_LINKS) throw Object.assign(new Error("no links"), { code: "EPERM" });
    if (++changes !== Number(at)) return real(...args);
    fs.writeSync(2, "(fault)\n");
    if (what.startsWith("SIG")) {
      if (name === "writeFileSync" && what === "SIGKILL") real(args[0], args[1].slice(0, 20));
      process.kill(process.pid, what);
      return real(...args);
    }
    if (name === "writeFileSync") real(args[0], args[1].slice(0, 20));
    throw Object.assign(new Error(what), { code: what });
  };
}
