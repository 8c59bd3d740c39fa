import type { Plan, Scenario } from "../core";
import { engine } from "../engine/engine";
import { attempt } from "../state/store";
import type { TableData } from "../ui/Table";

export function download(title: string, extension: string, content: Blob | string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(typeof content === "string" ? new Blob([content], { type: "text/plain" }) : content);
  link.download = `${
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-")
      .slice(0, 60) ?? "fibercut"
  }.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveTable(title: string, { columns, rows }: TableData): void {
  const cells = [columns, ...rows].map((row) => row.map((cell) => String(cell ?? "")));
  // The mark tells spreadsheets that the file is UTF-8.
  attempt("save the table", async () => download(title, "csv", `\ufeff${await engine.call("toCsv", cells)}`));
}

export function saveScenario(scenario: Scenario): void {
  attempt("save the scenario", async () =>
    download(scenario.name || "scenario", "json", await engine.call("scenarioFile", scenario)),
  );
}

export function savePlan(scenario: Scenario, plan: Plan): void {
  attempt("save the plan", async () =>
    download(`${scenario.name ?? ""} ${plan.scheme} plan`, "json", await engine.call("planFile", plan)),
  );
}

export function saveGraph(scenario: Scenario, format: "json" | "graphml"): void {
  attempt("export the network", async () =>
    download(`${scenario.name ?? ""} graph`, format, await engine.call("graphFile", scenario, format === "graphml")),
  );
}
