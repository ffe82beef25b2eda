import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LANGUAGES } from "../../src/languages/index.js";
import { typeName } from "../../src/model/names.js";
import { camelCase, constantCase, kebabCase } from "../../src/text/case.js";

const SEEDED = { seed: 20_261_220, numRuns: 500 };

describe.each(LANGUAGES)("a $label name", (language) => {
  const nameOf = (written) => typeName(written, language, "name");

  it.each([
    ["app-config", "AppConfig"],
    ["app_config", "AppConfig"],
    ["app config", "AppConfig"],
    ["APP_CONFIG", "AppConfig"],
    ["HTTPClient", "HTTPClient"],
    ["my HTTP client", "MyHTTPClient"],
    ["Test1", "Test1"],
    ["e\u0301cole", "École"],
    ["設定", "設定"],
  ])("%s is %s", (written, name) => {
    expect(nameOf(written)).toBe(name);
  });

  it("is the same whichever way its words are joined", () => {
    const words = fc.array(fc.stringMatching(/^[a-zéжλ][a-z0-9éжλ]{0,6}$/), { minLength: 2, maxLength: 5 });
    fc.assert(
      fc.property(words, (parts) => {
        const expected = parts.map((part) => part[0].toUpperCase() + part.slice(1)).join("");
        expect(["-", "_", " "].map((joint) => nameOf(parts.join(joint)))).toEqual([expected, expected, expected]);
      }),
      SEEDED,
    );
  });

  it("is refused as bad input, or is a stable identifier that is safe in a path", () => {
    const anything = fc.oneof(
      fc.string({ unit: "binary", maxLength: 3 }),
      fc.string({ unit: "grapheme", maxLength: 3 }),
      fc.string({ maxLength: 5 }),
    );
    let accepted = 0;
    fc.assert(
      fc.property(anything, (written) => {
        let name = "";
        try {
          name = nameOf(written);
        } catch (error) {
          return error.code === "bad-input";
        }
        accepted++;
        return (
          /^\p{ID_Start}\p{ID_Continue}*$/u.test(name) && nameOf(name) === name && !/[./\\\s]/.test(kebabCase(name))
        );
      }),
      SEEDED,
    );
    expect(accepted).toBeGreaterThan(20);
  });
});

it.each([
  ["HTTPClient", "http-client", "httpClient", "HTTP_CLIENT"],
  ["Test1", "test1", "test1", "TEST1"],
  ["S3Client", "s3-client", "s3Client", "S3_CLIENT"],
  ["UserIDs", "user-ids", "userIDs", "USER_IDS"],
  ["ÜberÄrger", "über-ärger", "überÄrger", "ÜBER_ÄRGER"],
  ["Fakeसेवा", "fakeसेवा", "fakeसेवा", "FAKEसेवा"],
])("%s is written %s, %s and %s", (name, ...cases) => {
  expect([kebabCase(name), camelCase(name), constantCase(name)]).toEqual(cases);
});
