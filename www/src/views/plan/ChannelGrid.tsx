// Every wavelength on every link.
import type { JSX } from "preact";
import { hopsOf } from "../../map/geometry";
import { shortened } from "../../map/labels";
import { Figure } from "../../ui/Figure";
import { useWidth } from "../../ui/useWidth";
import { colorOf, pathName, range } from "../../words";
import type { Drawn, Inspection } from "./inspection";

const [ROW, TOP, LEAST_COLUMN] = [13, 18, 4];

interface Channel {
  link: number;
  wavelength: number;
  isPrimary: boolean;
  users: number[];
}

type Props = Pick<Inspection, "scenario" | "picked" | "onPick"> & { plan: Drawn; title?: string; note?: string };

function channelsOf({ scenario, plan }: Props): Channel[] {
  const channels = new Map<string, Channel>();
  plan.lightpaths.forEach((path, index) => {
    for (const leg of path.backup ? [path.primary, path.backup] : [path.primary]) {
      for (const { fiber, forward } of hopsOf(scenario, path.from, leg)) {
        const [link, wavelength] = [2 * fiber + (forward ? 0 : 1), leg.wavelength];
        const channel = channels.get(`${link},${wavelength}`) ?? {
          link,
          wavelength,
          isPrimary: leg === path.primary,
          users: [],
        };
        channel.users.push(index);
        channels.set(`${link},${wavelength}`, channel);
      }
    }
  });
  return [...channels.values()].sort((a, b) => a.link - b.link || a.wavelength - b.wavelength);
}

export function ChannelGrid(view: Props): JSX.Element {
  const { scenario, plan, picked, title = "Wavelengths on each link", note } = view;
  const [box, available] = useWidth();
  const links = scenario.fibers.flatMap(({ a, b, wavelengths = scenario.wavelengths }) => [
    { from: a, to: b, wavelengths },
    { from: b, to: a, wavelengths },
  ]);
  const labels = links.map(({ from, to }) => `${shortened(from)} → ${shortened(to)}`);
  const spectrum = Math.max(1, ...links.map(({ wavelengths }) => wavelengths));
  const left = 10 + 5.8 * Math.max(0, ...labels.map((label) => label.length));
  const column = Math.min(56, Math.max(LEAST_COLUMN, (available - left - 18) / spectrum));
  const [channels, color] = [channelsOf(view), colorOf(plan.scheme)];
  // A path for each kind of cell keeps a large grid light.
  const cells = (list: Pick<Channel, "link" | "wavelength">[]): string =>
    list
      .map(
        ({ link, wavelength }) =>
          `M${(left + wavelength * column).toFixed(1)},${TOP + link * ROW}h${(column - 1.5).toFixed(1)}v${ROW - 1.5}h${(1.5 - column).toFixed(1)}z`,
      )
      .join("");
  const pick = ({ clientX, clientY, currentTarget }: MouseEvent): void => {
    const corner = (currentTarget as Element).getBoundingClientRect();
    const [link, wavelength] = [
      Math.floor((clientY - corner.top - TOP) / ROW),
      Math.floor((clientX - corner.left - left) / column),
    ];
    const users = channels.find((channel) => channel.link === link && channel.wavelength === wavelength)?.users;
    if (users) view.onPick(users[(users.indexOf(picked[0] ?? -1) + 1) % users.length] ?? 0);
  };
  const backups = channels.filter(({ isPrimary }) => !isPrimary);
  return (
    <Figure
      title={title}
      note={note}
      legend={[
        { text: "Primary", color, mark: "block" },
        ...(backups.length > 0
          ? [{ text: "Held for backups, with the number that share it", color, mark: "wash" as const }]
          : []),
        { text: "Free", color: "var(--wash)", mark: "block" },
      ]}
      table={() => ({
        columns: ["Link", "Wavelength", "Use", "Lightpaths"],
        rows: channels.map(({ link, wavelength, isPrimary, users }) => [
          pathName(links[link]),
          wavelength,
          isPrimary ? "primary" : "backup",
          users.map((index) => pathName(plan.lightpaths[index])).join(", "),
        ]),
      })}
    >
      {/* biome-ignore lint/a11y: it scrolls by keyboard, and the table of lightpaths selects by keyboard */}
      <div ref={box} class="picture scroller grid" tabIndex={0} role="group" aria-label="Channel grid">
        {/* biome-ignore lint/a11y/useKeyWithClickEvents: as above */}
        <svg
          role="img"
          aria-label="Wavelength by link"
          class="pickable"
          width={left + spectrum * column}
          height={TOP + links.length * ROW}
          onClick={pick}
        >
          {range(0, spectrum - 1)
            .filter((wavelength) => wavelength % Math.ceil(22 / column) === 0)
            .map((wavelength) => (
              <text key={wavelength} x={left + (wavelength + 0.5) * column} y={12} text-anchor="middle">
                λ{wavelength}
              </text>
            ))}
          {labels.map((label, link) => (
            <text key={link} x={left - 6} y={TOP + link * ROW + 9.5} text-anchor="end">
              {label}
            </text>
          ))}
          <path
            d={cells(
              links.flatMap(({ wavelengths }, link) =>
                range(0, wavelengths - 1).map((wavelength) => ({ link, wavelength })),
              ),
            )}
            fill="var(--wash)"
          />
          <path
            d={cells(channels.filter(({ isPrimary }) => isPrimary))}
            fill={color}
            opacity={picked.length > 0 ? 0.6 : 0.9}
          />
          <path d={cells(backups)} fill={color} opacity={0.22} />
          {column > 10 &&
            backups.map(({ link, wavelength, users }) => (
              <text
                key={`${link},${wavelength}`}
                x={left + (wavelength + 0.5) * column - 1}
                y={TOP + link * ROW + 9.5}
                text-anchor="middle"
              >
                {users.length}
              </text>
            ))}
          <path
            class="selection"
            d={cells(channels.filter(({ users }) => users.some((index) => picked.includes(index))))}
            fill="none"
            stroke="var(--ink)"
            stroke-width={2.5}
          />
        </svg>
      </div>
    </Figure>
  );
}
