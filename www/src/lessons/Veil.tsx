// In place of the results, until a prediction is made: only what the question is about.
import type { JSX } from "preact";
import { NetworkMap } from "../map/NetworkMap";
import { Figure } from "../ui/Figure";
import { Stage } from "../ui/Stage";
import { Table } from "../ui/Table";
import { demandTable } from "../views/design/tables";
import type { ViewProps } from "../views/props";
import { counted } from "../words";

export function Veil({ state: { scenario }, facts: { positions, traffic } }: ViewProps): JSX.Element {
  const note = `Each fiber has ${counted(scenario.wavelengths, "wavelength")} in each direction. Transceivers per wavelength at each node: ${scenario.transceivers}.`;
  const map = (
    <Figure title="Network" note={note}>
      <NetworkMap label="The network" scenario={scenario} positions={positions} aspect={0.5} />
    </Figure>
  );
  return (
    <div class="columns">
      <Stage picture={map}>
        <Figure title="Traffic" note="The results appear once you have made your prediction.">
          <Table label="Demands" {...demandTable(scenario, traffic)} />
        </Figure>
      </Stage>
    </div>
  );
}
