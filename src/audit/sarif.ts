import { pathToFileURL } from "node:url";
import { RULES } from "../model/finding.js";
import type { AuditResult } from "../model/public-types.js";

/** The result as a SARIF 2.1.0 log. Its paths start at `cwd`. */
export function sarifOf({ findings, skipped }: AuditResult, cwd: string, version: string): object {
  const ids = Object.keys(RULES);
  const artifact = (path: string) => ({ uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: "SRCROOT" });
  const rules = Object.entries(RULES).map(([id, { severity, summary }]) => ({
    id,
    shortDescription: { text: summary },
    defaultConfiguration: { level: severity },
  }));
  const results = findings.map(({ path, line, rule, severity, message, fixable }) => ({
    ruleId: rule,
    ruleIndex: ids.indexOf(rule),
    level: severity,
    message: { text: message },
    locations: [{ physicalLocation: { artifactLocation: artifact(path), region: { startLine: line } } }],
    properties: { fixable },
  }));
  const toolExecutionNotifications = skipped.map(({ path, reason }) => ({
    level: "note",
    message: { text: `Skipped, because ${reason}.` },
    locations: [{ physicalLocation: { artifactLocation: artifact(path) } }],
  }));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "singleton-gen", version, rules } },
        originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(cwd).href.replace(/\/?$/, "/") } },
        invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
        results,
      },
    ],
  };
}
