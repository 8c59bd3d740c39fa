import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Lock } from "../../core";
import { embedAddress, LOCKS, PANELS, type Panel, SANDBOX, snippet } from "../../embed/options";
import { tabOf } from "../../lessons/play";
import { codeOf } from "../../state/address";
import { Dialog } from "../../ui/Dialog";
import { Choices, NumberField } from "../../ui/fields";
import { Copyable, isHosted, NotHosted, type ShareProps } from "./parts";

export function EmbedDialog({ state, onClose }: ShareProps): JSX.Element {
  const [{ scenario, lesson, view }, code] = [state, codeOf(state)];
  const usual: Panel[] = lesson ? ["settings", ...lesson.steps.map(tabOf)] : ["overview", "cut"];
  const [panels, setPanels] = useState<Panel[]>([...new Set<Panel>(["answer", ...usual, view.tab])]);
  const [locks, setLocks] = useState<Lock[]>([]);
  const [height, setHeight] = useState(lesson ? 800 : 560);
  const address = code && embedAddress(code, panels, locks);
  return (
    <Dialog title="Embed in a course page" onClose={onClose}>
      {!isHosted && <NotHosted scenario={scenario} />}
      {isHosted && address && (
        <>
          <Choices legend="Show" names={PANELS} chosen={panels} onChange={setPanels} />
          <Choices legend="Lock" names={LOCKS} chosen={locks} onChange={setLocks} />
          <NumberField label="Height in pixels" value={height} min={200} max={3000} step={1} onChange={setHeight} />
          <Copyable
            label="Embed code"
            text={snippet(address, `Fibercut: ${lesson?.title || scenario.name || "a network"}`, height)}
          />
          <iframe key={address} class="preview" title="Preview" src={address} height={height} sandbox={SANDBOX} />
        </>
      )}
    </Dialog>
  );
}
