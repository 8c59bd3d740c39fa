import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Pattern, Scenario } from "../../core";
import { engine } from "../../engine/engine";
import { shortened } from "../../map/labels";
import { toSolve } from "../../results/variants";
import { channelGbps, tidy } from "../../state/edits";
import { attempt, store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { entries, NumberField, Select } from "../../ui/fields";
import { range } from "../../words";

export const PATTERNS: Record<Pattern, string> = {
  paper: "The paper’s random traffic",
  uniform: "Uniform",
  gravity: "Gravity",
};

/** Rows and columns shown at once. */
const BLOCK = 20;

type Unit = "channels" | "gbps";

const UNITS: Record<Unit, string> = { channels: "channels", gbps: "Gbit/s" };

const scaled = (matrix: number[][], factor: number): number[][] =>
  matrix.map((row) => row.map((amount) => amount * factor));

/** Plain numbers are in a unit of which a channel has `scale`. */
function paste(scenario: Scenario, matrix: number[][], scale: number, text: string, corner?: [number, number]): void {
  attempt("paste the traffic", async () => {
    const rate = scale === 1 ? scenario.channel_gbps : 1;
    const inUnits = {
      ...toSolve(scenario),
      ...(rate && { version: 2, channel_gbps: rate }),
      traffic: scaled(matrix, scale),
    };
    const { traffic, notes } = await engine.call("pasteTraffic", inUnits, text, corner ?? null);
    store.edit({ traffic: traffic.map((row) => row.map((amount) => amount / scale)) });
    store.tell(notes.join(" ") || undefined);
  });
}

function BlockPicker({
  label,
  names,
  value,
  onChange,
}: {
  label: string;
  names: string[];
  value: number;
  onChange: (first: number) => void;
}): JSX.Element {
  const blocks = range(0, Math.ceil(names.length / BLOCK) - 1).map((block) => block * BLOCK);
  const options = blocks.map((first): [string, string] => [
    String(first),
    `${names[first]} … ${names.slice(first, first + BLOCK).at(-1)}`,
  ]);
  return <Select label={label} value={String(value)} options={options} onChange={(first) => onChange(Number(first))} />;
}

export function TrafficEditor({
  scenario,
  matrix = [],
  unit: fixed,
}: {
  scenario: Scenario;
  matrix: number[][] | undefined;
  /** Without it, the user chooses. */
  unit?: Unit;
}): JSX.Element {
  const names = scenario.nodes.map(({ name }) => name);
  const [chosen, setUnit] = useState<Unit | undefined>(fixed);
  const unit = chosen ?? (scenario.channel_gbps === undefined ? "channels" : "gbps");
  const scale = unit === "gbps" ? channelGbps(scenario) : 1;
  const shown = scale === 1 ? matrix : scaled(matrix, scale).map((row) => row.map(tidy));
  const [corner, setCorner] = useState<[number, number]>([0, 0]);
  const [top = 0, left = 0] = corner.map((first) => (first < names.length ? first : 0));
  const visible = (first: number): number[] => range(first, Math.min(first + BLOCK, matrix.length) - 1);
  const peak = Math.max(...matrix.map((row) => Math.max(...row)), 1e-12);
  const generator = Array.isArray(scenario.traffic) ? undefined : scenario.traffic;
  const set = (from: number, to: number, amount: number): void =>
    store.edit({ traffic: matrix.with(from, matrix[from]?.with(to, amount / scale) ?? []) });
  const pasteBlock = (event: ClipboardEvent, at?: [number, number]): void => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (at && !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    paste(scenario, matrix, scale, text, at);
  };
  return (
    <Figure
      title={`Traffic, in ${UNITS[unit]} from row to column`}
      wide
      csv={{ columns: ["", ...names], rows: shown.map((row, from) => [names[from], ...row]) }}
    >
      <div class="row">
        <Select<Pattern | "matrix">
          label="Source"
          value={generator?.generator ?? "matrix"}
          options={[...entries(PATTERNS), ["matrix", "This table"]]}
          onChange={(kind) =>
            store.edit({
              traffic: kind === "matrix" ? matrix : { f: 0.8, h: 10, seed: 1, ...generator, generator: kind },
            })
          }
        />
        {!fixed && <Select label="Unit" value={unit} options={entries(UNITS)} onChange={setUnit} />}
        {unit === "gbps" && (
          <NumberField
            label="Gbit/s in a channel"
            value={tidy(scale)}
            min={0.001}
            max={1e6}
            onChange={(channel_gbps) => store.edit({ version: 2, channel_gbps })}
          />
        )}
        <label class="field">
          <span class="note">From a spreadsheet</span>
          <textarea
            rows={1}
            cols={34}
            value=""
            placeholder="Paste a matrix or a list here"
            onPaste={(event) => pasteBlock(event)}
          />
        </label>
        {names.length > BLOCK && (
          <BlockPicker label="Rows" names={names} value={top} onChange={(first) => setCorner([first, left])} />
        )}
        {names.length > BLOCK && (
          <BlockPicker label="Columns" names={names} value={left} onChange={(first) => setCorner([top, first])} />
        )}
      </div>
      <div class="scroller heat">
        <table>
          <thead>
            <tr>
              <td />
              {visible(left).map((to) => (
                <th key={to} scope="col">
                  {shortened(names[to] ?? "")}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {visible(top).map((from) => (
              <tr key={from}>
                <th scope="row">{shortened(names[from] ?? "")}</th>
                {visible(left).map((to) => (
                  <td
                    key={to}
                    style={{ "--heat": Math.sqrt((matrix[from]?.[to] ?? 0) / peak) }}
                    onPaste={(event) => pasteBlock(event, [from, to])}
                  >
                    {from !== to && (
                      <NumberField
                        bare
                        label={`Traffic from ${names[from]} to ${names[to]}`}
                        value={shown[from]?.[to]}
                        min={0}
                        max={1e15}
                        onChange={(amount) => set(from, to, amount)}
                        onClear={() => set(from, to, 0)}
                      />
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Figure>
  );
}
