// The npm projects. Starters and tools are pinned by version, and all that they bring in by date.
import { delimiter, join } from "node:path";
import { packagesOf } from "../toolchains/npm.js";
import type { Gate } from "./gates.js";
import { readSettingsInRoute } from "./next-settings.js";

const PUBLISHED_BEFORE = "2026-12-19";

/** The starters ask for a newer Node than this package does. The browser is Debian's: `apt-get install chromium`. */
async function env() {
  const node = join(await packagesOf("gates"), `node-${process.platform}-${process.arch}/bin`);
  return {
    PATH: node + delimiter + process.env.PATH,
    CHROME_BIN: join(import.meta.dirname, "chromium.sh"),
    npm_config_before: PUBLISHED_BEFORE,
    npm_config_prefer_offline: "true",
    npm_config_yes: "true",
  };
}

const counter = (pattern) => (output) => Number([...output.matchAll(pattern)].at(-1)?.[1] ?? 0);
const PASSED = {
  vitest: counter(/Tests +(\d+) passed/g),
  jest: counter(/Tests: +(\d+) passed/g),
  node: counter(/^\S+ pass (\d+)/gm),
  mocha: counter(/(\d+) passing/g),
  jasmine: counter(/(\d+) specs?, 0 failures/g),
  karma: counter(/TOTAL: (\d+) SUCCESS/g),
};

/** A starter makes a folder of its own, whose content is then moved up. */
const starter = (command) => `npx ${command} && cp -a starter/. . && rm -rf starter .git && npm install`;
const install = (packages) => `npm install -D -E ${packages}`;
const TYPESCRIPT = "typescript@6.0.3 @types/node@24.19.5";
const VITEST = "vitest@4.1.12";

function library(scripts, files = {}, options = {}) {
  return {
    "package.json": { name: "sample", private: true, type: "module", scripts },
    "tsconfig.json": {
      compilerOptions: {
        target: "es2022",
        module: "nodenext",
        strict: true,
        skipLibCheck: true,
        noEmit: true,
        ...options,
      },
      include: ["src", "test", "spec"],
    },
    ".gitignore": "node_modules\ndist\n",
    "src/index.ts": "export const one = 1;\n",
    ...files,
  };
}

const STRICT_ESLINT = {
  "eslint.config.js": `import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

export default defineConfig({
  files: ["src/**/*.ts"],
  extends: [js.configs.recommended, tseslint.configs.strictTypeChecked, tseslint.configs.stylisticTypeChecked],
  languageOptions: { parserOptions: { projectService: true } },
});
`,
};
const CHECK_JS = "npx tsc --checkJs --strict --noEmit --skipLibCheck --module nodenext --types node src/*.js";
const ESLINT = "eslint@10.16.0 @eslint/js@10.0.1 typescript-eslint@8.75.0";

/** A starter with no runner is tried as it comes, and again after the command that the note gives. */
function withAndWithoutRunner(gate) {
  return [
    gate,
    {
      ...gate,
      use: undefined,
      name: `${gate.name}-vitest`,
      title: `${gate.title}, after the command that adds a runner`,
      create: [...gate.create, "npm install -D vitest@4"],
      checks: [...gate.checks, "npx vitest run --passWithNoTests"],
      countTests: PASSED.vitest,
    },
  ];
}

const nest = (version, runner) => ({
  name: `nest-${Number.parseInt(version, 10)}`,
  title: `Nest CLI ${version}`,
  create: [starter(`@nestjs/cli@${version} new starter --strict --skip-git --skip-install --package-manager npm`)],
  checks: ["npm run lint", "npx tsc --noEmit", "npm run build", "npm test"],
  countTests: PASSED[runner],
  frameworks: ["nest"],
  // Nest 11 comes with one warning of its own.
  ...(runner === "jest" && { forbidden: /\b([2-9]|\d\d+) warnings/ }),
});

const angular = (version, runner, flags = "") => ({
  name: `angular-${Number.parseInt(version, 10)}`,
  title: `Angular CLI ${version}`,
  create: [starter(`@angular/cli@${version} new starter --defaults --skip-git --skip-install`)],
  checks: ["npm run build", `npm test -- --watch=false${flags}`],
  countTests: PASSED[runner],
  // These use Node's own modules, and these tests run in a browser or with a browser's types.
  applies: ({ variant, async }) => !/scoped|cluster/.test(variant) && !(variant === "multiton" && async),
});

