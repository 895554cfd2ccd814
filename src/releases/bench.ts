/**
 * What the checksum of a row covered, besides the instance, before rows named their build. Release 1.0 left out the values of
 * the defaults and of the one file that it shipped. On the work clock, 1.2 added its version.
 */
export function formerChecksumParts(config: string, values: string, series: string): string[] {
  const isLeftOut =
    config === "defaults" || (config.startsWith("tuned:") && values.endsWith(" 271c3162f49b"));
  return [series, "1.2.0"].map((validity) => (isLeftOut ? "" : values) + validity);
}
