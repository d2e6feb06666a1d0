import { fault } from "faultline";

export default function task(isFault) {
  throw isFault ? fault("in the pool") : new Error("in the pool");
}
