// Starts the runner from the code that the build compiled, which saves each run several milliseconds.
// Another version of Node rejects that code, and compiles the source instead.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";

const filename = `${__dirname}/runner-code.cjs`;
const cachedData = readFileSync(`${__dirname}/runner-code.cache`);
new Script(readFileSync(filename, "utf8"), { filename, cachedData }).runInThisContext()(require, filename);
