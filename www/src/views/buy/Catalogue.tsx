// The price list, to edit or to load from a table.
import type { JSX } from "preact";
import type { Equipment, Mode, Scenario, Transponder } from "../../core";
import { engine } from "../../engine/engine";
import { saveExport } from "../../files/download";
import { sourceOf } from "../../files/source";
import { patched, unusedName } from "../../state/edits";
import { attempt, store } from "../../state/store";
import { FileButton } from "../../ui/FileButton";
import { NumberField, TextField } from "../../ui/fields";

const MAX_SLOTS = 2048;
const MAX_FIGURE = 1e9;
const NEW_MODE: Mode = { gbps: 100, slots: 1, km: 1000 };

/** A catalogue that the core refuses changes nothing. */
function use(scenario: Scenario, equipment: Equipment): void {
  attempt("use that catalogue", async () => {
    await engine.call("checkScenario", { ...scenario, version: 2, equipment });
    store.edit({ version: 2, equipment });
  });
}

interface TypeProps {
  kind: Transponder;
  others: string[];
  slots: number;
  onChange: (kind: Transponder | undefined) => void;
}

function TransponderType({ kind, others, slots, onChange }: TypeProps): JSX.Element {
  const { name, cost, modes } = kind;
  const rename = (name: string): string | undefined => {
    if (name === "" || others.includes(name)) return "Give it a name of its own.";
    onChange({ ...kind, name });
    return undefined;
  };
  const cell = (
    row: number,
    field: keyof Mode,
    unit: string,
    limits: { min: number; max: number; step?: number },
  ): JSX.Element => (
    <td>
      <NumberField
        bare
        label={`${name}, mode ${row + 1}: ${unit}`}
        value={modes[row]?.[field]}
        {...limits}
        onChange={(value) => onChange({ ...kind, modes: modes.with(row, { ...(modes[row] as Mode), [field]: value }) })}
      />
    </td>
  );
  return (
    <fieldset class="form" aria-label={name}>
      <div class="row">
        <TextField label="Transponder" value={name} onCommit={rename} input={{ size: 12 }} />
        <NumberField
          label="Price of one"
          value={cost}
          min={0}
          max={MAX_FIGURE}
          onChange={(cost) => onChange({ ...kind, cost })}
        />
        <button type="button" class="link" disabled={others.length === 0} onClick={() => onChange(undefined)}>
          Delete type
        </button>
      </div>
      <table class="modes">
        <thead>
          <tr>
            {["Mode", "Gbit/s", "Slots", "Reach, km"].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {modes.map((_, row) => (
            <tr key={row}>
              <th scope="row">{row + 1}</th>
              {cell(row, "gbps", "Gbit/s", { min: 0.1, max: 10_000 })}
              {cell(row, "slots", "slots", { min: 1, max: slots, step: 1 })}
              {cell(row, "km", "km", { min: 0.001, max: MAX_FIGURE })}
              <td>
                <button
                  type="button"
                  class="link"
                  aria-label={`Delete mode ${row + 1} of ${name}`}
                  disabled={modes.length === 1}
                  onClick={() => onChange({ ...kind, modes: modes.toSpliced(row, 1) })}
                >
                  Delete
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div>
        <button
          type="button"
          class="link"
          onClick={() => onChange({ ...kind, modes: [...modes, modes.at(-1) ?? NEW_MODE] })}
        >
          Add a mode
        </button>
      </div>
    </fieldset>
  );
}

export function Catalogue({ scenario, equipment }: { scenario: Scenario; equipment: Equipment }): JSX.Element {
  const { transponders, slots, port_cost = 0, node_km = 0 } = equipment;
  const change = (fields: Partial<Equipment>): void => use(scenario, { ...equipment, ...fields });
  const names = transponders.map(({ name }) => name);
  const load = ([file]: File[]): void =>
    attempt("load the catalogue", async () =>
      use(scenario, await engine.call("catalogueOver", (await sourceOf(file as File)).bytes, equipment)),
    );
  const restore = (): void =>
    store.replace({
      ...store.state,
      scenario: patched(scenario, { equipment: undefined }),
      settings: { ...store.state.settings, builds: undefined },
    });
  return (
    <div class="figure">
      <div class="row">
        <NumberField
          label="Router port, per 100 Gbit/s"
          value={port_cost}
          min={0}
          max={MAX_FIGURE}
          onChange={(port_cost) => change({ port_cost })}
        />
        <NumberField
          label="Slots on a fiber"
          value={slots}
          min={1}
          max={MAX_SLOTS}
          step={1}
          onChange={(slots) => change({ slots })}
        />
        <NumberField
          label="Reach lost at a node, km"
          value={node_km}
          min={0}
          max={MAX_FIGURE}
          onChange={(node_km) => change({ node_km })}
        />
        <FileButton label="Load a table" onFiles={load} />
        <button type="button" onClick={() => saveExport(scenario, "csv", "catalogue")}>
          Save as CSV
        </button>
        <button
          type="button"
          onClick={() =>
            change({
              transponders: [...transponders, { name: unusedName(names, "Type "), cost: 1, modes: [NEW_MODE] }],
            })
          }
        >
          Add a type
        </button>
        <button type="button" disabled={!scenario.equipment} onClick={restore}>
          Use the built-in one
        </button>
      </div>
      <p class="note">A table has a row for each mode, with the columns transponder, cost, gbps, slots and km.</p>
      <div class="columns top">
        {transponders.map((kind, place) => (
          <TransponderType
            key={place}
            kind={kind}
            others={names.toSpliced(place, 1)}
            slots={slots}
            onChange={(kind) =>
              change({ transponders: kind ? transponders.with(place, kind) : transponders.toSpliced(place, 1) })
            }
          />
        ))}
      </div>
    </div>
  );
}
