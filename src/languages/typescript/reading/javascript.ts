import type * as t from "@babel/types";
import { orNothing } from "../../../model/errors.js";
import { childrenOf, descendantsOf, dottedName } from "../syntax.js";
import { withoutCommonJs } from "./commonjs.js";
import { genericsIn, isParam, resultIn, statementsIn, type Tag, tagsIn, typeOfTag } from "./jsdoc.js";
import { made } from "./nodes.js";
import { type Module, moduleOf, nameIn } from "./symbols.js";

/** Parses TypeScript as if it stood at `startIndex` of a file. */
type ParseAt = (text: string, startIndex: number) => t.File;

/** A comment on one of these is about the function or value inside. */
const PASSES_COMMENT_ON =
  /^(Export(Named|Default)Declaration|VariableDeclarat(ion|or)|ExpressionStatement|AssignmentExpression|(Object|Class)Property)$/;

/**
 * Gives JavaScript the tree that the same code would have in TypeScript, so that one reader serves both. Types are
 * printed from their source, so the text of those in comments is added to the end of the file's.
 */
export function javascriptModule(file: t.File, source: string, path: string, parseAt: ParseAt): Module {
  let text = source;
  const statement = (code: string) => {
    const parsed = orNothing(() => parseAt(code, text.length).program.body[0]);
    text += code;
    return parsed;
  };
  const alias = (code: string) => statement(`type _${code};`) as t.TSTypeAliasDeclaration | undefined;
  const annotation = (type: string | undefined) => {
    const typeAnnotation = type && alias(` = ${type}`)?.typeAnnotation;
    return typeAnnotation ? made({ type: "TSTypeAnnotation", typeAnnotation }) : undefined;
  };

  const comments = (file.comments ?? []).filter(({ type, value }) => type === "CommentBlock" && value.startsWith("*"));
  const spaces = /\s*/y;
  const documented = new Map(
    comments.map(({ end = 0, value }) => {
      spaces.lastIndex = end;
      return [end + (spaces.exec(source)?.[0].length ?? 0), tagsIn(value)];
    }),
  );

  const annotateParameter = (parameter: t.Node, tag: Tag | undefined, tags: Tag[]) => {
    const hasDefault = parameter.type === "AssignmentPattern";
    const isRest = parameter.type === "RestElement";
    const untyped =
      hasDefault && /^(String|Numeric|Boolean)Literal$/.test(parameter.right.type)
        ? undefined
        : isRest
          ? "any[]"
          : "any";
    const written = tag?.type && typeOfTag(tag, tags);
    const typeAnnotation = annotation(
      !written ? untyped : isRest && !/\]$|^Array</.test(written) ? `Array<${written}>` : written,
    );
    Object.assign(hasDefault ? parameter.left : parameter, { typeAnnotation, optional: tag?.isOptional });
  };

  const annotate = (node: t.Node, passedOn: Tag[]): void => {
    const all = documented.get(node.start ?? -1) ?? passedOn;
    const tags = all.some(({ tag }) => tag === "typedef" || tag === "callback") ? [] : all;
    const typeOf = (...names: string[]) => tags.find(({ tag }) => names.includes(tag))?.type;
    for (const child of childrenOf(node)) {
      annotate(child, PASSES_COMMENT_ON.test(node.type) ? tags : []);
    }
    const generics = genericsIn(tags);
    const accessibility = tags.find(({ tag }) => tag === "private" || tag === "protected")?.tag;
    if (generics && ("params" in node || "superClass" in node))
      Object.assign(node, { typeParameters: alias(`${generics} = 0`)?.typeParameters });
    if (accessibility) Object.assign(node, { accessibility });
    if (tags.some(({ tag }) => tag === "readonly")) Object.assign(node, { readonly: true });

    if ("params" in node && "body" in node) {
      const given = tags.filter((each) => isParam(each) && !each.name.includes("."));
      node.params.forEach((parameter, at) => {
        const name = descendantsOf(parameter).map(nameIn).find(Boolean);
        const isPattern = descendantsOf(parameter).some(({ type }) => /^(Object|Array)Pattern$/.test(type));
        annotateParameter(parameter, isPattern ? given[at] : given.find((each) => each.name === name), tags);
      });
      const isGetter = "kind" in node && node.kind === "get";
      Object.assign(node, { returnType: annotation(resultIn(tags) ?? (isGetter ? typeOf("type") : undefined)) });
    } else if (/^(Class(Private)?Property|AssignmentExpression|VariableDeclarator)$/.test(node.type)) {
      const typed = node.type === "VariableDeclarator" ? node.id : node;
      Object.assign(typed, { typeAnnotation: annotation(typeOf("type")) });
    } else if ("superClass" in node) {
      const base = annotation(typeOf("extends", "augments"))?.typeAnnotation as t.TSTypeReference | undefined;
      Object.assign(node, { superTypeParameters: base?.typeParameters });
    }
  };
  for (const node of file.program.body) annotate(node, []);

  const declared = comments
    .flatMap(({ value }) => statementsIn(tagsIn(value)))
    .flatMap((code) => statement(code) ?? []);
  const body = [...withoutCommonJs(withAssignedMembers(file.program.body)), ...declared] as t.Statement[];
  return { ...moduleOf({ ...file, program: { ...file.program, body } }, text, path, false), isScript: false };
}

/** JavaScript gives a class members by assignment too: to `this`, to the class, and to a function's prototype. */
function withAssignedMembers(body: t.Node[]): t.Node[] {
  const assigned = assignmentsAmong(body);
  const onto = (owner: string) => assigned.filter((each) => each.owner === owner);
  const completed = (node: t.Node): t.Node => {
    if (node.type === "ExportNamedDeclaration" || node.type === "ExportDefaultDeclaration")
      return node.declaration ? made({ ...node, declaration: completed(node.declaration) }) : node;
    if (node.type !== "ClassDeclaration" && node.type !== "FunctionDeclaration") return node;
    const name = nameIn(node.id) ?? "";
    const [inherited, statics] = [onto(`${name}.prototype`), onto(name)];
    if (node.type === "FunctionDeclaration" && inherited.length === 0) return node;

    const members: t.Node[] =
      node.type === "ClassDeclaration"
        ? [...node.body.body]
        : [made({ ...node, type: "ClassMethod", kind: "constructor" })];
    const builder = members.find(
      (member): member is t.ClassMethod => "kind" in member && member.kind === "constructor",
    );
    const fields = assignmentsAmong(builder?.body.body ?? []).filter(({ owner }) => owner === "this");
    for (const each of [...inherited, ...fields, ...statics]) {
      const isStatic = statics.includes(each);
      const isSame = (member: t.Node) =>
        "key" in member && nameIn(member.key) === nameIn(each.key) && "static" in member && member.static === isStatic;
      if (members.some(isSame)) continue;
      const { node: assignment, key } = each;
      members.push(made({ ...assignment, type: "ClassProperty", key, value: assignment.right, static: isStatic }));
    }
    // With no other way to say so, a leading underscore means private.
    for (const member of members)
      if ("key" in member && nameIn(member.key)?.startsWith("_")) Object.assign(member, { accessibility: "private" });
    return made({ ...node, type: "ClassDeclaration", body: made({ type: "ClassBody", body: members }) });
  };
  return body.map(completed);
}

function assignmentsAmong(statements: t.Node[]) {
  return statements.flatMap((statement) => {
    const node = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    return node?.type === "AssignmentExpression" && node.left.type === "MemberExpression" && !node.left.computed
      ? [{ node, owner: dottedName(node.left.object), key: node.left.property }].filter(({ key }) => nameIn(key))
      : [];
  });
}
