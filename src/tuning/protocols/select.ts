import { toChoice } from "../../support/values.js";
import { aclib } from "./aclib.js";
import { crace, irace, iraceOrCrace } from "./irace.js";
import { paramils } from "./paramils.js";
import type { Protocol } from "./protocol.js";
import { smac3 } from "./smac3.js";

const PROTOCOLS: Record<string, Protocol> = { aclib, smac3, paramils, irace, crace };

/** The protocol that `--protocol=NAME` or else `setting` forces, or the one that the words are written in. */
export function selectProtocol(
  words: readonly string[],
  setting?: string,
): { protocol: Protocol; rest: string[] } {
  const rest = [...words];
  const at = rest.findIndex((word) => /^--protocol(=|$)/.test(word));
  const forced =
    at < 0
      ? setting
      : rest
          .splice(at, rest[at].includes("=") ? 1 : 2)
          .join("=")
          .slice("--protocol=".length);
  if (forced) return { protocol: PROTOCOLS[toChoice("protocol", forced, Object.keys(PROTOCOLS))], rest };
  return { protocol: [aclib, smac3, paramils].find((one) => one.recognises(rest)) ?? iraceOrCrace, rest };
}
