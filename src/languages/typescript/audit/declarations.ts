import type * as t from "@babel/types";
import type { Span } from "../../../text/edits.js";
import type { Code, Owner, Routine, Slot, Unit } from "../../shared/audit/code.js";
import { boundNames, keyOf, lower, type Place, spanOf, unwrapped } from "./lower.js";

export function readUnit(program: t.Program, text: string, isTyped: boolean): Unit {
  const unit: Unit = { text, isScript: true, owners: [] };
  const reader = new Declarations(unit, isTyped);
  lower(program, { reader, owner: reader.addOwner("scope", program, undefined), isStatic: true });
  return unit;
}

/** Gathers the owners, slots and routines that lowering comes across. */
class Declarations {
  private readonly unit: Unit;
  private readonly isTyped: boolean;
  private readonly prototypes = new Map<string, Owner>();

  constructor(unit: Unit, isTyped: boolean) {
    this.unit = unit;
    this.isTyped = isTyped;
  }

  addOwner(kind: Owner["kind"], node: t.Node, parent: Owner | undefined, id?: t.Identifier | null): Owner {
    const { start, end } = spanOf(node);
    const [name, nameAt] = [id?.name ?? "", spanOf(id ?? node)];
    const owner = { start, end, name, nameAt, kind, parent, slots: new Map(), routines: [], interfaces: [] };
    this.unit.owners.push(owner);
    return owner;
  }

  typeIn(node: t.Node | null | undefined): string | undefined {
    const type =
      node?.type === "TSTypeAnnotation" || node?.type === "TSAsExpression" ? spanOf(node.typeAnnotation) : undefined;
    return type && this.unit.text.slice(type.start, type.end);
  }

  addSlot(
    owner: Owner,
    name: string,
    where: { statement: Span; name: Span },
    facts: Partial<Slot>,
    value?: Code,
  ): void {
    const { start, end } = where.statement;
    const declaration = { start, end, name: where.name, modifiersEnd: where.name.start };
    owner.slots.set(name, { name, owner, isStatic: true, declaration, initial: value && (() => value), ...facts });
  }

  addFunction(node: t.Function, place: Place, facts: Partial<Routine> = {}): Code {
    const { owner } = place;
    const { start, end } = spanOf(node);
    const scope = this.addOwner("scope", node, owner);
    const patterns = node.params.map((each) => (each.type === "TSParameterProperty" ? each.parameter : each));
    for (const name of patterns.flatMap(boundNames)) scope.slots.set(name, undefined);
    const isStatic = facts.isStatic ?? place.isStatic;
    const code = lower(node.body, { reader: this, owner: scope, isStatic });
    const body: Code =
      node.body.type === "BlockStatement" ? code : { start: code.start, end: code.end, kind: "return", value: code };
    const parameters = patterns.map((pattern) => {
      const id = pattern.type === "AssignmentPattern" ? pattern.left : pattern;
      return id.type === "Identifier" ? { name: id.name, type: this.typeIn(id.typeAnnotation) } : { name: "" };
    });
    const routine: Routine = {
      start,
      end,
      name: "",
      owner,
      parameters,
      body: () => body,
      isStatic,
      isAsync: node.async === true,
      hasClauses: Boolean(node.typeParameters) || node.generator === true,
      returnType: this.typeIn(node.returnType),
      ...facts,
    };
    owner.routines.push(routine);
    return { start, end, kind: "function", routine };
  }

  addClass(node: t.Class, place: Place, id = node.id): void {
    const owner = this.addOwner("class", node, place.owner, id);
    owner.superclass = node.superClass ? keyOf(node.superClass) || "?" : undefined;
    owner.interfaces = node.implements?.map(() => "") ?? [];
    owner.isAbstract = node.type === "ClassDeclaration" && node.abstract === true;
    // JavaScript has no way to hide a constructor, and a container calls a decorated class's.
    const canHide = this.isTyped && !node.decorators?.length;
    if (canHide) owner.openConstructor = owner.nameAt;
    for (const member of node.body.body) {
      if (!("key" in member) || member.type === "TSDeclareMethod") continue;
      const name = keyOf(member.key);
      const isStatic = member.static === true;
      const isPrivate =
        name.startsWith("#") || ("accessibility" in member && (member.accessibility ?? "public") !== "public");
      const inside = { reader: this, owner, isStatic };
      if (member.type === "ClassMethod" || member.type === "ClassPrivateMethod") {
        const isConstructor = member.kind === "constructor";
        if (isConstructor) owner.openConstructor = canHide && !isPrivate ? spanOf(member.key) : undefined;
        this.addFunction(member, inside, { name, isPrivate, isConstructor, isGetter: member.kind === "get" });
        continue;
      }
      const value = member.value ? lower(member.value, inside, member.key) : undefined;
      const facts = { isStatic, isPrivate, type: this.typeIn(member.typeAnnotation) };
      this.addSlot(owner, name, { statement: spanOf(member), name: spanOf(member.key) }, facts, value);
    }
  }

  /** The class that the methods assigned to `Name.prototype` make up. It has no name, since `Name` is the function. */
  prototypeOf(constructorName: t.Node, place: Place): Owner {
    const owner = this.prototypes.get(keyOf(constructorName)) ?? this.addOwner("class", constructorName, place.owner);
    this.prototypes.set(keyOf(constructorName), owner);
    return owner;
  }

  /** An object that has methods is as good as a class with static members. */
  addObject(node: t.ObjectExpression, place: Place, id: t.Identifier | undefined): Code[] {
    const hasMethods = node.properties.some(
      (each) =>
        each.type === "ObjectMethod" ||
        (each.type === "ObjectProperty" && unwrapped(each.value).type.includes("Function")),
    );
    const owner = hasMethods ? this.addOwner("object", node, place.owner, id) : undefined;
    return node.properties.flatMap((member) => {
      if (member.type === "SpreadElement") return lower(member.argument, place);
      const name = keyOf(member.key);
      const inside = owner ? { ...place, owner, isStatic: true } : place;
      if (member.type === "ObjectMethod") return this.addFunction(member, inside, { name });
      // An arrow function keeps the `this` of what is around the object.
      const keepsThis = member.value.type === "ArrowFunctionExpression" && place.owner.parent !== undefined;
      const value = lower(member.value, keepsThis ? place : inside, member.key);
      if (owner) owner.slots.set(name, { name, owner, isStatic: true, initial: () => value });
      return value;
    });
  }
}
