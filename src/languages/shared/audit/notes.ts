import type { Finding } from "../../../model/finding.js";
import { listed } from "../../../text/wording.js";
import { everyPartOf, simpleType, type Unit } from "./code.js";
import { eventsOf, type Trace } from "./events.js";
import type { Found } from "./singletons.js";
import type { Survey } from "./survey.js";

/** Android hands every caller a different one of these, and any will do. */
const CONTEXT = /^(\w*Context|Application|Activity)$/;

/** The notes that hold in any language. */
export function notesOn(survey: Survey, singleton: Found): Finding[] {
  return [...openConstructor(singleton), ...singleton.accessors.flatMap((each) => ignored(survey, singleton, each))];
}

function openConstructor({ owner, isOwn, variant, accessors }: Found): Finding[] {
  const at = owner.openConstructor;
  // A framework builds what is only registered, as Android does an Application.
  if (!at || !isOwn || owner.isAbstract || owner.superclass || variant === "configured" || accessors.length === 0)
    return [];
  const guards = owner.routines.some(
    ({ isConstructor, body }) =>
      isConstructor && everyPartOf(body()).some(({ kind }) => kind === "throw" || kind === "return"),
  );
  if (guards) return [];
  const harm = `Any code can construct a second ${owner.name}.`;
  return [{ rule: "open-constructor", at, related: [owner.nameAt], harm, remedy: "Make the constructor private." }];
}

function ignored({ unit, fillings }: Survey, { slot, variant }: Found, trace: Trace): Finding[] {
  const { root, events } = trace;
  const builds = fillings.some((filling) => filling.trace === trace && filling.slot === slot);
  if (!builds || slot?.isEntry || variant === "configured" || root.isPrivate) return [];
  if (/^(init|create|configure|set|connect|start|getOr)/i.test(root.name) || admitsIt(unit, root.start)) return [];
  const uses = eventsOf(events, "use");
  const names = root.parameters
    .filter(({ name, type }) => !CONTEXT.test(simpleType(type)) && !/^(context|ctx)$/.test(name))
    .map(({ name }) => name)
    .filter((name) => {
      const own = uses.filter(({ value }) => value.parameter === name);
      const onlyBuilds = own.every(({ checks }) => checks.some((check) => check.slot === slot && check.isEmpty));
      const isStored = eventsOf(events, "write").some(({ value }) => value.parameter === name);
      return own.length > 0 && onlyBuilds && !isStored;
    });
  if (names.length === 0) return [];
  return [
    {
      rule: "ignored-arguments",
      at: root,
      harm: `Only the first call of ${root.name}() uses ${listed(names, "and")}, so later callers silently get an instance made for someone else.`,
      remedy: "Pass the arguments once, to an init(), or keep one instance for each key.",
    },
  ];
}

/** Whether the comment above says so itself. */
function admitsIt({ text }: Unit, start: number): boolean {
  const above = text
    .slice(Math.max(0, start - 1500), start)
    .trimEnd()
    .replace(/\s*export$/, "");
  const comment = above.endsWith("*/")
    ? above.slice(above.lastIndexOf("/*"))
    : above.slice(above.lastIndexOf("\n") + 1);
  return /\b(ignored?|ignores|first\W+(call|time|use)|later|subsequent)\b/i.test(
    comment.replace(/singleton-gen-ignore.*/, ""),
  );
}
