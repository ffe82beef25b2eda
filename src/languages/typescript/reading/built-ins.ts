/** Types that every project has, and that are never looked for in it. */
const BUILT_IN =
  /^(Array|ArrayLike|(Async)?(Iterable|Iterator|IterableIterator|Generator|Disposable)|Awaited|Date|Error|Exclude|Extract|Function|InstanceType|(Readonly|Weak)?(Map|Set)|NoInfer|NonNullable|Omit|Parameters|Partial|Pick|Promise(Like)?|PropertyKey|Readonly(Array)?|Record|RegExp|Required|ReturnType|Symbol|NodeJS)$/;

export const isBuiltInType = (name: string) => BUILT_IN.test(name);
