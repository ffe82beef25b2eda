import { filesOf } from "../support/library.js";
import { run } from "../support/process.js";
import { edited, fixture, scratch } from "../support/scratch.js";
import { compileWithProcessors } from "../toolchains/java.js";

const RACES = [
  "LazyDoubleChecked",
  "LazySynchronized",
  "LazyLock",
  "Configured",
  "Multiton",
  "Registry",
  "Provider",
  "Dispose",
  "DisposeKey",
  "PlainLazy",
  "PlainConfigured",
  "PlainMultiton",
  "PlainThrowingMultiton",
  "PlainDispose",
  "PlainDisposeKey",
  "Control",
];

const generate = [
  { variant: "lazy", name: "Checked" },
  { variant: "lazy", name: "Synced", locking: "synchronized" },
  { variant: "lazy", name: "Locked", locking: "lock" },
  { variant: "lazy", name: "Unsynchronised" },
  { variant: "configured", name: "Settings" },
  { variant: "multiton", name: "PerKey" },
  { variant: "lazy", name: "Closable", of: "stress.Port", close: true },
  { variant: "multiton", name: "ClosablePerKey", of: "stress.Port", create: "new Port()", close: true },
  { variant: "registry", name: "Services" },
  { variant: "di", name: "Clock" },
  ...[
    { variant: "lazy", name: "PlainPort" },
    { variant: "configured", name: "PlainSettings" },
    { variant: "multiton", name: "PlainPerKey" },
    { variant: "multiton", name: "PlainLockedPerKey", throws: ["IllegalStateException"] },
  ].map((spec) => ({ ...spec, plain: true, of: "stress.Port", create: "new Port()", close: true })),
];

/** The emitted code, with a plain field that the constructor sets. The control also loses its synchronisation. */
async function sources() {
  const files = await filesOf({ defaults: { lang: "java", package: "stress", tests: false }, generate });
  for (const [path, content] of Object.entries(files)) {
    files[path] = content
      .replace("// Set up the instance here.\n    }", "value = 42;\n    }\n    int value;")
      .replace("// Implement the methods here.", "int value = 42;");
  }
  const control = "src/main/java/stress/Unsynchronised.java";
  files[control] = edited(
    edited(files[control], /synchronized \(LOCK\) |volatile /g, ""),
    "if (constructing)",
    "if (false)",
  );
  return { ...files, ...fixture("jcstress") };
}

/** Passes when only the control has a forbidden outcome. `pattern` picks races by name. */
export async function runJcstress(pattern = "") {
  const races = RACES.filter((race) => new RegExp(pattern).test(race));
  const cwd = scratch(await sources());
  const classes = await compileWithProcessors(cwd, "jcstress");
  const oneStateAtATime = ["-strideSize", "1", "-strideCount", "1"];
  const args = [
    "-cp",
    classes,
    "org.openjdk.jcstress.Main",
    "-v",
    "-m",
    "quick",
    "-sc",
    "false",
    "-iters",
    "3",
    "-time",
    "500",
  ];
  const { output } = await run("java", [...args, ...oneStateAtATime, "-t", `Races.(${races.join("|")})$`], { cwd });
  const report = output.slice(output.lastIndexOf("RUN RESULTS"));

  return races
    .map((race) => {
      const table =
        new RegExp(
          String.raw`stress\.Races\.${race}\s+Results across all configurations:\s+RESULT.*\n((?:.+\n)+)`,
        ).exec(report)?.[1] ?? "";
      const samples = (verdict) =>
        Array.from(table.matchAll(new RegExp(String.raw`([\d,]+) +\S+% +${verdict}`, "g"))).reduce(
          (sum, [, count]) => sum + Number(count.replaceAll(",", "")),
          0,
        );
      const [acceptable, forbidden] = [samples("Acceptable"), samples("Forbidden")];
      const hasError = new RegExp(String.raw`\[(VM )?ERROR\] stress\.Races\.${race}\b`).test(report);
      console.log(
        `jcstress ${race}: ${acceptable + forbidden} races, ${forbidden} forbidden${hasError ? ", and an error" : ""}`,
      );
      return !hasError && acceptable > 0 && forbidden > 0 === (race === "Control");
    })
    .every(Boolean);
}
