import type { JSX } from "preact";
import { recoveryTable } from "../charts/RecoveryTimes";
import type { State } from "../state/state";
import { Table } from "../ui/Table";

/** Table I of Sahasrabuddhe, Ramamurthy and Mukherjee (2002): mean ms for WDM and for IP. */
const TABLE_ONE: Record<string, [number, number]> = {
  "0–2": [25.67, 220.8],
  "0–6": [29.9, 218],
  "0–8": [25.33, 218],
  "1–5": [27.27, 219.4],
  "1–6": [23.6, 218],
  "2–3": [20.96, 216.6],
  "3–8": [32.75, 220.8],
  "4–5": [26.82, 216.6],
  "4–8": [27.52, 220.8],
  "5–6": [28.34, 218],
  "5–10": [33.97, 219.4],
  "7–8": [34.04, 220.8],
  "7–9": [30.3, 219.4],
  "9–10": [29.9, 218],
};

export function BesideThePaper({ state }: { state: State }): JSX.Element {
  const rows = recoveryTable(state).rows.map(([fiber, wdm, , ip]) => [
    fiber,
    wdm,
    TABLE_ONE[String(fiber)]?.[0],
    ip,
    TABLE_ONE[String(fiber)]?.[1],
  ]);
  return (
    <Table
      label="Mean recovery times in ms"
      columns={["Fiber", "WDM here", "WDM, paper", "IP here", "IP, paper"]}
      rows={rows}
      decimals={1}
    />
  );
}
