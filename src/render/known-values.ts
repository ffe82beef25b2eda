import { RUNNERS } from "../languages/typescript/runners/index.js";

/** The names that a template may use. A nested object lists the fields of a value, or of each item in a list. */
export interface KnownValues {
  [name: string]: KnownValues;
}

const names = (list: string): KnownValues => Object.fromEntries(list.split(" ").map((name) => [name, {}]));
const field = names(
  "name type getter setter sample isUnused isLiteral testValue argument token qualifier module overrides",
);
const member = names(
  "name declaration preamble signature idleSignature fakePreamble stub stubField record typedStubField typedRecord callClass closes excuses delegate fakeBody",
);

/** Ejected templates depend on these: add to them, and never take one away. */
export const KNOWN_VALUES: KnownValues = {
  ...names("name self description interface hasNewInterface api apiClass apiIsGeneric"),
  ...names("guard serializable reflective explicitLock doubleChecked variable legacy legacyClass"),
  ...names("implementsList inheritsSerializable inheritsCloneable hasObjectState junit4 junit412 testPublic"),
  ...names("oldSpring errorProne"),
  ...names("isSerializable inputsAreInherited hasGenericInput createExcuses suspends oldKotlin"),
  ...names(RUNNERS.map(({ id }) => id).join(" ")),
  ...names("jestGlobals testImports commonJs subjectPath subjectStem fakePath globalKey"),
  ...names("javascript"),
  ...names(
    "owner accessor isOwnInstance held heldClass holds createBody createAwaits heldIsInferred buildsReal isPlainlyMade product inits async global",
  ),
  ...names("close closeKey closeAccess closeIsSymbol closeIsWritten isEmpty modules disposes tearsDown declares wraps"),
  ...names("checksClass stubsClass checksPath stubsPath electionPath leasePath elects zookeeper isolatesFiles"),
  ...names("isThenable createExpression closeBody closeUsesInstance closeExpression removes"),
  ...names("build isInlined closeThrows commentsMethods noun result slot pending pendingKey"),
  calls: names("get init close other closeOther"),
  exported: names("get init close constant"),
  thrown: names("list only interrupts"),
  inputs: field,
  types: names("class interface fake test provider factory election lease adapter wiring token register keyType"),
  members: member,
  fakeMembers: member,
  adapterParams: names("name parameter field declaration sample"),
  probe: names("stub call args result async"),
  params: field,
  state: field,
  key: names("type first second overrides isLiteral isCompound"),
  products: names("class key constant"),
};
