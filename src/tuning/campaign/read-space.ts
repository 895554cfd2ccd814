import { fromCsv } from "../../files/csv.js";
import { runR } from "../r.js";
import { DIGITS, type Dimension } from "../spaces/space.js";

/** The decimals of irace's reals, which the [global] section of a user's parameter file may set. */
export function digitsOf(parameterFile = ""): number {
  return Number(/^[ \t]*digits[ \t]*=[ \t]*(\d+)/m.exec(parameterFile)?.[1] ?? DIGITS);
}

/** A folder's parameters.txt as irace understands it, but for the conditions. A range that depends on others is at its widest. */
export async function readSpace(folder: string, digits: number): Promise<Dimension[]> {
  return fromCsv(await runR("space.R", [digits, "ranges"], folder)).map(
    ({ name, type, ...row }): Dimension => {
      const setting = /^'?\s*--([\w-]+)(=|\s+)$/.exec(row.switch)?.[1].replaceAll("-", "_") ?? row.switch;
      const values = row.domain.split("|");
      if (type !== "r" && type !== "i") return { name, setting, type: "choice", values, default: values[0] };
      const [low, high] = values.map(Number);
      return {
        name,
        setting,
        type: type === "r" ? "real" : "integer",
        low,
        high,
        log: row.log === "TRUE",
        default: low,
        digits,
      };
    },
  );
}
