// The terms of [50] and [51], on one axis.
import type { JSX } from "preact";
import { Figure } from "../../ui/Figure";
import { useWidth } from "../../ui/useWidth";
import { colorOf, figure, pathName, range, SCHEME_NAMES } from "../../words";
import { type Response, startsOf } from "./response";

const [ROW, BAR, LEFT, RIGHT] = [46, 20, 8, 26];
/** Below this width, a row with two times has no room for its full name. */
const NARROW = 520;
const SHADES = [0.3, 0.55, 1, 0.42, 0.7];

function tickSpacing(end: number, width: number): number {
  const rough = (end * 70) / Math.max(width, 200);
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
}

export function Timelines({ responses, time, end }: { responses: Response[]; time: number; end: number }): JSX.Element {
  const [box, width] = useWidth();
  const rows = responses.flatMap(({ scheme, plan, followed }) => {
    const path = followed && plan?.lightpaths[followed.lightpath];
    return followed && path
      ? [{ scheme, name: `${SCHEME_NAMES[scheme]}, ${pathName(path)}`, starts: startsOf(followed.phases), ...followed }]
      : [];
  });
  const x = (ms: number): number => LEFT + (ms / (end || 1)) * Math.max(0, width - LEFT - RIGHT);
  const [axis, spacing] = [ROW * responses.length + 4, tickSpacing(end || 1, width)];
  return (
    <Figure
      title="Timeline"
      wide
      note="The slowest lightpath is followed, unless you choose one inside the plan. With fast reroute, ▲ marks when its traffic is back."
      table={() => ({
        columns: ["Lightpath", "Phase", "Terms", "Starts, ms", "Takes, ms"],
        rows: rows.flatMap(({ name, phases, starts }) =>
          phases.map((phase, index) => [name, phase.name, phase.terms, starts[index], phase.ms]),
        ),
      })}
    >
      <div ref={box} class="picture timeline">
        <svg role="img" aria-label="The phases of recovery on one time axis" width={width} height={axis + 22}>
          {range(0, Math.floor(end / spacing)).map((tick) => (
            <g key={tick}>
              <line x1={x(tick * spacing)} x2={x(tick * spacing)} y1={axis - 4} y2={axis + 3} stroke="var(--muted)" />
              <text x={x(tick * spacing)} y={axis + 16} text-anchor={tick ? "middle" : "start"}>
                {tick ? Number((tick * spacing).toPrecision(3)) : "0 ms"}
              </text>
            </g>
          ))}
          <line x1={x(0)} x2={x(end || 1)} y1={axis} y2={axis} stroke="var(--muted)" />
          {rows.map(({ scheme, name, phases, starts, total_ms, repaired_ms }, row) => (
            <g key={scheme} transform={`translate(0,${row * ROW})`}>
              <text x={x(0) + 4} y={14} font-weight={600}>
                {repaired_ms && width < NARROW ? "IP" : name}:{" "}
                {repaired_ms && `repaired in ${figure(repaired_ms)} ms, converged in `}
                {figure(total_ms)} ms
              </text>
              {phases.map(({ name, ms }, index) => (
                <rect
                  key={name}
                  x={x(starts[index] ?? 0)}
                  y={20}
                  width={Math.max(1, x(ms) - LEFT)}
                  height={BAR}
                  fill={colorOf(scheme)}
                  opacity={SHADES[index]}
                >
                  <title>{name}</title>
                </rect>
              ))}
              {repaired_ms && <path d={`M${x(repaired_ms)},${16 + BAR}l5,9h-10z`} fill="var(--ink)" />}
            </g>
          ))}
          {end > 0 && <line x1={x(time)} x2={x(time)} y1={18} y2={axis} stroke="var(--ink)" stroke-width={1.5} />}
        </svg>
      </div>
      <details class="more">
        <summary>Phase by phase</summary>
        <div class="columns">
          {rows.map(({ scheme, phases, starts }) => (
            <ol key={scheme} class="phases" aria-label={`Phases of ${SCHEME_NAMES[scheme]}`}>
              {phases.map(({ name, terms, ms }, index) => (
                <li
                  key={name}
                  class={time >= (starts[index] ?? 0) && time < (starts[index] ?? 0) + ms - 1e-9 ? "now" : undefined}
                >
                  <i style={{ background: colorOf(scheme), opacity: SHADES[index] }} />
                  <span>
                    {name} <code>{terms}</code>
                  </span>
                  <b>{ms.toFixed(1)} ms</b>
                </li>
              ))}
            </ol>
          ))}
        </div>
        <p class="note">
          hs counts fibers from the source to the cut, hb those of the backup, hd those from the cut to the target, and
          n those from the target to the farthest node.
        </p>
      </details>
    </Figure>
  );
}
