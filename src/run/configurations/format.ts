import * as v from "#packages/schemas";

/** The JSON format of configuration.json. */
export const CONFIGURATION = {
  kind: "a configuration as mcsp tune writes it",
  version: 1,
  schema: v.looseObject({ provenance: v.fallback(v.looseObject({}), {}) }),
};