/** With no config, and on node:test, whose tests it has rules for. */
function xo(version, language) {
  const isTyped = language === "typescript";
  const scripts = { lint: "xo", test: isTyped ? "tsx --test" : "node --test" };
  const manifest = { name: "sample", private: true, type: "module", scripts };
  return {
    name: `xo-${Number.parseInt(version, 10)}${isTyped ? "" : "-js"}`,
    title: `${isTyped ? "TypeScript" : "JavaScript"} under xo ${version}; node:test`,
    language,
    create: [
      isTyped ? library(scripts) : { "package.json": manifest, "src/index.js": "export const one = 1;\n" },
      install(`xo@${version}${isTyped ? " typescript@5.9.3 @types/node@24.19.5 tsx@4.23.16" : ""}`),
    ],
    checks: ["npx xo src", ...(isTyped ? ["npx tsc"] : []), "npm test"],
    countTests: PASSED.node,
    // The code must be clean but for the markers in the templates.
    forbiddenNote: /^Suppressed /,
  };
}

export const NPM_GATES: Gate[] = [
  ...withAndWithoutRunner({
    name: "vite",
    title: "create-vite 9.3.0, react-ts",
    create: [starter("create-vite@9.3.0 starter --template react-ts --no-interactive")],
    checks: ["npm run lint", "npm run build"],
  }),
  ...withAndWithoutRunner({
    name: "next",
    title: "create-next-app 16.4.3",
    // The empty template, since the usual one fetches its fonts during the build.
    create: [starter("create-next-app@16.4.3 starter --yes --ts --eslint --app --empty --skip-install --disable-git")],
    use: readSettingsInRoute,
    checks: ["npm run lint", "npm run build"],
  }),
  nest("11.0.24", "jest"),
  nest("12.0.15", "vitest"),
  angular("20.3.43", "karma", " --browsers=ChromeHeadless"),
  angular("21.2.32", "vitest"),
  {
    name: "sveltekit",
    title: "SvelteKit by sv 0.17.1, with Prettier, ESLint and Vitest",
    create: [
      starter(
        "sv@0.17.1 create starter --template minimal --types ts --add prettier eslint vitest=usages:unit --no-install",
      ),
      "npm run format",
    ],
    checks: ["npm run check", "npm run lint", "npm run build", "npm test"],
    countTests: PASSED.vitest,
  },
  {
    name: "eslint-strict",
    title: "typescript-eslint 8.75.0, strict and stylistic, type-checked; Vitest",
    create: [
      library({ test: "vitest run --passWithNoTests" }, STRICT_ESLINT),
      install(`${TYPESCRIPT} ${VITEST} ${ESLINT} tsyringe@4.10.0 reflect-metadata@0.2.2`),
    ],
    checks: ["npx eslint src", "npx tsc", "npm test"],
    countTests: PASSED.vitest,
    frameworks: ["tsyringe"],
  },
  {
    name: "eslint-node-test",
    title: "The same rules; node:test on Node 24's own TypeScript",
    create: [
      library({ test: "node --test" }, STRICT_ESLINT, { allowImportingTsExtensions: true, erasableSyntaxOnly: true }),
      install(`${TYPESCRIPT} ${ESLINT}`),
    ],
    checks: ["npx eslint src", "npx tsc", "npm test"],
    countTests: PASSED.node,
  },
  {
    name: "biome",
    title: "Biome 2.6.11 after `biome init`, oxlint 1.97.0; Vitest",
    create: [
      library({ test: "vitest run --passWithNoTests" }),
      install(`${TYPESCRIPT} ${VITEST} @biomejs/biome@2.6.11 oxlint@1.97.0`),
      "npx biome init && npx biome check --write .",
    ],
    checks: ["npx biome check --error-on-warnings .", "npx oxlint --deny-warnings src", "npx tsc", "npm test"],
    countTests: PASSED.vitest,
  },
  {
    name: "xo",
    title: "xo 5.0.1; Vitest",
    create: [library({ test: "vitest run --passWithNoTests" }), install(`${TYPESCRIPT} ${VITEST} xo@5.0.1`)],
    checks: ["npx xo src", "npx tsc", "npm test"],
    forbiddenNote: /^Suppressed /,
    countTests: PASSED.vitest,
  },
  xo("1.2.3", "typescript"),
  xo("1.2.3", "javascript"),
  xo("5.0.1", "javascript"),
  {
    name: "airbnb",
    title: "JavaScript as CommonJS, under airbnb-base 15.0.0 and ESLint 8.57.1; Jest 29.7.0",
    language: "javascript",
    create: [
      {
        "package.json": {
          name: "sample",
          private: true,
          scripts: { lint: "eslint .", test: "jest --passWithNoTests" },
        },
        ".eslintrc.json": {
          root: true,
          extends: "airbnb-base",
          env: { jest: true },
          parserOptions: { ecmaVersion: 2022 },
        },
        "src/index.js": "module.exports = { one: 1 };\n",
      },
      install("eslint@8.57.1 eslint-config-airbnb-base@15.0.0 eslint-plugin-import@2.32.0 jest@29.7.0"),
    ],
    checks: ["npm run lint", "npm test"],
    countTests: PASSED.jest,
  },
  {
    name: "nuxt",
    title: "Nuxt's ESLint config 1.17.0, with its stylistic rules; Vitest",
    create: [
      library(
        { lint: "eslint .", test: "vitest run --passWithNoTests" },
        {
          "eslint.config.mjs": `import { createConfigForNuxt } from '@nuxt/eslint-config'

export default createConfigForNuxt({ features: { stylistic: true } })
`,
          "nuxt.config.ts": "export default {}\n",
          "src/index.ts": "export const one = 1\n",
          "shared/two.ts": "export const two = 2\n",
          "tsconfig.json": {
            compilerOptions: {
              strict: true,
              module: "esnext",
              moduleResolution: "bundler",
              noEmit: true,
              skipLibCheck: true,
            },
          },
        },
      ),
      install(`${TYPESCRIPT} ${VITEST} nuxt@4.4.5 @nuxt/eslint-config@1.17.0 eslint@9.39.5 --ignore-scripts`),
    ],
    checks: ["npm run lint", "npx tsc", "npm test"],
    countTests: PASSED.vitest,
  },
  {
    name: "mocha",
    title: "Mocha 12.0.3 with tsx",
    create: [
      library(
        { test: "mocha" },
        {
          ".mocharc.json": { import: "tsx", spec: "test/**/*.spec.ts" },
          "test/index.spec.ts": 'import { it } from "mocha";\n\nit("loads", () => import("../src/index.js"));\n',
        },
      ),
      install(`${TYPESCRIPT} mocha@12.0.3 @types/mocha@10.0.10 tsx@4.23.16`),
    ],
    checks: ["npx tsc", "npm test"],
    countTests: PASSED.mocha,
  },
  {
    name: "jasmine",
    title: "Jasmine 7.0.0 with tsx",
    create: [
      library(
        { test: "tsx node_modules/jasmine/bin/jasmine.js" },
        {
          "spec/support/jasmine.json": { spec_dir: "spec", spec_files: ["**/*[sS]pec.ts"] },
          "spec/index.spec.ts": 'it("runs", () => {\n  expect(1).toBe(1);\n});\n',
        },
        { types: ["jasmine", "node"] },
      ),
      install(`${TYPESCRIPT} jasmine@7.0.0 @types/jasmine@7.0.0 tsx@4.23.16`),
    ],
    checks: ["npx tsc", "npm test"],
    countTests: PASSED.jasmine,
  },
  {
    name: "js-jest",
    title: "JavaScript as CommonJS, checked by TypeScript 6.0.3; Jest 30.2.0",
    language: "javascript",
    create: [
      {
        "package.json": { name: "sample", private: true, scripts: { test: "jest --passWithNoTests" } },
        "src/index.js": "module.exports = { one: 1 };\n",
      },
      install(`${TYPESCRIPT} jest@30.2.0 @jest/globals@30.2.0`),
    ],
    checks: [CHECK_JS, "npm test"],
    countTests: PASSED.jest,
  },
  {
    name: "js-mocha",
    title: "JavaScript as ES modules, under ESLint 10.16.0's recommended rules; Mocha 12.0.3",
    language: "javascript",
    create: [
      {
        "package.json": { name: "sample", private: true, type: "module", scripts: { test: "mocha" } },
        "eslint.config.js": `import js from "@eslint/js";
import globals from "globals";

export default [js.configs.recommended, { languageOptions: { globals: globals.node } }];
`,
        "src/index.js": "export const one = 1;\n",
        "test/index.js": 'import { it } from "mocha";\n\nit("loads", () => import("../src/index.js"));\n',
      },
      install(`${TYPESCRIPT} eslint@10.16.0 @eslint/js@10.0.1 globals@16.4.0 mocha@12.0.3 @types/mocha@10.0.10`),
    ],
    checks: ["npx eslint", `${CHECK_JS} test/*.js`, "npm test"],
    countTests: PASSED.mocha,
  },
].map((gate) => ({ language: "typescript", env, forbidden: /\b[1-9]\d* warnings?\b/, ...gate }));
