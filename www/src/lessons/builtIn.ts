// Each page sets the whole state, so that a lesson can be entered anywhere. Figures that depend on
// a search are left to the page, which computes them.
import polska from "../../../src/presets/polska.json";
import twoDemands from "../../../src/presets/two-demands.json";
import wdmBeatsIp from "../../../src/presets/wdm-beats-ip.json";
import type { Scenario } from "../core";
import { descriptionOf } from "../results/description";
import { initialState, type Settings, type View } from "../state/state";
import { store } from "../state/store";

interface Page {
  text: string;
  scenario: Scenario;
  view?: Partial<View>;
  settings?: Partial<Settings>;
  /** They come with the scenario's description, so an earlier page must show the same scenario. */
  timings?: "today";
  /** A figure to show inside the lesson's card. */
  figure?: "non-premium" | "table-one";
}

interface Lesson {
  id: string;
  title: string;
  pages: Page[];
}

const ring = initialState.scenario;
const roomy: Scenario = { ...ring, transceivers: "unlimited" };
const [pair, scarce] = [twoDemands as Scenario, wdmBeatsIp as Scenario];

const poland = polska as Scenario;
const shortReach: Scenario = {
  ...poland,
  version: 2,
  equipment: {
    slots: 384,
    port_cost: 0.05,
    transponders: [{ name: "Short-reach", cost: 0.5, modes: [{ gbps: 400, slots: 6, km: 360 }] }],
  },
};

const brief: Settings["include"] = { heuristic: false, others: false };
const routers: Partial<Settings> = { routing: "igp", include: { ...brief, sweep: false } };

