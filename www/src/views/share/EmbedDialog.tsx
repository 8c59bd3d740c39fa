import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { embedAddress, LOCKS, type Lock, PANELS, type Panel, SANDBOX, snippet } from "../../embed/options";
import { store } from "../../state/store";
import { Dialog } from "../../ui/Dialog";
import { Check, entries, NumberField } from "../../ui/fields";
import { Copyable, isHosted, NotHosted, type ShareProps } from "./parts";

interface ChoicesProps<T extends string> {
  legend: string;
  names: Record<T, string>;
  chosen: T[];
  onChange: (chosen: T[]) => void;
}

function Choices<T extends string>({ legend, names, chosen, onChange }: ChoicesProps<T>): JSX.Element {
  return (
    <fieldset class="row">
      <legend class="note">{legend}</legend>
      {entries(names).map(([name, text]) => (
        <Check
          key={name}
          checked={chosen.includes(name)}
          onChange={(on) => onChange(on ? [...chosen, name] : chosen.filter((other) => other !== name))}
        >
          {text}
        </Check>
      ))}
    </fieldset>
  );
}

export function EmbedDialog({ scenario, code, onClose }: ShareProps): JSX.Element {
  const [panels, setPanels] = useState<Panel[]>([
    ...new Set<Panel>(["answer", "overview", "cut", store.state.view.tab]),
  ]);
  const [locks, setLocks] = useState<Lock[]>([]);
  const [height, setHeight] = useState(560);
  const address = code && embedAddress(code, panels, locks);
  return (
    <Dialog title="Embed in a course page" onClose={onClose}>
      {!isHosted && <NotHosted scenario={scenario} />}
      {isHosted && address && (
        <>
          <Choices legend="Show" names={PANELS} chosen={panels} onChange={setPanels} />
          <Choices legend="Lock" names={LOCKS} chosen={locks} onChange={setLocks} />
          <NumberField label="Height in pixels" value={height} min={200} max={3000} step={1} onChange={setHeight} />
          <Copyable label="Embed code" text={snippet(address, `Fibercut: ${scenario.name || "a network"}`, height)} />
          <iframe key={address} class="preview" title="Preview" src={address} height={height} sandbox={SANDBOX} />
        </>
      )}
    </Dialog>
  );
}
