export { legacyHookDecode } from "@exodus/bytes/encoding-lite.js";
