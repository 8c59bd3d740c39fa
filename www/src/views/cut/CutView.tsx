// Fig. 6, live: both schemes answer the same failure on one time axis.
import type { JSX } from "preact";
import { RecoveryChart } from "../../charts/RecoveryTimes";
import type { Description, Failure } from "../../core";
import { comparedSchemes, MAIN_SCHEMES } from "../../results/plans";
import { isLocked } from "../../state/locks";
import type { State } from "../../state/state";
import { store } from "../../state/store";
import { Figure } from "../../ui/Figure";
import { Fold } from "../../ui/Fold";
import { Select } from "../../ui/fields";
import { Table, type TableData, turned } from "../../ui/Table";
import { duration, fiberName, percent, SCHEME_NAMES, SCHEME_WORDS } from "../../words";
import type { PanelProps } from "../props";
import { Constants, TimingSet } from "./Constants";
import { FastReroute } from "./FastReroute";
import { Playback } from "./Playback";
import { cutOf, responseOf, slowestOf } from "./response";

function FailurePicker({
  state,
  description,
  cut,
}: {
  state: State;
  description: Description;
  cut: number[];
}): JSX.Element {
  const options = description.failures.map(({ name }, index): [string, string] => [
    String(index),
    index < state.scenario.fibers.length ? `fiber ${fiberName(state.scenario, index)}` : name,
  ]);
  const choose =
    (place: number) =>
    (value: string): void => {
      const chosen = [cut[0], cut[1]].map((index, at) => (at === place ? Number.parseInt(value, 10) : index));
      store.look({ cut: [...new Set(chosen.filter((index): index is number => Number.isInteger(index)))] });
    };
  return (
    <>
      <Select label="What fails" value={String(cut[0] ?? "")} options={options} onChange={choose(0)} />
      <Select
        label="And then"
        value={String(cut[1] ?? "")}
        options={[["", "nothing else"], ...options]}
        onChange={choose(1)}
      />
    </>
  );
}

function StillCarried({ state, cut }: { state: State; cut: number[] }): JSX.Element {
  const responses = comparedSchemes(state).map((scheme) => responseOf(state, scheme, cut));
  const table: TableData = {
    columns: [
      "Scheme",
      "Planned α",
      "α now",
      "Traffic cut off",
      "Lightpaths hit",
      "Switched to backups",
      "Backup taken by another",
      "Lost",
      "Slowest recovery",
    ],
    rows: responses.map((response) => {
      const [{ scheme, plan, situation }, slowest] = [response, slowestOf(response)];
      const count = (...fates: string[]): number | undefined =>
        situation?.fates.filter((fate) => fates.includes(fate)).length;
      const [loads, hit] = [situation?.loads, count("switched", "blocked", "lost")];
      return [
        SCHEME_NAMES[scheme],
        plan?.alpha,
        loads?.alpha,
        loads && percent(loads.disconnected),
        hit,
        count("switched"),
        count("blocked"),
        count("lost"),
        slowest === undefined ? SCHEME_WORDS[scheme].outage : duration(slowest),
      ];
    }),
  };
  const title = "After this failure";
  return (
    <Figure
      title={title}
      wide
      csv={table}
      note="α now is for the demands that are still connected, under each plan’s own routing, once the routers have moved all the traffic that they will. Plans guarantee their α after one failure, not after two."
    >
      <Table label={title} {...turned(table)} />
    </Figure>
  );
}

export function CutView({ state, facts: { description, positions }, controls }: PanelProps): JSX.Element {
  const cut = cutOf(state, description);
  const failures = cut.map((index) => description?.failures[index] as Failure);
  const responses = MAIN_SCHEMES.map((scheme) => responseOf(state, scheme, cut));
  const { timing } = state.settings;
  const routers = responses.find(({ scheme }) => scheme === "ip");
  const lacksWeights = timing.fast_reroute !== undefined && routers?.plan && routers.plan.routing !== "igp";
  return (
    <div class="columns">
      <Playback
        scenario={state.scenario}
        positions={positions}
        cut={cut}
        failures={failures}
        responses={responses}
        picker={
          description && (
            <>
              <FailurePicker state={state} description={description} cut={cut} />
              {!isLocked("network") && <TimingSet timing={timing} description={description} />}
            </>
          )
        }
      />
      {lacksWeights && (
        <p class="note wide">Fast reroute follows link weights. Choose OSPF / IS-IS routing to see it.</p>
      )}
      {routers && <FastReroute scenario={state.scenario} response={routers} />}
      {controls}
      <Fold name="carried">
        <StillCarried state={state} cut={cut} />
      </Fold>
      <Fold name="recovery">
        <RecoveryChart state={state} />
      </Fold>
      {description && !isLocked("network") && (
        <Fold name="constants">
          <Constants timing={timing} defaults={description.default_timing} />
        </Fold>
      )}
    </div>
  );
}
