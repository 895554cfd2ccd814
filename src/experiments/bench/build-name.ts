// A build's name has checksums of its code and of its behaviour, as in 2.0.0+0a1b2c3d.4e5f6a7b.

import type { Algorithm } from "../../algorithms/parameters/algorithms.js";

/** What the probes gave under the one release that named its code, but not its behaviour. */
const RELEASED: Readonly<Record<string, Partial<Record<Algorithm, string>>>> = {
  "1ff5aaf1": {
    greedy: "605866d9",
    ilp: "c424b68d",
    rvns: "d87714b4",
    cmsa: "50e9be64",
    maxsum: "41a6af8b",
    auto: "61aa9b65",
  },
};

/** `isRecalled` if the behaviour is not in the name, but is known of that release. */
export function partsOfBuild(
  build = "",
  algorithm?: Algorithm,
): { code?: string; behaviour?: string; isRecalled: boolean } {
  const [code, behaviour] = build.split("+")[1]?.split(".") ?? [];
  return { code, behaviour: behaviour ?? (algorithm && RELEASED[code]?.[algorithm]), isRecalled: !behaviour };
}
