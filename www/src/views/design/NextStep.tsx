// Under the map: what to do next, and the wavelengths to pick from.
import type { JSX } from "preact";
import { stopsOf } from "../../map/geometry";
import { freeWavelengthsOf } from "../../results/designs";
import type { State } from "../../state/state";
import { pathName, range } from "../../words";
import { finished, type Pen } from "./pen";

interface Props {
  state: State;
  pen: Pen | undefined;
  onWavelength: (wavelength: number) => void;
  onCancel: () => void;
}

export function NextStep({ state, pen, onWavelength, onCancel }: Props): JSX.Element {
  const { scenario } = state;
  if (!pen)
    return (
      <div class="next-step row centered">
        <p role="status">Click a node to start a lightpath: one wavelength from router to router.</p>
      </div>
    );
  const [old, stops, design] = [
    pen.base[pen.place],
    stopsOf(scenario, pen.from, pen.fibers),
    finished(scenario, pen, 0),
  ];
  const free = design && freeWavelengthsOf(state, design, pen.place, pen.isBackup);
  const count = Math.min(...pen.fibers.map((fiber) => scenario.fibers[fiber]?.wavelengths ?? scenario.wavelengths));
  const what = old ? `${pen.isBackup ? "Backup" : "Route"} of ${pathName(old)}` : "New lightpath";
  const next = design
    ? `${old ? "Pick" : "Click more nodes, or pick"} a wavelength:`
    : `Click the nodes on its way${old ? ` to ${old.to}` : ""}.`;
  return (
    <div class="next-step row centered">
      <p role="status">
        <b>
          {what}: {stops.join("–")}.
        </b>{" "}
        {next}
      </p>
      {design && (
        <fieldset class="wavelengths" aria-label="Wavelength">
          {range(0, count - 1).map((wavelength) => {
            const isTaken = free?.includes(wavelength) === false;
            return (
              <button
                key={wavelength}
                type="button"
                class={isTaken ? "taken" : undefined}
                onClick={() => onWavelength(wavelength)}
              >
                λ{wavelength}
                {isTaken && <span class="unseen">, taken</span>}
              </button>
            );
          })}
        </fieldset>
      )}
      <button type="button" class="link" onClick={onCancel}>
        Cancel drawing
      </button>
    </div>
  );
}
