import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Scenario } from "../../core";
import { saveScenario } from "../../files/download";
import type { State } from "../../state/state";

export interface ShareProps {
  state: State;
  onClose: () => void;
}

export const isHosted = location.protocol !== "file:";

export function NotHosted({ scenario }: { scenario: Scenario }): JSX.Element {
  return (
    <>
      <p>
        This page was opened from a file, so its address works on this computer only. A link or an embedded frame needs
        a hosted copy: put this HTML file on any web server and open it from there. Until then, share the scenario as a
        file.
      </p>
      <button type="button" onClick={() => saveScenario(scenario)}>
        Save the scenario file
      </button>
    </>
  );
}

export function Copyable({ label, text }: { label: string; text: string }): JSX.Element {
  const area = useRef<HTMLTextAreaElement>(null);
  const [result, setResult] = useState<{ text: string; message: string }>();
  const copy = async (): Promise<void> => {
    area.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setResult({ text, message: "Copied." });
    } catch {
      setResult({ text, message: "The browser did not allow that. The text is selected, so press Ctrl+C." });
    }
  };
  return (
    <>
      <textarea ref={area} aria-label={label} readOnly rows={3} value={text} />
      <div class="row centered">
        <button type="button" onClick={copy}>
          Copy
        </button>
        <span role="status">{result?.text === text && result.message}</span>
      </div>
    </>
  );
}
