import { dirname, join } from "node:path";
import type { Disk } from "../model/disk.js";
import { sectionMatcher } from "./editorconfig-glob.js";
import { shownPath } from "./paths.js";

// With the format's own library, a TypeScript generation is slower than hygen's. A test holds this to its answers.

/** Keys are in lower case, and numbers are numbers. */
export type Props = Record<string, string | number | undefined>;

interface Section {
  folder: string;
  matches(path: string): boolean;
  props: Props;
}

const CASELESS = /^(root|charset|end_of_line|indent_size|indent_style)$/;

/** What .editorconfig asks for at `file`. Nothing when there is none. */
export function editorconfigFor(file: string, disk: Disk): Props | undefined {
  const sections = sectionsAt(dirname(file), disk);
  if (sections.length === 0) return undefined;
  const props: Props = {};
  for (const section of sections)
    if (section.matches(shownPath(section.folder, file))) Object.assign(props, section.props);
  if (props.indent_style === "tab") props.indent_size ??= "tab";
  if (props.indent_size === "tab") props.indent_size = props.tab_width ?? "tab";
  else if (props.indent_size !== undefined) props.tab_width ??= props.indent_size;
  return props;
}

/** The encoding that .editorconfig names for `file`. */
export function charsetFor(file: string, disk: Disk): string | undefined {
  const charset = editorconfigFor(file, disk)?.charset;
  return typeof charset === "string" && charset !== "unset" ? charset : undefined;
}

/** Those that may apply in a folder. A later one overrides an earlier one. */
function sectionsAt(folder: string, disk: Disk): Section[] {
  return disk.remember(`editorconfig:${folder}`, () => {
    const { isRoot, sections } = read(disk.text(join(folder, ".editorconfig")) ?? "", folder);
    return isRoot || dirname(folder) === folder ? sections : [...sectionsAt(dirname(folder), disk), ...sections];
  });
}

/** A line that is neither a heading nor a pair is passed over. */
function read(text: string, folder: string) {
  const preamble: Props = {};
  const sections: Section[] = [];
  for (const line of text.split(/[\r\n]/).map((each) => each.trim())) {
    if (line === "" || line[0] === "#" || line[0] === ";") continue;
    const equals = line.indexOf("=");
    if (line[0] === "[") {
      sections.push({
        folder,
        matches: line.endsWith("]") ? sectionMatcher(line.slice(1, -1)) : () => false,
        props: {},
      });
    } else if (equals > 0) {
      const key = line.slice(0, equals).trim().toLowerCase();
      const value = line.slice(equals + 1).trim();
      const props = sections.at(-1)?.props ?? preamble;
      props[key] = plain(CASELESS.test(key) ? value.toLowerCase() : value);
    }
  }
  return { isRoot: preamble.root === "true", sections };
}

function plain(value: string): string | number {
  if (value !== "" && Number.isFinite(Number(value))) return Number(value);
  return value.length > 1 && value.startsWith('"') && value.endsWith('"') ? value.slice(1, -1) : value;
}
