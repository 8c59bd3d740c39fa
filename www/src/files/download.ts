import type { Build, FileFormat, Plan, Scenario, TableName } from "../core";
import { engine } from "../engine/engine";
import { attempt } from "../state/store";
import type { TableData } from "../ui/Table";

/** Tells spreadsheets that a CSV file is UTF-8. */
const UTF8_MARK = "\ufeff";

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
  attempt("save the table", async () => download(title, "csv", UTF8_MARK + (await engine.call("toCsv", cells))));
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

export function saveBuild(scenario: Scenario, build: Build): void {
  attempt("save the build", async () =>
    download(`${scenario.name ?? ""} ${build.scheme} build`, "json", await engine.call("buildFile", build)),
  );
}

const EXPORTS: Record<FileFormat, [noun: string, extension: string]> = {
  "node-link": ["graph", "json"],
  graphml: ["graph", "graphml"],
  geojson: ["map", "geojson"],
  csv: ["table", "csv"],
  xlsx: ["tables", "xlsx"],
  "work-order": ["work order", "xlsx"],
  pyntm: ["pyNTM model", "csv"],
  repetita: ["REPETITA graph", "graph"],
  "repetita-demands": ["REPETITA demands", "demands"],
};

export function saveExport(scenario: Scenario, format: FileFormat, table?: TableName, plan?: Plan | Build): void {
  const [noun, extension] = EXPORTS[format];
  attempt(`export the ${noun}`, async () => {
    const bytes = (await engine.call("exportFile", scenario, plan ?? null, format, table ?? null)).slice();
    const title = `${scenario.name ?? ""} ${plan?.scheme ?? ""} ${table ?? noun}`;
    download(title, extension, new Blob(format === "csv" ? [UTF8_MARK, bytes] : [bytes]));
  });
}
