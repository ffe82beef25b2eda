// Look-alikes of real projects. Each says what `holder app-cache` alone must give there.

import { JAVA_LAYOUTS, MIXED } from "./java-layouts.js";

export { MAVEN_MODULES } from "./java-layouts.js";

export const VITEST_ESM = {
  "package.json": {
    type: "module",
    scripts: { test: "tsc --noEmit && vitest run" },
    devDependencies: { vitest: "*", typescript: "*" },
  },
  "tsconfig.json":
    '{\n  // Shared with the other services.\n  "extends": ["./base"],\n  "include": ["src", "test"],\n}',
  "base.json": {
    compilerOptions: {
      module: "NodeNext",
      strict: true,
      skipLibCheck: true,
      verbatimModuleSyntax: true,
      types: ["node"],
    },
  },
  "vitest.config.ts": 'export default { test: { include: ["test/**/*.spec.ts"], coverage: { include: ["src/**"] } } };',
  "src/index.ts": "export {};\n",
};

export const JEST_COMMONJS = {
  "package.json": {
    scripts: { test: "tsc --noEmit && jest" },
    jest: { transform: { "\\.ts$": "./transform.js" } },
    devDependencies: { jest: "*", "@types/jest": "*" },
  },
  "transform.js":
    'exports.process = (code) => require("esbuild").transformSync(code, { loader: "ts", format: "cjs" });',
  "tsconfig.json": {
    compilerOptions: { module: "commonjs", strict: true, skipLibCheck: true, rootDir: "lib", types: ["jest", "node"] },
    include: ["lib"],
  },
  "lib/UserService.ts": "export class UserService {}\n",
  "lib/__tests__/UserService.test.ts":
    'import { UserService } from "../UserService";\nit("exists", () => expect(new UserService()).toBeDefined());\n',
};

export const NODE_TEST = {
  "package.json": { type: "module", scripts: { test: "tsc && node --test dist/*.test.js" } },
  "tsconfig.json": {
    compilerOptions: {
      module: "nodenext",
      strict: true,
      skipLibCheck: true,
      rewriteRelativeImportExtensions: true,
      rootDir: "src",
      outDir: "dist",
      types: ["node"],
    },
  },
  "src/mainLoop.ts": "export {};\n",
};

const WORKSPACE = {
  "package.json": { devDependencies: { vitest: "*" } },
  "pnpm-workspace.yaml": "packages:\n  # Apps\n  - 'packages/*'\n",
  "node_modules/@acme/tsconfig/package.json": { exports: { "./node": "./configs/node.json" } },
  "node_modules/@acme/tsconfig/configs/node.json": { compilerOptions: { module: "node16" } },
  "packages/api/package.json": { type: "module" },
  "packages/api/tsconfig.json": { extends: "@acme/tsconfig/node" },
  "packages/api/src/jobs/": "",
};

export const LAYOUTS = [
  ...JAVA_LAYOUTS,
  {
    name: "ES modules with Vitest",
    files: VITEST_ESM,
    summary: "TypeScript project, ES modules, Vitest",
    paths: ["src/app-cache.ts", "test/app-cache.spec.ts"],
    contains: 'from "../src/app-cache.js"',
  },
  {
    name: "CommonJS with Jest",
    files: JEST_COMMONJS,
    summary: "TypeScript project, CommonJS, Jest",
    paths: ["lib/AppCache.ts", "lib/__tests__/AppCache.test.ts"],
    contains: 'from "../AppCache";',
  },
  {
    name: "node:test with .ts imports",
    files: NODE_TEST,
    summary: "TypeScript project, ES modules, node:test",
    paths: ["src/appCache.ts", "src/appCache.test.ts"],
    contains: 'from "./appCache.ts"',
  },
  {
    name: "a folder in a workspace's package",
    files: WORKSPACE,
    from: "packages/api/src/jobs",
    summary: "TypeScript project, ES modules, Vitest",
    paths: ["app-cache.ts", "app-cache.test.ts"],
    contains: '"./app-cache.js"',
  },
  {
    name: "the workspace's root",
    files: WORKSPACE,
    paths: ["packages/api/src/app-cache.ts", "packages/api/src/app-cache.test.ts"],
    note: "assumed packages/api; -C",
  },
  {
    name: "a bundled app with a solution config and a tests folder",
    files: {
      "package.json": { type: "module", devDependencies: { vitest: "*" } },
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }] },
      "tsconfig.node.json": { include: ["vite.config.ts"] },
      "tsconfig.app.json": {
        compilerOptions: { module: "esnext", moduleResolution: "bundler" },
        include: ["client/**/*.ts"],
      },
      "client/main.ts": 'import "./style.css";\r\nimport { a } from "./a";\r\n',
      "tests/main.spec.ts": "",
    },
    paths: ["client/app-cache.ts", "tests/app-cache.spec.ts"],
    contains: 'from "../client/app-cache";\r\n',
  },
  {
    name: "a Nest service",
    files: {
      "package.json": { scripts: { test: "jest" }, jest: { rootDir: "src", testRegex: ".*\\.spec\\.ts$" } },
      "tsconfig.json": { compilerOptions: { module: "nodenext" } },
      "src/app.module.ts": "",
      "test/app.e2e-spec.ts": "",
    },
    paths: ["src/app-cache.ts", "src/app-cache.spec.ts"],
    contains: 'from "./app-cache";',
  },
  {
    name: "Mocha",
    files: { "package.json": { mocha: { extension: "ts" }, devDependencies: { mocha: "*" } } },
    paths: ["src/app-cache.ts", "test/app-cache.test.ts"],
    contains: 'from "mocha"',
    note: "npm install -D @types/mocha",
  },
  {
    name: "Jest with no types for its globals",
    files: { "package.json": { devDependencies: { jest: "*" } } },
    paths: ["src/app-cache.ts", "src/app-cache.test.ts"],
    note: "npm install -D @jest/globals",
  },
  {
    name: "what npm init and tsc --init leave",
    files: {
      "package.json": { type: "commonjs" },
      "tsconfig.json": { compilerOptions: { module: "nodenext", verbatimModuleSyntax: true } },
    },
    paths: ["src/app-cache.ts"],
    note: 'set "type": "module"',
  },
  {
    name: "a broken tsconfig",
    files: { "tsconfig.json": "{ nope" },
    paths: ["src/app-cache.ts", "src/app-cache.test.ts"],
    note: "Could not understand tsconfig.json",
  },
  {
    name: "its TypeScript side",
    files: MIXED,
    from: "web",
    summary: "TypeScript project, CommonJS, Jest",
    paths: ["src/app-cache.ts", "src/app-cache.test.ts"],
  },
];