export const LESSONS: Lesson[] = [
  {
    id: "two-demands",
    title: "Two demands, two ways to survive",
    pages: [
      {
        scenario: pair,
        view: { tab: "plan", scheme: "wdm", lightpath: 0 },
        text: "Node 4 sends one channel of traffic to node 6, and node 5 sends one to node 9. WDM protection gives each a primary lightpath and a dark backup (the paper’s Fig. 2). Choose each lightpath in turn. Where their backups meet on one wavelength, the grid shows a 2: no single cut hits both primaries, so they can share.",
      },
      {
        scenario: pair,
        view: { tab: "plan", scheme: "ip", demand: [4, 6] },
        text: "IP restoration has no backups. It lights two routes for each demand and splits the traffic between them (Fig. 3). Each runs half empty, so that either can take it all.",
      },
      {
        scenario: pair,
        view: { tab: "cut", cut: [7] },
        text: "Now fiber 4–5 is cut. The optical layer signals along the backup and switches over. The routers must hear of the loss and recompute their tables. Both end up carrying everything; compare how long they take.",
      },
    ],
  },
  {
    id: "few-transceivers",
    title: "Why WDM can win with few transceivers",
    pages: [
      {
        scenario: scarce,
        view: { tab: "plan", scheme: "wdm", lightpath: 0 },
        text: "Node 0 sends two channels to node 5, and each end has just three transceivers. Grey nodes have none, and fiber 7–8 is dark (Fig. 12). WDM protection spends two on primaries. Their backups share the third, because only one is ever needed.",
      },
      {
        scenario: scarce,
        view: { tab: "plan", scheme: "ip" },
        text: "Under IP restoration a transceiver is tied to one route. Only two separate routes reach node 5, so of three lightpaths two share a fiber, and its cut leaves one. Half of the traffic is all that can be promised.",
      },
      {
        scenario: ring,
        text: "The same holds on the whole network with one transceiver per wavelength (Fig. 10). A node with two fibers can count on two thirds of its transceivers under WDM protection, and on half under IP restoration. Change the traffic seed: WDM leads when such a node is the bottleneck.",
      },
    ],
  },
  {
    id: "many-transceivers",
    title: "What changes with many transceivers",
    pages: [
      {
        scenario: ring,
        text: "With one transceiver per wavelength, the bottleneck is a node, and the two schemes have different bounds. Note both values of α.",
      },
      {
        scenario: roomy,
        text: "With unlimited transceivers the bottleneck moves to the fibers (Fig. 11), and both schemes have the same bound. The paper found IP slightly ahead here. Well-optimised plans bring both to the bound, or nearly: compare the solid lines with the dotted ones, and see how much of a difference can come from the method.",
      },
    ],
  },
  {
    id: "non-premium",
    title: "Non-premium traffic",
    pages: [
      {
        scenario: ring,
        view: { scheme: "ip" },
        figure: "non-premium",
        text: "The capacity that IP restoration keeps for a failure is lit all the time. Until a cut, it can carry traffic that comes with no promise (Fig. 9).",
      },
      {
        scenario: ring,
        view: { tab: "plan", scheme: "ip" },
        text: "Raise the offered load past the guaranteed α. The extra is non-premium, until the first lightpaths fill. Then switch to WDM protection: its spare capacity is dark, so there is little or no such room.",
      },
    ],
  },
  {
    id: "recovery",
    title: "Recovery times, beside the paper’s",
    pages: [
      {
        scenario: roomy,
        figure: "table-one",
        text: "With 16 wavelengths and unlimited transceivers, as in the paper’s Table I. Its traffic and lightpaths are unpublished, so single rows differ, but the ranges agree: tens of milliseconds against more than two hundred.",
      },
      {
        scenario: roomy,
        view: { tab: "cut", cut: [11] },
        text: "One term decides each total: the cross-connects along the backup for WDM, and the routing computation for IP. Open the time constants and lower R. How fast must routers be to catch up?",
      },
    ],
  },
  {
    id: "todays-routers",
    title: "Does the paper’s verdict hold with today’s routers?",
    pages: [
      {
        scenario: ring,
        settings: { include: brief },
        text: "The paper’s verdict has two parts: with few transceivers WDM protection guarantees more traffic, and it recovers faster. Both α here assume ideal traffic engineering, which splits every demand perfectly, afresh after each cut. Note the two values.",
      },
      {
        scenario: ring,
        settings: { routing: "igp", include: { ...brief, routings: true } },
        text: "Most routers run OSPF or IS-IS: each link has a weight, and traffic splits equally over the least-weight next hops. The solid lines are plans made for that, and the dashed ones are the ideal. Which scheme pays more? WDM protection must suit one set of links. IP restoration must suit the links left by every cut, with the same weights.",
      },
      {
        scenario: ring,
        settings: routers,
        view: { tab: "plan", scheme: "ip", demand: [2, 10] },
        text: "Follow the demand from node 2 to node 10. No router knows how full a link is: it only counts its next hops. Choose other cuts, and see the split change while the weights stay.",
      },
      {
        scenario: ring,
        settings: routers,
        timings: "today",
        view: { tab: "cut", cut: [7] },
        text: "Speed has turned round. Today a router switches to a repair path in about 50 ms (TI-LFA), while a shared backup waits seconds for its amplifiers. Switch the timings back to 2002 to compare. Then look below: until the routers converge, are all demands covered, and does the traffic fit?",
      },
    ],
  },
  {
    id: "optics-or-ports",
    title: "Protect in the optical layer, or buy more router ports?",
    pages: [
      {
        scenario: poland,
        view: { tab: "buy" },
        text: "A planner starts from traffic and a price list. Here 18 Tbit/s must cross Poland and survive any one cut. Compare each scheme with no protection. Shared protection adds almost nothing: the same transponders retune, and spare spectrum is free. IP restoration must light its spare capacity, with transponders and router ports.",
      },
      {
        scenario: poland,
        timings: "today",
        view: { tab: "buy", cut: [6] },
        text: "What is cheap is slow. With today’s timings a shared backup waits seconds for its amplifiers, while routers need a fraction of one, and 1+1 is fastest and dearest. Find the three in the chart of cost against recovery time. What would you pay for a second?",
      },
      {
        scenario: shortReach,
        view: { tab: "buy" },
        text: "Now the only optics reach 360 km. Backups take the long way round, so they need regenerators: see the hollow marks on the map, and the column “For backups”. How much of the optical layer’s lead is left?",
      },
      {
        scenario: shortReach,
        view: { tab: "buy" },
        text: "Your turn. Open the catalogue at the foot of the page, and make router ports free, or ten times as dear. Then read the chart of growth. With little traffic lightpaths are half empty, and routers get their spare room for nothing. Is any lead proved, or only found?",
      },
    ],
  },
];

export function startLesson(id: string, page: number): void {
  const { scenario, view, settings, timings } = LESSONS.find((lesson) => lesson.id === id)?.pages[page] ?? {};
  if (!scenario) return;
  const timing = (timings && descriptionOf(scenario).value?.todays_timing) ?? {};
  store.replace({
    scenario,
    settings: { ...initialState.settings, ...settings, timing },
    view: { ...initialState.view, ...view, lesson: { id, page } },
  });
}
