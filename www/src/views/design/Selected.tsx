// The lightpath that is being edited.
import type { JSX } from "preact";
import type { Draft, Path, Scenario } from "../../core";
import { legName } from "../../map/geometry";
import { setLightpaths } from "../../state/drawing";
import { NumberField, Select } from "../../ui/fields";
import { pathName, range, SCHEME_WORDS } from "../../words";

const MAX_WEIGHT = 65535;

interface Props {
  scenario: Scenario;
  draft: Draft;
  place: number | undefined;
  onPick: (place: number | undefined) => void;
  onDraw: (place: number, isBackup: boolean) => void;
}

export function Selected({
  scenario,
  draft: { scheme, routing, lightpaths },
  place = -1,
  onPick,
  onDraw,
}: Props): JSX.Element | null {
  if (lightpaths.length === 0) return null;
  const path = lightpaths[place];
  const change = (changed: Path): void => setLightpaths(lightpaths.with(place, changed), place);
  const spectrum = Math.max(scenario.wavelengths, ...scenario.fibers.map(({ wavelengths = 0 }) => wavelengths));
  const legRow = (path: Path, name: "primary" | "backup"): JSX.Element => {
    const [leg, noun] = [path[name], name === "backup" ? "backup" : "route"];
    return (
      <div class="row">
        {leg && (
          <Select
            label={`Wavelength of its ${noun}`}
            value={String(leg.wavelength)}
            options={[...new Set([...range(0, spectrum - 1), leg.wavelength])].map((option) => [
              String(option),
              `λ${option}`,
            ])}
            onChange={(wavelength) => change({ ...path, [name]: { ...leg, wavelength: Number(wavelength) } })}
          />
        )}
        <button type="button" onClick={() => onDraw(place, name === "backup")}>
          {leg ? `Redraw its ${noun}` : "Add a backup"}
        </button>
      </div>
    );
  };
  return (
    <div class="form">
      <div class="row">
        <Select
          label="Lightpath to edit"
          value={path ? String(place) : ""}
          options={[
            ["", "choose…"],
            ...lightpaths.map(
              (other, index) =>
                [String(index), `${pathName(other)}: ${legName(scenario, other.from, other.primary)}`] as const,
            ),
          ]}
          onChange={(index) => onPick(index === "" ? undefined : Number(index))}
        />
        {path && (
          <button type="button" onClick={() => setLightpaths(lightpaths.toSpliced(place, 1))}>
            Remove it
          </button>
        )}
      </div>
      {path && legRow(path, "primary")}
      {path && SCHEME_WORDS[scheme].hasBackups && legRow(path, "backup")}
      {path && routing === "igp" && (
        <NumberField
          label="Weight"
          hint="Traffic takes the paths of least total weight"
          value={path.weight ?? 1}
          min={1}
          max={MAX_WEIGHT}
          step={1}
          onChange={(weight) => change({ ...path, weight })}
        />
      )}
    </div>
  );
}
