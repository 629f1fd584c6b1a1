// What the train form's buttons add.

import type { Link, Train, TrainChoice } from "../../../src/setup/gearbox/draft.js";
import type { GearboxStart } from "../../../src/setup/gearbox/review-file.js";
import { blankMesh } from "./mesh-fields.js";

export const blankBelt: Link = { driverMm: null, drivenMm: null, section: "", count: 1, centresMm: null, type: "belt" };
export const blankGears: Link = { ...blankMesh, type: "gears" };

/** Its mates on the same shafts are most often of the same kind and make. */
function likeThis(link: Link): Link {
  if (link.type === "belt") return { ...link, driverMm: null, drivenMm: null };
  const { driver, driven } = link;
  return { ...link, driver: { ...driver, teeth: null }, driven: { ...driven, teeth: null }, tipMm: null };
}

/** Guesses at the positions of a step's choices: those of its own lever, or else of the first that no step uses. */
function withLevers(choices: TrainChoice[], train: Train, levers: GearboxStart["levers"]): TrainChoice[] {
  const usedBy = (some: TrainChoice[], id: string) => some.some(({ when }) => id in when);
  const lever = levers.find(({ id }) => usedBy(choices, id)) ?? levers.find(({ id }) => !usedBy(train.flat(), id));
  const free = lever?.positions.filter((name) => !choices.some(({ when }) => when[lever.id] === name)) ?? [];
  return choices.map((choice) => {
    const name = Object.keys(choice.when).length === 0 && free.shift();
    return lever && name ? { ...choice, when: { [lever.id]: name } } : choice;
  });
}

export function oneMoreChoice(choices: TrainChoice[], train: Train, levers: GearboxStart["levers"]): TrainChoice[] {
  const links = choices.findLast((choice) => choice.links.length > 0)?.links.map(likeThis) ?? [blankGears];
  return withLevers([...choices, { when: {}, links }], train, levers);
}

/** Down to a layshaft and back again, or else direct. */
export function backGearStep(train: Train, levers: GearboxStart["levers"]): TrainChoice[] {
  const choices = [[blankGears, blankGears], []].map((links) => ({ when: {}, links }));
  return withLevers(choices, train, levers);
}
