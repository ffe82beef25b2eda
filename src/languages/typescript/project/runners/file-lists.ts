// The runners that are given lists of files and folders: node:test, Mocha, Jasmine, and Angular's command.
import { join, resolve } from "node:path";
import { settingsOf } from "../../../../project/config-values.js";
import { isInside } from "../../../../project/paths.js";
import { strings } from "../../../../text/data.js";
import type { AngularTarget } from "../angular.js";
import { CONFIG_NAMES } from "../tests.js";
import { anyOf, firstGiven, flag, globsFrom, type Launch, operands, type Selection } from "./selection.js";

const NODE_DEFAULTS = ["**/*[._-]test", "**/test-*", "**/test", "**/test/**/*"].map((stem) => `${stem}.?(c|m)[jt]s`);

/**
 * A script's operands. The shell expands one that is not quoted, reading `**` as one folder, and hands it on as it is
 * only when nothing matches. So a new file must not change which of the two happens, or other tests would drop out.
 */
function ofOperands(launch: Launch, expand: (operand: string) => Selection): Selection[] {
  return (launch.script?.operands ?? []).map(({ text, isQuoted }) => {
    const byRunner = expand(text);
    if (isQuoted || !text.includes("**")) return byRunner;
    const byShell = expand(text.replaceAll("**", "*"));
    const sources = launch.existing.flatMap((path) => [path, path.replace(/ts$/, "js")]);
    if (sources.some(byShell.takes)) return { ...byShell, hints: [...byShell.hints, ...byRunner.hints] };
    if (!sources.some(byRunner.takes)) return byRunner;
    return { ...byRunner, takes: (path) => byRunner.takes(path) && !byShell.takes(path) };
  });
}

const isFolderName = (operand: string) => !/[*?{]|\.\w+$/.test(operand);

export function nodeSelection(launch: Launch): Selection {
  const usual = globsFrom(launch.folder, NODE_DEFAULTS, launch);
  const given = ofOperands(launch, (operand) => {
    if (!isFolderName(operand)) return globsFrom(launch.folder, [operand], launch);
    const folder = resolve(launch.folder, operand);
    return { takes: (path) => isInside(folder, path) && usual.takes(path), hints: [folder] };
  });
  return given.length > 0 ? anyOf(given) : { ...usual, hints: [] };
}

export async function mochaSelection(launch: Launch): Promise<Selection> {
  const { folder, script, disk } = launch;
  const [named] = flag(launch, "config");
  const file = named ? resolve(folder, named) : disk.find(disk.upFrom(folder), CONFIG_NAMES.mocha);
  const layers = [file && (await launch.read(file)), disk.json(join(folder, "package.json"))?.mocha].map(settingsOf);
  const setting = (...keys: string[]) => [
    ...flag(launch, ...keys),
    ...layers.flatMap((layer) => keys.flatMap((key) => strings(layer[key]))),
  ];
  const usual = ["js", "cjs", "mjs", ...(script?.lead.at(-1) === "ts-mocha" ? ["ts"] : [])];
  const extensions = firstGiven(
    setting("extension").flatMap((list) => list.split(",")),
    usual,
  );
  const depth = script?.flags.has("recursive") || layers.some(({ recursive }) => recursive) ? "**/" : "";
  const expand = (spec: string) =>
    globsFrom(
      folder,
      isFolderName(spec)
        ? extensions.map((type) => `${spec.replace(/\/$/, "")}/${depth}*.${type.replace(/^\./, "")}`)
        : [spec],
      launch,
    );
  const given = [...ofOperands(launch, expand), ...setting("spec").map(expand)];
  const { takes, hints } = given.length > 0 ? anyOf(given) : expand("test");
  const ignored = globsFrom(folder, setting("ignore", "exclude"), launch);
  return { takes: (path) => takes(path) && !ignored.takes(path), hints, addsFiles: given.length > 0 };
}

export async function jasmineSelection(launch: Launch): Promise<Selection> {
  const { folder, script, disk } = launch;
  if (operands(launch).length > 0)
    return { ...anyOf(ofOperands(launch, (operand) => globsFrom(folder, [operand], launch))), addsFiles: true };
  const variable = script?.lead.flatMap((word) => /^JASMINE_CONFIG_PATH=(.*)/.exec(word)?.[1] ?? []) ?? [];
  const [named] = firstGiven(flag(launch, "config"), variable);
  const file = named ? resolve(folder, named) : disk.find([folder], CONFIG_NAMES.jasmine);
  const config = file ? settingsOf(await launch.read(file)) : { spec_dir: "spec" };
  const globs = firstGiven(strings(config.spec_files), ["**/*[sS]pec.?(m)[jt]s"]);
  return globsFrom(resolve(folder, strings(config.spec_dir)[0] ?? "."), globs, launch);
}

export function angularSelection({ settings, sourceRoot }: AngularTarget, launch: Launch): Selection {
  const from = (globs: string[]) => anyOf([sourceRoot, launch.folder].map((base) => globsFrom(base, globs, launch)));
  const included = from(firstGiven(strings(settings.include), ["**/*.spec.ts"]));
  const excluded = from(strings(settings.exclude));
  return {
    takes: (path) => isInside(sourceRoot, path) && included.takes(path) && !excluded.takes(path),
    hints: included.hints,
  };
}
