// Every run of slots on every fiber.
import type { JSX } from "preact";
import type { Build, Scenario } from "../../core";
import { shortened } from "../../map/labels";
import { Figure } from "../../ui/Figure";
import { useWidth } from "../../ui/useWidth";
import { colorOf, fiberName, range } from "../../words";

const [TOP, RIGHT] = [18, 14];

interface Run {
  fiber: number;
  slot: number;
  slots: number;
  use: "primary" | "backup" | "taken";
  user: string;
}

function runsOf({ fibers }: Scenario, build: Build | undefined): Run[] {
  const taken = fibers.flatMap(({ taken = [] }, fiber) =>
    taken.map(([slot, last]): Run => ({ fiber, slot, slots: last + 1 - slot, use: "taken", user: "" })),
  );
  const own = (build?.lightpaths ?? []).flatMap((circuit) =>
    (["primary", "backup"] as const).flatMap((use) =>
      (circuit[use] ?? []).flatMap(({ fibers, slot, slots }) =>
        fibers.map(
          (fiber): Run => ({ fiber, slot, slots, use, user: `${circuit.from}–${circuit.to}, ${circuit.gbps} Gbit/s` }),
        ),
      ),
    ),
  );
  return [...taken, ...own].sort((a, b) => a.fiber - b.fiber || a.slot - b.slot);
}

export function SpectrumGrid({
  scenario,
  build,
  slots,
}: {
  scenario: Scenario;
  build: Build | undefined;
  slots: number;
}): JSX.Element {
  const [box, available] = useWidth();
  const labels = scenario.fibers.map(({ a, b }) => `${shortened(a)}–${shortened(b)}`);
  const [left, row] = [10 + 5.8 * Math.max(0, ...labels.map((label) => label.length)), labels.length > 24 ? 13 : 20];
  const column = Math.max(1, available - left - RIGHT) / slots;
  const [runs, color] = [runsOf(scenario, build), colorOf(build?.scheme ?? "unprotected")];
  const blocks = (list: Pick<Run, "fiber" | "slot" | "slots">[]): string =>
    list
      .map(({ fiber, slot, slots }) => {
        const width = Math.max(0.7 * slots * column, slots * column - 1).toFixed(2);
        return `M${(left + slot * column).toFixed(2)},${TOP + fiber * row}h${width}v${row - 2}h-${width}z`;
      })
      .join("");
  const of = (use: Run["use"]): Run[] => runs.filter((run) => run.use === use);
  const step = 2 ** Math.ceil(Math.log2(Math.max(1, 40 / column)));
  return (
    <Figure
      title="Each fiber’s spectrum"
      note={`A fiber has ${slots} slots. Each block is one lightpath, which needs the same adjacent slots until it is regenerated.`}
      legend={[
        { text: "Primary", color, mark: "block" },
        ...(of("backup").length > 0 ? [{ text: "Held for backups", color, mark: "wash" as const }] : []),
        ...(of("taken").length > 0 ? [{ text: "Taken already", color: "var(--edge)", mark: "block" as const }] : []),
        { text: "Free", color: "var(--wash)", mark: "block" },
      ]}
      table={() => ({
        columns: ["Fiber", "First slot", "Slots", "Use", "Lightpath"],
        rows: runs.map(({ fiber, slot, slots, use, user }) => [fiberName(scenario, fiber), slot, slots, use, user]),
      })}
    >
      {/* biome-ignore lint/a11y: it scrolls by keyboard */}
      <div ref={box} class="picture scroller grid" tabIndex={0} role="group" aria-label="Spectrum">
        <svg role="img" aria-label="Slots by fiber" width={available} height={TOP + labels.length * row}>
          {range(0, Math.floor((slots - 1) / step)).map((tick) => (
            <text key={tick} x={left + tick * step * column} y={12}>
              {tick * step}
            </text>
          ))}
          {labels.map((label, fiber) => (
            <text key={fiber} x={left - 6} y={TOP + (fiber + 0.5) * row + 2.5} text-anchor="end">
              {label}
            </text>
          ))}
          <path d={blocks(labels.map((_, fiber) => ({ fiber, slot: 0, slots })))} fill="var(--wash)" />
          <path d={blocks(of("taken"))} fill="var(--edge)" />
          <path d={blocks(of("backup"))} fill={color} opacity={0.3} />
          <path d={blocks(of("primary"))} fill={color} />
        </svg>
      </div>
    </Figure>
  );
}
