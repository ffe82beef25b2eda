/** The names that a template may use. A nested object lists the fields of a value, or of each item in a list. */
export interface KnownValues {
  [name: string]: KnownValues;
}

const names = (list: string): KnownValues => Object.fromEntries(list.split(" ").map((name) => [name, {}]));
const field = names("name type getter setter sample overrides");

/** Ejected templates depend on these: add to them, and never take one away. */
export const KNOWN_VALUES: KnownValues = {
  ...names("name self description interface hasNewInterface api apiClass apiIsGeneric"),
  ...names("guard serializable reflective explicitLock doubleChecked variable legacy legacyClass"),
  ...names("implementsList inheritsSerializable inheritsCloneable hasObjectState junit4 junit412 testPublic"),
  ...names("oldSpring"),
  ...names("vitest jest jestGlobals node commonJs subjectPath subjectStem fakePath globalKey"),
  ...names("mocha jasmine"),
  types: names("class interface fake test provider factory adapter wiring token register keyType"),
  members: names("name declaration preamble signature idleSignature fakePreamble stub stubField record delegate"),
  probe: names("stub call args result async"),
  params: field,
  state: field,
  key: names("type first second overrides"),
  products: names("class key constant"),
};
