import { matchers } from "faultline/jest";

expect.extend(matchers);
