import type { JSX } from "preact";
import type { Failure, Path, Phase, Scenario, Timeline } from "../../core";
import { beside, type Canvas, type Xy } from "../../map/geometry";
import { Cross, Legs, Strands } from "../../map/layers";
import { NetworkMap } from "../../map/NetworkMap";
import { store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { colorOf, counted, figure, pathName, SCHEME_NAMES, SCHEME_WORDS } from "../../words";
import { type Response, recoveredAt, startsOf } from "./response";

/** The phase under way at `time`, and how far it has come. */
function moment({ phases }: Timeline, time: number): { phase: Phase; elapsed: number } | undefined {
  const starts = startsOf(phases);
  const index = phases.findIndex(({ ms }, place) => time < (starts[place] ?? 0) + ms - 1e-9);
  const phase = phases[index];
  return phase && { phase, elapsed: time - (starts[index] ?? 0) };
}

function Signals({
  canvas,
  timeline,
  time,
  color,
}: {
  canvas: Canvas;
  timeline: Timeline;
  time: number;
  color: string;
}): JSX.Element {
  const now = moment(timeline, time);
  const route = now?.phase.path ?? [];
  const travelled = now ? (now.elapsed / now.phase.ms) * (route.length - 1) : 0;
  const [from, to] = [route[Math.floor(travelled)], route[Math.ceil(travelled)]];
  const signal = from !== undefined && to !== undefined && beside(canvas.at(from), canvas.at(to), travelled % 1, 0);
  const flooding = time - (startsOf(timeline.phases).at(-2) ?? 0);
  return (
    <g>
      {timeline.flood.map((arrival, node) => {
        const [x, y] = canvas.at(node);
        return (
          now &&
          typeof arrival === "number" &&
          flooding >= arrival && <circle key={node} cx={x} cy={y} r={canvas.radius + 6} fill={color} opacity={0.45} />
        );
      })}
      {signal && <circle cx={signal[0]} cy={signal[1]} r={canvas.radius + 5} fill={color} opacity={0.6} />}
    </g>
  );
}

function commentary({ scheme, plan, situation, followed }: Response, time: number): string {
  if (!plan || !situation) return "Solving…";
  const hit = situation.fates.filter((fate) => fate !== "untouched").length;
  const path = followed && plan.lightpaths[followed.lightpath];
  if (hit === 0) return `All ${counted(plan.lightpaths.length, "lightpath")} are up.`;
  if (!followed || !path) return `${counted(hit, "lightpath")} hit, and none can recover.`;
  const now = moment(followed, time)?.phase.name.toLowerCase();
  const done = SCHEME_WORDS[scheme].recovered;
  const { repaired_ms } = followed;
  const repaired = repaired_ms && time >= repaired_ms ? `on a repair path after ${figure(repaired_ms)} ms; ` : "";
  return `${counted(hit, "lightpath")} hit. ${pathName(path)}: ${repaired}${now ? `${now}…` : `${done}, after ${figure(followed.total_ms)} ms.`}`;
}

interface Props {
  scenario: Scenario;
  positions: Xy[] | undefined;
  cut: number[];
  failures: Failure[];
  response: Response;
  time: number;
}

export function RecoveryMap({ scenario, positions, cut, failures, response, time }: Props): JSX.Element {
  const { scheme, plan, situation, followed } = response;
  const [color, paths] = [colorOf(scheme), plan?.lightpaths ?? []];
  const recovered = new Set(
    situation?.timelines.filter((timeline) => recoveredAt(timeline) <= time + 1e-9).map(({ lightpath }) => lightpath),
  );
  const isHit = (index: number): boolean => (situation?.fates[index] ?? "untouched") !== "untouched";
  const lit = paths.flatMap((path, index): Path[] => {
    if (!isHit(index)) return [path];
    return recovered.has(index) && path.backup ? [{ ...path, primary: path.backup }] : [];
  });
  const path = followed && paths[followed.lightpath];
  const press = (fiber: number): void => store.look({ cut: [...new Set([fiber, ...cut.slice(1)])] });
  return (
    <Figure
      title={SCHEME_NAMES[scheme]}
      legend={[
        { text: "Working: click a fiber to cut it", color, mark: "line" },
        { text: "The lightpath followed", color: "var(--alarm)", mark: "line" },
        { ...SCHEME_WORDS[scheme].shown, color },
      ]}
      table={() => ({
        columns: ["Lightpath hit", "Fate", "Recovery, ms"],
        rows: paths.flatMap((path, index) =>
          isHit(index)
            ? [
                [
                  pathName(path),
                  situation?.fates[index],
                  situation?.timelines.find(({ lightpath }) => lightpath === index)?.total_ms,
                ],
              ]
            : [],
        ),
      })}
    >
      <NetworkMap
        label={`${SCHEME_NAMES[scheme]} after the failure`}
        scenario={scenario}
        positions={positions}
        aspect={0.56}
        margin={24}
        fibers={{ verb: "Cut fiber", isPressed: (fiber) => cut.includes(fiber), onPress: press }}
        over={(canvas) => (
          <>
            <Strands canvas={canvas} paths={lit} color={color} faint={cut.length > 0} />
            {path && followed && (
              <>
                <g opacity={recovered.has(followed.lightpath) ? 0.3 : 1}>
                  <Legs canvas={canvas} path={path} color="var(--alarm)" only="primary" />
                </g>
                {path.backup && recovered.has(followed.lightpath) ? (
                  <Legs canvas={canvas} path={{ ...path, primary: path.backup }} color={color} only="primary" />
                ) : (
                  <Legs canvas={canvas} path={path} color={color} only="backup" />
                )}
                <Signals canvas={canvas} timeline={followed} time={time} color={color} />
              </>
            )}
            {failures
              .flatMap(({ fibers }) => fibers)
              .map((fiber, place) => (
                <Cross key={place} at={canvas.middle(fiber)} />
              ))}
          </>
        )}
      />
      <p class="commentary">{commentary(response, time)}</p>
    </Figure>
  );
}
