import { VARIANTS } from "../variants/index.js";
import { allowedIn, OPTIONS, type Option, type Place } from "./options.js";

const DIALECT = "http://json-schema.org/draft-07/schema#";
const ENVELOPE = { $schema: { type: "string" }, version: { const: 1 } };

const TYPES = {
  text: { type: "string" },
  list: { type: "array", items: { type: "string" } },
  switch: { type: "boolean" },
  "switch-or-text": { anyOf: [{ type: "boolean" }, { type: "string" }] },
};

function property(option: Option) {
  const choices =
    option.key === "variant"
      ? VARIANTS.flatMap(({ id, aliases = [] }) => [id, ...aliases])
      : option.choices?.flatMap(({ value, aliases = [] }) => [value, ...aliases]);
  const description = option.onByDefault ? `false: ${option.help}` : option.help;
  const type = option.canBeOff ? { anyOf: [TYPES[option.kind], { const: false }] } : TYPES[option.kind];
  return { description, ...type, ...(choices && { enum: choices }) };
}

function object(place: Place) {
  const options = OPTIONS.filter((option) => allowedIn(option, place));
  return {
    type: "object",
    properties: Object.fromEntries(options.map((option) => [option.key, property(option)])),
    additionalProperties: false,
  };
}

/** The schemas that editors check spec and config files with. They describe the tidy spelling of each key. */
export function jsonSchemas() {
  const [spec, config] = [object("spec"), object("config")];
  const reference = { $ref: "#/definitions/spec" };
  const list = { type: "array", items: reference };
  return {
    spec: {
      $schema: DIALECT,
      title: "singleton-gen spec file",
      definitions: { spec },
      anyOf: [
        { ...spec, properties: { ...ENVELOPE, ...spec.properties } },
        list,
        {
          type: "object",
          properties: { ...ENVELOPE, defaults: reference, generate: list },
          required: ["generate"],
          additionalProperties: false,
        },
      ],
    },
    config: {
      $schema: DIALECT,
      title: "singleton-gen config file",
      ...config,
      properties: { ...ENVELOPE, ...config.properties },
    },
  };
}
