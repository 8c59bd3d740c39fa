import type { Draft, Review, Scenario } from "../../core";
import { legName } from "../../map/geometry";
import type { TableData } from "../../ui/Table";
import { pathName, SCHEME_WORDS } from "../../words";

export function lightpathTable(
  scenario: Scenario,
  { scheme, routing, lightpaths }: Draft,
  review: Review | undefined,
): TableData {
  const [{ hasBackups }, hasWeights] = [SCHEME_WORDS[scheme], routing === "igp"];
  const broken = new Set(review?.faults.flatMap((fault) => (fault.is_unfinished ? [] : fault.lightpaths)));
  return {
    columns: ["Lightpath", "Route", ...(hasBackups ? ["Backup"] : []), ...(hasWeights ? ["Weight"] : []), "Remark"],
    rows: lightpaths.map((path, index) => [
      pathName(path),
      legName(scenario, path.from, path.primary),
      ...(hasBackups ? [path.backup ? legName(scenario, path.from, path.backup) : "none yet"] : []),
      ...(hasWeights ? [path.weight ?? 1] : []),
      broken.has(index) ? "breaks a rule" : review?.full.includes(index) ? "full" : "",
    ]),
  };
}

/** The heaviest first. */
export function demandTable({ nodes }: Scenario, traffic: number[][] = []): TableData {
  const rows = traffic.flatMap((row, from) =>
    row.flatMap((amount, to): [string, number][] =>
      amount > 0 ? [[`${nodes[from]?.name} → ${nodes[to]?.name}`, amount]] : [],
    ),
  );
  return { columns: ["Demand", "Channels"], rows: rows.sort((a, b) => b[1] - a[1]) };
}
