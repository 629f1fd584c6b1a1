import { relative } from "node:path";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { quickTests } from "./quick.js";

/** Starts the files that wait on real parts first, so that a run does not end with one of them waiting alone. */
export class RealPartsFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const quick = new Set(quickTests());
    const isQuick = ({ moduleId }: TestSpecification) => quick.has(relative(".", moduleId).replaceAll("\\", "/"));
    return (await super.sort(files)).sort((one, other) => Number(isQuick(one)) - Number(isQuick(other)));
  }
}
