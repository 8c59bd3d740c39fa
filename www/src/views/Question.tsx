// One question: its answer, and its view with the settings that bear on it.
import type { JSX } from "preact";
import { isShown } from "../embed/options";
import { TABS, type Tab } from "../state/state";
import { Answer } from "./Answer";
import { AssignAnswer, AssignControls, AssignView } from "./assign/AssignView";
import { BuyView } from "./buy/BuyView";
import { CostAnswer } from "./buy/CostAnswer";
import { CostControls } from "./buy/CostControls";
import { Controls } from "./Controls";
import { CutAnswer } from "./cut/CutAnswer";
import { CutView } from "./cut/CutView";
import { DesignAnswer } from "./design/DesignAnswer";
import { DesignControls, DesignView } from "./design/DesignView";
import { EditView } from "./edit/EditView";
import { MethodsView } from "./methods/MethodsView";
import { Overview } from "./Overview";
import { PlanView } from "./plan/PlanView";
import { PlanningView } from "./planning/PlanningView";
import type { PanelProps, ViewProps } from "./props";
import { WayBack } from "./Tabs";

interface Panel {
  Sentence: (props: ViewProps) => JSX.Element;
  Settings: (props: ViewProps) => JSX.Element;
  View: (props: PanelProps) => JSX.Element;
}

const CAPACITY = { Sentence: Answer, Settings: Controls };

const PANELS: Record<Tab, Panel> = {
  overview: { ...CAPACITY, View: Overview },
  plan: { ...CAPACITY, View: PlanView },
  methods: { ...CAPACITY, View: MethodsView },
  planning: { ...CAPACITY, View: PlanningView },
  edit: { ...CAPACITY, View: EditView },
  cut: { ...CAPACITY, Sentence: CutAnswer, View: CutView },
  assign: { Sentence: AssignAnswer, Settings: AssignControls, View: AssignView },
  buy: { Sentence: CostAnswer, Settings: CostControls, View: BuyView },
  design: { Sentence: DesignAnswer, Settings: DesignControls, View: DesignView },
};

export function Question({ tab, ...props }: ViewProps & { tab: Tab | undefined }): JSX.Element {
  const [{ Sentence, Settings, View }, { error }] = [PANELS[tab ?? "overview"], props.facts];
  const hasView = tab && (!error || tab === "edit");
  const controls = isShown("settings") && <Settings {...props} />;
  return (
    <>
      {!error && isShown("answer") && <Sentence {...props} />}
      {tab && <WayBack tab={tab} />}
      {tab && (
        <div id="view" role="tabpanel" aria-label={TABS[tab]}>
          {hasView && <View {...props} controls={controls} />}
        </div>
      )}
      {!hasView && controls}
    </>
  );
}
