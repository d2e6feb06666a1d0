import { boom, show } from "./show.js";
import { forOtherFiles } from "./timing.js";

show("a caller in another file", await forOtherFiles().match(String, boom).catch(String));
