import { homedir } from "node:os";
import { join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { rootElement, textOf } from "../xml.js";

/** The local repository of a build in `folder`: by Maven's options, else its JVM's, else its settings. */
export function localRepository(folder: string, disk: Disk): string {
  const { MAVEN_ARGS, MAVEN_OPTS, MAVEN_HOME } = process.env;
  const top = disk.upFrom(folder).find((each) => disk.isFolder(join(each, ".mvn"))) ?? folder;
  const config = (name: string) => disk.text(join(top, ".mvn", name))?.replace(/^\s*#.*/gm, "");
  // Of two that set the same thing, the later counts.
  const mavens = [config("maven.config"), MAVEN_ARGS].join("\n");
  const all = [config("jvm.config"), MAVEN_OPTS, mavens].join("\n");

  const known: Record<string, string> = {
    "user.home": homedir(),
    "maven.multiModuleProjectDirectory": top,
    "session.rootDirectory": top,
  };
  const property = (name: string) =>
    name.startsWith("env.")
      ? process.env[name.slice("env.".length)]
      : (optionIn(all, String.raw`(?:-D\s*|--define[=\s]+)${name.replace(/\W/g, "\\$&")}=`) ?? known[name]);
  const pathOf = (written: string) =>
    resolve(
      top,
      written.replace(/\$\{([^}]+)\}/g, (whole, name: string) => property(name) ?? whole),
    );

  const settings = [
    optionIn(mavens, String.raw`--settings[=\s]+|-s[=\s]*`) ?? `\${user.home}/.m2/settings.xml`,
    optionIn(mavens, String.raw`--global-settings[=\s]+|-gs[=\s]*`) ??
      (MAVEN_HOME && join(MAVEN_HOME, "conf/settings.xml")),
  ];
  const inSettings = (file: string | undefined) =>
    file && textOf(rootElement(disk.text(pathOf(file)) ?? "", "settings"), "localRepository");
  return pathOf(
    property("maven.repo.local") ?? settings.map(inSettings).find(Boolean) ?? `\${user.home}/.m2/repository`,
  );
}

/** What follows the last match of `start`. Quotes may stand around the value, or around both. */
function optionIn(options: string, start: string): string | undefined {
  const pattern = new RegExp(String.raw`(?<!\S)(["']?)(?:${start})(["']?)(.+?)\2\1(?!\S)`, "g");
  return Array.from(options.matchAll(pattern)).at(-1)?.[3];
}
