// Shows what was read and assumed, before anything is replaced.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Choices, Import } from "../core";
import { engine } from "../engine/engine";
import { type Sources, sourceOf } from "../files/source";
import { patched } from "../state/edits";
import { MAX_WAVELENGTHS } from "../state/state";
import { messageOf, store } from "../state/store";
import { Dialog } from "../ui/Dialog";
import { FileButton } from "../ui/FileButton";
import { Check, entries, NumberField, Select, TextField } from "../ui/fields";
import { counted } from "../words";
import { transceiverOptions, transceiversOf } from "./Controls";
import { PATTERNS } from "./edit/TrafficEditor";

type Outcome = { result?: Import; error?: string };

const TABLES = {
  "edge-list": "an edge list",
  "adjacency-matrix": "an adjacency matrix",
  "traffic-list": "a traffic list",
  "traffic-matrix": "a traffic matrix",
};

/** The core's messages name command-line flags. Here the fields below go by the same words. */
const inWords = (message: string): string =>
  message.replace(/(?<=^|\s)--([a-z-]+)/g, (_, flag: string) => `“${flag.replace("-", " ")}”`);

function ChoiceFields({ choices, onChange }: { choices: Choices; onChange: (choices: Choices) => void }): JSX.Element {
  const set =
    <K extends keyof Choices>(name: K) =>
    (value?: Choices[K] | ""): void =>
      onChange(patched(choices, { [name]: value === "" ? undefined : value }));
  const select = <K extends "generator" | "table" | "decimal" | "coordinates">(
    name: K,
    label: string,
    unset: string,
    options: Record<string, string>,
  ): JSX.Element => (
    <Select
      label={label}
      value={choices[name] ?? ""}
      options={[["", unset], ...entries(options)]}
      onChange={(value) => set(name)(value as Choices[K])}
    />
  );
  const text = (name: "encoding" | "sheet", label: string): JSX.Element => (
    <TextField label={label} value={choices[name] ?? ""} onCommit={(value) => void set(name)(value)} />
  );
  return (
    <>
      <div class="row">
        <NumberField
          label="Wavelengths"
          value={choices.wavelengths ?? undefined}
          min={1}
          max={MAX_WAVELENGTHS}
          step={1}
          onChange={set("wavelengths")}
          onClear={set("wavelengths")}
        />
        <Select
          label="Transceivers"
          value={String(choices.transceivers ?? "")}
          options={[["", "as read, or 1"], ...transceiverOptions([])]}
          onChange={(count) => set("transceivers")(count === "" ? count : transceiversOf(count))}
        />
        <NumberField
          label="Channel rate, Gbit/s"
          value={choices.channel_rate ?? undefined}
          min={1e-9}
          max={1e9}
          onChange={set("channel_rate")}
          onClear={set("channel_rate")}
        />
        {select("generator", "Traffic generator", "only if there is no traffic", PATTERNS)}
        <Check checked={choices.mirror ?? false} onChange={set("mirror")}>
          Mirror one-way demands
        </Check>
        <Check checked={choices.skip_unmatched ?? false} onChange={set("skip_unmatched")}>
          Skip unmatched nodes in the traffic
        </Check>
      </div>
      <div class="row">
        {select("table", "Read a table as", "it looks", TABLES)}
        {select("decimal", "Decimal mark", "detect", { point: "point", comma: "comma" })}
        {select("coordinates", "Coordinates", "detect", { degrees: "degrees", plane: "plane" })}
        {text("encoding", "Encoding")}
        {text("sheet", "Sheet")}
      </div>
    </>
  );
}

function Report({ counts }: Import): JSX.Element {
  return (
    <>
      <p class="verdict">
        {counted(counts.nodes, "node")}, {counted(counts.fibers, "fiber")}, {counted(counts.bridges, "bridge")} and{" "}
        {counted(counts.demands, "demand")}
      </p>
      <ul>
        {counts.format !== "fibercut" && <li>Read as {counts.format}.</li>}
        {counts.notes.map((note, index) => (
          <li key={index}>{inWords(note)}</li>
        ))}
      </ul>
    </>
  );
}

export function ImportDialog({ sources }: { sources: Sources }): JSX.Element {
  const [choices, setChoices] = useState<Choices>({});
  const [{ result, error }, setOutcome] = useState<Outcome>({});
  const [isBusy, setBusy] = useState(true);
  // A lone file that is declared to be traffic is for the open network.
  const isTraffic = !sources.traffic && choices.table?.startsWith("traffic");
  const { topology, traffic } = isTraffic ? { topology: undefined, traffic: sources.topology } : sources;
  useEffect(() => {
    let isCurrent = true;
    const { name, bytes } = topology ?? {
      name: "the open network",
      bytes: new TextEncoder().encode(JSON.stringify(store.state.scenario)),
    };
    const finish = (outcome: Outcome): void => {
      if (!isCurrent) return;
      setOutcome(outcome);
      setBusy(false);
    };
    setBusy(true);
    engine.call("importFiles", name, bytes, traffic?.name ?? "", traffic?.bytes, choices).then(
      (result) => finish({ result }),
      (error: unknown) => finish({ error: messageOf(error) }),
    );
    return () => {
      isCurrent = false;
    };
  }, [topology, traffic, choices]);
  const accept = (): void => {
    if (result) store.open(result.scenario);
    store.preview(undefined);
  };
  const addTraffic = ([file]: File[]): void => {
    sourceOf(file as File).then(
      (traffic) => store.preview({ ...sources, traffic }),
      (error: unknown) => setOutcome({ error: messageOf(error) }),
    );
  };
  return (
    <Dialog
      title={`Import ${[topology, traffic].flatMap((source) => source?.name ?? []).join(" and ")}`}
      onClose={() => store.preview(undefined)}
    >
      <div class="report" role="status" aria-busy={isBusy}>
        {result && <Report {...result} />}
        {error && <p class="fault">{inWords(error)}</p>}
        {!result && !error && "Reading…"}
      </div>
      <ChoiceFields choices={choices} onChange={setChoices} />
      <div class="row">
        <button type="button" class="primary" disabled={!result || isBusy} onClick={accept}>
          {topology ? "Plan this network" : "Use this traffic"}
        </button>
        {topology && <FileButton label="Add a traffic file" onFiles={addTraffic} />}
      </div>
    </Dialog>
  );
}
