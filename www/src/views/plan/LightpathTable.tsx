import type { JSX } from "preact";
import type { Path } from "../../core";
import { legName } from "../../map/geometry";
import { Figure } from "../../ui/Figure";
import { Table, type TableData } from "../../ui/Table";
import { methodOf, pathName, percent } from "../../words";
import type { Inspection } from "./inspection";

export function LightpathTable({
  scenario,
  plan,
  loads,
  alpha,
  picked,
  onPick,
  isTracing,
}: Inspection & { isTracing: boolean }): JSX.Element {
  const tableOf = (indices: number[]): TableData => ({
    columns: [
      "Lightpath",
      "Primary",
      ...(plan.lightpaths[0]?.backup ? ["Backup"] : []),
      ...(plan.routing === "igp" ? ["Weight"] : []),
      "Load",
      ...(isTracing ? ["Share of the demand"] : []),
    ],
    rows: indices.map((index) => {
      const path = plan.lightpaths[index] as Path;
      const routes = [path.primary, path.backup].flatMap((leg) => (leg ? legName(scenario, path.from, leg) : []));
      const load = loads && percent((loads.lightpaths[index] ?? 0) * alpha);
      return [
        pathName(path),
        ...routes,
        ...(path.weight ? [path.weight] : []),
        load,
        ...(isTracing ? [percent(loads?.demand[index] ?? 0)] : []),
      ];
    }),
  });
  const all = [...plan.lightpaths.keys()];
  return (
    <Figure title="Lightpaths" csv={tableOf(all)} note={`${methodOf(plan)}. Loads are with nothing cut.`}>
      <div class="selected">
        {picked.length > 0 ? (
          <Table label="Selection" {...tableOf(picked)} isPicked={() => true} />
        ) : (
          <p class="note">Choose a lightpath here, in the grid or on the routers’ map.</p>
        )}
      </div>
      <Table label="Lightpaths" {...tableOf(all)} onPick={onPick} isPicked={(index) => picked.includes(index)} />
    </Figure>
  );
}
