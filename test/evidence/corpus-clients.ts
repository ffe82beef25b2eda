import { packagesOf } from "../toolchains/npm.js";
import { tsc, typescriptProject } from "../toolchains/typescript.js";
import { attempt } from "./attempt.js";

/** How each package's own manual imports and makes its client. */
const CLIENTS = {
  ioredis: ["{ Redis }", "new Redis()"],
  redis: ["{ createClient }", "createClient()"],
  pg: ["{ Pool }", "new Pool()"],
  "mysql2/promise": ["mysql", "mysql.createPool({})"],
  mongodb: ["{ MongoClient }", 'new MongoClient("")'],
  knex: ["knex", "knex({})"],
  kysely: ["{ Kysely }", "new Kysely<{ user: { id: number } }>({} as never)"],
  axios: ["axios", "axios.create()"],
  ky: ["ky", "ky.create({})"],
  undici: ["{ Agent }", "new Agent()"],
  "graphql-request": ["{ GraphQLClient }", 'new GraphQLClient("")'],
  pino: ["{ pino }", "pino()"],
  winston: ["winston", "winston.createLogger()"],
  kafkajs: ["{ Kafka }", "new Kafka({ brokers: [] })"],
  bullmq: ["{ Queue }", 'new Queue("mail")'],
  "@aws-sdk/client-sqs": ["{ SQSClient }", "new SQSClient({})"],
  stripe: ["Stripe", 'new Stripe("")'],
  "@octokit/rest": ["{ Octokit }", "new Octokit()"],
  "@supabase/supabase-js": ["{ createClient }", 'createClient("", "")'],
  "socket.io-client": ["{ io }", "io()"],
  ws: ["{ WebSocketServer }", "new WebSocketServer({})"],
  "lru-cache": ["{ LRUCache }", "new LRUCache<string, number>({ max: 1 })"],
  nodemailer: ["nodemailer", "nodemailer.createTransport({})"],
};

/** The ways in which an application holds a client, each as a file's text after the import. */
const FORMS = {
  instance: (made) => `export const client = ${made};`,
  accessor: (made) =>
    `const make = () => ${made};\nlet one: ReturnType<typeof make> | undefined;\nexport function getClient() {\n  one ??= make();\n  return one;\n}`,
  subclass: (made) =>
    made.startsWith("new ") &&
    `export class Own extends ${made.slice(4, made.indexOf("("))} {\n  static readonly shared = new Own${made.slice(made.indexOf("("))};\n  describeOwn(): string {\n    return "own";\n  }\n}`,
  contract: (made) =>
    `const make = () => ${made};\ntype Made = ReturnType<typeof make>;\nexport type Port = Pick<Made, keyof Made & string>;`,
};

export async function clientsCorpus() {
  const packages = await packagesOf("clients");
  const run = (label, forms, specOf) => {
    const files = Object.fromEntries(
      Object.entries(CLIENTS).flatMap(([name, [imported, made]]) =>
        forms
          .filter((form) => FORMS[form](made))
          .map((form) => [
            `src/app/${name.replace(/\W+/g, "-").replace(/^-/, "")}-${form}.ts`,
            `import ${imported} from "${name}";\n${FORMS[form](made)}\n`,
          ]),
      ),
    );
    const options = { module: "preserve", lib: ["esnext", "dom"], noEmit: true, declaration: false };
    const cwd = typescriptProject({ options, packages, files });
    const compile = async () => (await tsc(cwd)).output.split("\n").filter((line) => /error TS/.test(line));
    const place = (name) => ({ out: `src/${name}`, testFramework: "node" });
    return attempt(label, Object.keys(files).map(specOf), cwd, place, compile);
  };
  return [
    await run("TypeScript wrap, packages' clients", ["instance", "accessor", "subclass"], (wrap) => ({ wrap })),
    await run("TypeScript --implements, packages' clients", ["contract"], (path, at) => ({
      variant: ["di", "lazy", "factory"][at % 3],
      name: "Corpus",
      implements: `${path}#Port`,
    })),
  ].map((result) => ({ ...result, mustCompile: 0.97 }));
}
