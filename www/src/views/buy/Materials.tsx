// The bill of materials, and the files for those who buy and install it.
import type { JSX } from "preact";
import type { Build } from "../../core";
import { engine } from "../../engine/engine";
import { saveBuild, saveExport } from "../../files/download";
import type { Offer } from "../../results/builds";
import type { State } from "../../state/state";
import { Figure } from "../../ui/Figure";
import { Table } from "../../ui/Table";
import { money, SCHEME_NAMES } from "../../words";

export function Materials({
  state: { scenario },
  offer,
  build,
}: {
  state: State;
  offer: Offer;
  build: Build;
}): JSX.Element {
  const lines = engine.ask("analysis", 1, "materials", offer.scenario, build).value ?? [];
  const rows = [...new Set(lines.map(([site]) => site))].map((name) => {
    const own = lines.filter(([site]) => site === name);
    const items = own.map(
      ([, equipment, use, count]) => `${count} × ${equipment}${use === "working" ? "" : " for backups"}`,
    );
    return [name, items.join(", "), money(own.reduce((sum, line) => sum + line[5], 0))];
  });
  return (
    <Figure title={`Bill of materials: ${SCHEME_NAMES[offer.scheme]}`} wide>
      <div class="row">
        <button type="button" onClick={() => saveExport(scenario, "csv", "materials", build)}>
          Materials, as CSV
        </button>
        <button type="button" onClick={() => saveExport(scenario, "xlsx", "materials", build)}>
          Materials, as a workbook
        </button>
        <button type="button" onClick={() => saveExport(scenario, "work-order", undefined, build)}>
          Work order
        </button>
        <button type="button" onClick={() => saveBuild(scenario, build)}>
          The build, as JSON
        </button>
      </div>
      <div class="wordy">
        <Table label="Bill of materials" columns={["Site", "Equipment", "Cost"]} rows={rows} />
      </div>
    </Figure>
  );
}
