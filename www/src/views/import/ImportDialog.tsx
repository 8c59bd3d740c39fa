// Shows what was read and assumed, before anything is replaced.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Choices, Imported, Purpose } from "../../core";
import { plansIn, showOpened } from "../../files/open";
import type { Sources } from "../../files/source";
import { WeakPoints } from "../../map/layers";
import { NetworkMap } from "../../map/NetworkMap";
import { attempt, store } from "../../state/store";
import { Dialog } from "../../ui/Dialog";
import { ChoiceFields } from "./ChoiceFields";
import { AddFiles, FileRoles, listOf } from "./FileRoles";
import { Headline, Message, Notes } from "./Report";
import { SampleTable } from "./SampleTable";
import { usePreview } from "./usePreview";

function Picture({ scenario, description }: Imported): JSX.Element {
  const isWeak = description.weak_points.length + description.isolated.length > 0;
  return (
    <div class="import-picture">
      <NetworkMap
        label="The network as it was read"
        scenario={scenario}
        positions={description.positions}
        over={(canvas) => <WeakPoints canvas={canvas} description={description} />}
      />
      {isWeak && <p class="note">Red marks where one failure splits the network.</p>}
    </div>
  );
}

/** A lone file that is declared to be traffic is for the open network. */
function declared(files: Sources["files"], { table }: Choices): Sources["files"] {
  const { network, ...others } = files;
  return network && !files.traffic && table?.startsWith("traffic") ? { ...others, traffic: network } : files;
}

export function ImportDialog({ sources }: { sources: Sources }): JSX.Element {
  const [choices, setChoices] = useState<Choices>({});
  const files = useMemo(() => declared(sources.files, choices), [sources.files, choices.table]);
  const preview = usePreview(files, choices);
  const { result, error, seen, isBusy } = preview;
  const choosing = { choices, onChange: setChoices };
  const setFiles = (files: Sources["files"], isSwap: boolean): void => {
    if (isSwap) setChoices({});
    store.preview({ ...sources, files });
  };
  const accept = ({ scenario }: Imported): void => {
    store.open(scenario);
    store.preview(undefined);
    attempt("open the plan", async () => (await plansIn(sources.plans, scenario)).forEach(showOpened));
  };
  // A workbook's other sheets come with the network.
  const nameOf = (purpose: Purpose): string => (files[purpose] ?? files.network)?.name ?? "";
  const names = listOf(files).map(([, { name }]) => name);
  const mayBeMistaken = names.length > 1 || !files.network || seen.samples.some(({ sheet }) => !sheet);
  return (
    <Dialog
      title={`Import ${new Intl.ListFormat("en-GB").format(names)}`}
      wide
      onClose={() => store.preview(undefined)}
    >
      <div class={result ? "import has-picture" : "import"} aria-busy={isBusy}>
        <div class="report" role="status">
          {result && <Headline counts={result.counts} />}
          {result && <Notes notes={result.notes} kinds={["decide", "check"]} {...choosing} />}
          {error && (
            <p class="fault">
              <Message text={error} {...choosing} />
            </p>
          )}
          {!result && !error && "Reading…"}
        </div>
        {result && <Picture {...result} />}
        <div class="stack">
          <ChoiceFields preview={preview} {...choosing} />
          <div class="row">
            {mayBeMistaken && <FileRoles files={files} onChange={setFiles} />}
            <AddFiles files={files} onChange={setFiles} />
          </div>
          <div class="samples">
            {seen.samples.map((sample, index) => (
              <SampleTable key={index} file={nameOf(sample.purpose)} sample={sample} {...choosing} />
            ))}
          </div>
          {result && <Notes notes={result.notes} kinds={["used", "ignored", "assumed"]} {...choosing} />}
        </div>
      </div>
      <div class="dialog-actions">
        <button type="button" class="primary" disabled={!result || isBusy} onClick={() => result && accept(result)}>
          {files.network ? "Plan this network" : files.traffic ? "Use this traffic" : "Use these nodes"}
        </button>
      </div>
    </Dialog>
  );
}
