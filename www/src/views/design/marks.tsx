// What is drawn on the map of a design.
import type { JSX } from "preact";
import type { Failure, Fault, Path } from "../../core";
import { beside, type Canvas, hopsOf, type Xy } from "../../map/geometry";
import { Arrow, Cross } from "../../map/layers";

export function Tag({ at: [x, y], color, children }: { at: Xy; color: string; children: string }): JSX.Element {
  const half = 5 + 3.2 * children.length;
  return (
    <g class="tag" transform={`translate(${x},${y})`}>
      <rect x={-half} y={-8} width={2 * half} height={16} rx={8} stroke={color} />
      <text>{children}</text>
    </g>
  );
}

export interface Drawing {
  path: Path;
  color: string;
  isFaint?: boolean;
  onClick?: () => void;
}

interface LanesProps {
  canvas: Canvas;
  drawings: Drawing[];
  label: (path: Path, leg: Path["primary"]) => string;
}

/** Each leg in a lane of its own, on the right of its fibers, with its label. Backups are dashed. */
export function Lanes({ canvas, drawings, label }: LanesProps): JSX.Element {
  const taken = new Map<number, number>();
  const legs = drawings.flatMap(({ path, ...style }) =>
    [path.primary, ...(path.backup ? [path.backup] : [])].map((leg) => {
      const hops = hopsOf(canvas.scenario, path.from, leg).map((hop) => {
        const link = 2 * hop.fiber + Number(hop.forward);
        const lane = taken.get(link) ?? 0;
        taken.set(link, lane + 1);
        return { ...hop, lane, shift: 6 + 5.5 * lane };
      });
      return { ...style, path, leg, hops, isBackup: leg === path.backup };
    }),
  );
  const head = (from: Xy, to: Xy, shift: number): string => {
    const back = (pixels: number): number =>
      1 - (canvas.radius + pixels) / (Math.hypot(to[0] - from[0], to[1] - from[1]) || 1);
    return [
      beside(from, to, back(1), shift),
      beside(from, to, back(11), shift - 5),
      beside(from, to, back(11), shift + 5),
    ].join(" ");
  };
  return (
    <>
      {legs.map(({ path, hops, color, isFaint, isBackup, onClick }, index) => (
        // biome-ignore lint/a11y/noStaticElementInteractions: "Lightpath to edit" does this by keyboard
        <g key={index} class="leg pickable" opacity={isFaint ? 0.45 : 1} onClick={onClick}>
          <path
            d={hops.map(({ fiber, shift, forward }) => canvas.along(fiber, shift, forward)).join("")}
            stroke={color}
            stroke-width={isBackup ? 2.2 : 3.2}
            stroke-dasharray={isBackup ? "6 4" : undefined}
          />
          <polygon
            points={head(canvas.at(hops.at(-2)?.to ?? path.from), canvas.at(path.to), hops.at(-1)?.shift ?? 0)}
            fill={color}
          />
        </g>
      ))}
      {legs.map(({ path, leg, hops: [first], color, isFaint, onClick }, index) => {
        const text = label(path, leg);
        if (!first || !text) return null;
        const at = beside(canvas.at(path.from), canvas.at(first.to), 0.3 + 0.2 * (first.lane % 3), first.shift + 5);
        return (
          // biome-ignore lint/a11y/noStaticElementInteractions: as above
          <g key={index} class="pickable" onClick={onClick}>
            <Tag at={at} color={isFaint ? "var(--edge)" : color}>
              {text}
            </Tag>
          </g>
        );
      })}
    </>
  );
}

export function Demands({
  canvas,
  demands,
  color,
}: {
  canvas: Canvas;
  demands: [number, number][];
  color: string;
}): JSX.Element {
  return (
    <g class="demands">
      {demands.map(([from, to]) => (
        <Arrow key={`${from},${to}`} from={canvas.at(from)} to={canvas.at(to)} color={color} width={2.5} />
      ))}
    </g>
  );
}

export function Failed({ canvas, failure }: { canvas: Canvas; failure: Failure | undefined }): JSX.Element {
  return (
    <>
      {failure?.fibers.map((fiber) => (
        <Cross key={fiber} at={canvas.middle(fiber)} />
      ))}
    </>
  );
}

/** Where legs clash, in a few words. */
export function Clash({ canvas, fault }: { canvas: Canvas; fault: Fault }): JSX.Element {
  const [x, y] = canvas.at(fault.node ?? 0);
  const inside = Math.max(80, Math.min(canvas.size[0] - 80, x));
  const places: Xy[] =
    typeof fault.node === "number" ? [[inside, y + canvas.radius + 14]] : fault.fibers.map(canvas.middle);
  return (
    <g class="clash">
      {places.map((at) => (
        <Tag key={at.join()} at={at} color="var(--alarm)">
          {fault.label}
        </Tag>
      ))}
    </g>
  );
}
