import { type Code, calledName, everyPartOf, slotsOf, type Unit } from "../../shared/audit/code.js";
import { INSTANCE } from "../../shared/audit/singletons.js";

/** A longer expression is a table or a view, and tests nothing that matters. */
const MAX_TEST = 400;

/** The names of the slots worth tracing: those that a function assigns and that are tested, and those of an instance. */
export function suspectsIn(unit: Unit): string[] {
  const [assigned, tested] = [new Set<string | undefined>(), new Set<string | undefined>()];
  for (const routine of unit.owners.flatMap(({ routines }) => routines)) {
    const parts = everyPartOf(routine.body());
    const locals = new Set(routine.parameters.map(({ name }) => name));
    for (const part of parts) if (part.kind === "declare") locals.add(part.name);
    const nameIn = (code: Code) => {
      const named = holderOf(code) ?? code;
      return named.kind === "member" || (named.kind === "name" && !locals.has(named.name)) ? named.name : undefined;
    };
    for (const part of parts) {
      const target = targetOf(part);
      if (target) assigned.add(nameIn(target));
      const test = testIn(part);
      if (test && test.end - test.start < MAX_TEST) for (const each of everyPartOf(test)) tested.add(nameIn(each));
    }
  }
  const instances = unit.owners.flatMap(slotsOf).filter(({ name, owner, initial }) => {
    const start = owner.kind === "class" ? initial?.() : undefined;
    return INSTANCE.test(name) || (start?.kind === "new" && start.type === owner.name);
  });
  return [
    ...[...assigned].flatMap((name) => (name && tested.has(name) ? name : [])),
    ...instances.map(({ name }) => name),
  ];
}

/** The map whose entry the code may stand for. */
function holderOf(code: Code): Code | undefined {
  if (code.kind === "entry") return code.of;
  return code.kind === "call" && code.callee.kind === "member" ? code.callee.of : undefined;
}

/** Where the code stores an object or raises a flag. */
function targetOf(code: Code): Code | undefined {
  if (code.kind !== "assign") return calledName(code) === "set" ? code : undefined;
  return code.value.kind !== "constant" || code.value.value === "true" ? code.target : undefined;
}

/** What the code tests, or copies, perhaps to test it. */
function testIn(code: Code): Code | undefined {
  if (code.kind === "if") return code.test;
  if (code.kind === "declare" || code.kind === "assign") return code.value;
  return "left" in code ? code.left : undefined;
}
