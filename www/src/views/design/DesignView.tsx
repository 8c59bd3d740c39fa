// Design it yourself.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Path } from "../../core";
import { openDesign } from "../../files/open";
import { draftOf, hintOf, reviewOf } from "../../results/designs";
import { setLightpaths } from "../../state/drawing";
import { tidy } from "../../state/edits";
import { isLocked } from "../../state/locks";
import { store } from "../../state/store";
import { FileButton } from "../../ui/FileButton";
import { Fold } from "../../ui/Fold";
import { isNarrow, Stage } from "../../ui/Stage";
import { Table } from "../../ui/Table";
import { counted, SCHEME_WORDS } from "../../words";
import { MoreSettings, RoutingField, TransceiversField, WavelengthsField } from "../Controls";
import { ChannelGrid } from "../plan/ChannelGrid";
import type { PanelProps, ViewProps } from "../props";
import { UndoRedo } from "../Toolbar";
import { DesignMap, focusNode } from "./DesignMap";
import { NextStep } from "./NextStep";
import { drawnTo, finished, type Pen, penFor } from "./pen";
import { Selected } from "./Selected";
import { demandTable, lightpathTable } from "./tables";
import { Advice, Keep, StartFrom } from "./tools";

/** So few demands are named beside the map. */
const FEW_DEMANDS = 6;

export function DesignControls({ state: { scenario, settings } }: ViewProps): JSX.Element {
  return (
    <fieldset class="controls" aria-label="Settings">
      <WavelengthsField scenario={scenario} />
      <TransceiversField scenario={scenario} />
      <RoutingField settings={{ ...settings, method: "optimize" }} />
      <MoreSettings scenario={scenario} />
    </fieldset>
  );
}

export function DesignView({ state, facts, controls }: PanelProps): JSX.Element {
  const [{ scenario, view }, draft, review] = [state, draftOf(state), reviewOf(state).value];
  const { lightpaths } = draft;
  const [held, setHeld] = useState<Pen>();
  const [hintedAt, setHintedAt] = useState<Path[]>();
  const pen = held?.base === lightpaths && scenario.nodes.some(({ name }) => name === held.from) ? held : undefined;
  const hint = hintedAt === lightpaths && !isLocked("hints") ? hintOf(state) : undefined;
  const setPen = (next: Pen | undefined): void => {
    setHeld(next);
    store.tell(undefined);
  };
  useEffect(() => {
    const listening = new AbortController();
    if (pen) addEventListener("keydown", ({ key }) => key === "Escape" && setPen(undefined), listening);
    return () => listening.abort();
  }, [pen]);

  const focusOn = (name: string): void => focusNode(scenario.nodes.findIndex((node) => node.name === name));
  const pressNode = (name: string): void => {
    const next = pen ? drawnTo(scenario, pen, name) : { ...penFor(lightpaths, lightpaths.length, false), from: name };
    if (next) setPen(next);
    else store.tell(`This route cannot reach ${name} without passing a node twice. Click an earlier node to go back.`);
  };
  const pickWavelength = (wavelength: number): void => {
    const design = pen && finished(scenario, pen, wavelength);
    if (!pen || !design) return;
    const needsBackup = SCHEME_WORDS[draft.scheme].hasBackups && !design[pen.place]?.backup;
    setHeld(needsBackup ? penFor(design, pen.place, true) : undefined);
    setLightpaths(design, pen.place);
    focusOn(pen.from);
  };
  const redraw = (place: number, isBackup: boolean): void => {
    setPen(penFor(lightpaths, place, isBackup));
    focusOn(lightpaths[place]?.from ?? "");
  };
  const pick = (lightpath: number | undefined): void => {
    setHeld(undefined);
    store.look({ lightpath });
  };
  const askHint = (): void => {
    setHintedAt(lightpaths);
    setPen(undefined);
  };

  const broken = review?.faults.filter(({ is_unfinished }) => !is_unfinished) ?? [];
  const fault = broken.find((fault) => fault.lightpaths.includes(view.lightpath ?? -1)) ?? broken[0];
  const demands = demandTable(scenario, facts.traffic);
  const nextStep = (
    <NextStep state={state} pen={pen} onWavelength={pickWavelength} onCancel={() => setPen(undefined)} />
  );
  const map = (
    <DesignMap
      {...{ state, facts, draft, review, fault, pen }}
      hint={hint?.value}
      onPick={pick}
      onNode={pressNode}
      onFiber={(fiber) => pen && setPen({ ...pen, fibers: [...pen.fibers, fiber] })}
    >
      <div role="status">
        {fault && (
          <p class="broken-rule">
            {fault.text} {broken.length > 1 && `It is one of ${broken.length} faults.`}
          </p>
        )}
      </div>
      {isNarrow() && nextStep}
    </DesignMap>
  );
  return (
    <div class="columns">
      <Stage picture={map}>
        <section class="figure workbench" aria-label="Tools">
          {!isNarrow() && nextStep}
          <div class="row">
            <UndoRedo />
            {!isLocked("hints") && (
              <button type="button" onClick={askHint}>
                Hint
              </button>
            )}
            <StartFrom state={state} />
            <FileButton label="Open a plan" onFiles={([file]) => file && openDesign(file)} />
          </div>
          {hint && <Advice hint={hint} lightpaths={lightpaths} />}
          <p class="note">
            {demands.rows.length <= FEW_DEMANDS &&
              `Traffic, in channels: ${demands.rows.map(([pair, amount]) => `${pair} sends ${tidy(Number(amount))}`).join(", ")}. `}
            A lightpath carries one channel, one way. You have {counted(lightpaths.length, "lightpath")}
            {review && ` on ${counted(review.wavelengths, "wavelength")}`}.
          </p>
          <Selected scenario={scenario} draft={draft} place={view.lightpath} onPick={pick} onDraw={redraw} />
        </section>
        {controls}
      </Stage>
      <Fold name="lightpaths">
        <div class="figure">
          <Table
            label="Your lightpaths"
            {...lightpathTable(scenario, draft, review)}
            onPick={pick}
            isPicked={(row) => row === view.lightpath}
          />
        </div>
      </Fold>
      <Fold name="channels">
        <ChannelGrid
          scenario={scenario}
          plan={draft}
          picked={view.lightpath === undefined ? [] : [view.lightpath]}
          onPick={pick}
        />
      </Fold>
      {demands.rows.length > FEW_DEMANDS && (
        <Fold name="demands">
          <div class="figure">
            <Table label="Demands" {...demands} />
          </div>
        </Fold>
      )}
      <Fold name="keep">
        <Keep state={state} />
      </Fold>
    </div>
  );
}
