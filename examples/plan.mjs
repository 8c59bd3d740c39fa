// Plans the paper's network in Node. Run `npm install path/to/dist/npm` first.
import { builtin, plan, verify } from "fibercut";

const scenario = builtin("ring11");
const found = plan(scenario, { scheme: "ip" });
verify(scenario, found);
console.log(JSON.stringify({ alpha: found.alpha, bound: found.bound, status: found.status }));
