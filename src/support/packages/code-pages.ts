export { legacyHookDecode, normalizeEncoding } from "@exodus/bytes/encoding.js";
