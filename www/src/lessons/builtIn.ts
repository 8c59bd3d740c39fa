import fewTransceivers from "../../../src/lessons/built_in/few-transceivers.json";
import firstBackup from "../../../src/lessons/built_in/first-backup.json";
import manyTransceivers from "../../../src/lessons/built_in/many-transceivers.json";
import nonPremium from "../../../src/lessons/built_in/non-premium.json";
import opticsOrPorts from "../../../src/lessons/built_in/optics-or-ports.json";
import recovery from "../../../src/lessons/built_in/recovery.json";
import setWeights from "../../../src/lessons/built_in/set-weights.json";
import shareBackups from "../../../src/lessons/built_in/share-backups.json";
import todaysRouters from "../../../src/lessons/built_in/todays-routers.json";
import twoDemands from "../../../src/lessons/built_in/two-demands.json";

/** As their files have them, in the order of the menu. Links hold these ids. */
export const BUILT_IN: Record<string, { title: string }> = {
  "two-demands": twoDemands,
  "few-transceivers": fewTransceivers,
  "many-transceivers": manyTransceivers,
  "non-premium": nonPremium,
  recovery: recovery,
  "todays-routers": todaysRouters,
  "optics-or-ports": opticsOrPorts,
  "first-backup": firstBackup,
  "share-backups": shareBackups,
  "set-weights": setWeights,
};

export const builtInLesson = (id = ""): object | undefined => (Object.hasOwn(BUILT_IN, id) ? BUILT_IN[id] : undefined);
