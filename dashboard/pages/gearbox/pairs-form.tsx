import type { JSX } from "preact";
import { gearboxLabels } from "../../../src/messages/labels/gearbox.js";
import { positionName } from "../../../src/messages/lever-position.js";
import type { PairDraft } from "../../../src/setup/gearbox/draft.js";
import type { GearboxStart } from "../../../src/setup/gearbox/review-file.js";
import { Button, Checkbox, Choice, NumberField, t } from "../../kit/index.js";
import { speedWords } from "../setup/gear-list.js";
import type { DepthProps } from "./depth.js";
import { blankMesh, MeasuringHelp, MeshFields, PulleyFields } from "./mesh-fields.js";
import { Part } from "./part.js";

const mostPairs = 16;
const blankPair: PairDraft = {
  ...blankMesh,
  place: "spindle",
  turns: null,
  pulleysMm: [null, null],
  backGear: false,
  gears: [],
};

const places = [
  { value: "spindle", name: { en: "It turns the spindle itself", id: "Langsung memutar spindel" } },
  { value: "input", name: { en: "First after the motor's belt", id: "Pertama setelah sabuk motor" } },
  { value: "between", name: { en: "Somewhere between", id: "Di antaranya" } },
] as const;

interface PairProps {
  pair: PairDraft;
  change(changes: Partial<PairDraft>): void;
  start: GearboxStart;
}

function Place({ pair, change }: PairProps): JSX.Element {
  return (
    <>
      <Choice
        label={t(gearboxLabels.place)}
        value={pair.place}
        onChange={(place) => change({ place })}
        options={places.map(({ value, name }) => ({ value, label: t(name) }))}
      />
      {pair.place === "input" && (
        <PulleyFields sizesMm={pair.pulleysMm} change={(pulleysMm) => change({ pulleysMm })} />
      )}
      {pair.place === "between" && (
        <NumberField
          label={t(gearboxLabels.turns)}
          hint={t({
            en: "Chalk the gear and turn the chuck by hand. If that differs from speed to speed, add the pair once for each count.",
            id: "Tandai roda giginya dan putar cekam dengan tangan. Jika hasilnya berbeda antarkecepatan, tambahkan pasangan ini sekali untuk tiap hasil.",
          })}
          value={pair.turns}
          onChange={(turns) => change({ turns })}
          min={0.05}
          max={1000}
          required
        />
      )}
      <Checkbox label={t(gearboxLabels.backGear)} value={pair.backGear} onChange={(backGear) => change({ backGear })} />
    </>
  );
}

function Users({ pair, change, start }: PairProps): JSX.Element {
  const gears = start.gears.filter(({ listed }) => listed);
  const byLever = start.levers.flatMap(({ id, positions }) =>
    positions.map((name) => ({
      name: `${id} ${t(positionName(name))}`,
      gears: gears.filter(({ levers }) => levers[id] === name),
    })),
  );
  const slower = {
    name: t({ en: "The slower half", id: "Separuh yang lambat" }),
    gears: gears.slice(0, gears.length >> 1),
  };
  const groups = [...(byLever.length > 0 ? byLever : [slower]), { name: t({ en: "All", id: "Semua" }), gears }];
  return (
    <fieldset class="field">
      <legend>{t(gearboxLabels.gears)}</legend>
      <div class="row">
        {groups
          .filter((group) => group.gears.length > 0)
          .map(({ name, gears }) => (
            <Button key={name} onClick={() => change({ gears: gears.map(({ id }) => id) })}>
              {name}
            </Button>
          ))}
      </div>
      <div class="gearbox-ticks">
        {gears.map((gear) => (
          <Checkbox
            key={gear.id}
            label={speedWords(gear)}
            value={pair.gears.includes(gear.id)}
            onChange={(on) =>
              change({ gears: on ? [...pair.gears, gear.id] : pair.gears.filter((id) => id !== gear.id) })
            }
          />
        ))}
      </div>
    </fieldset>
  );
}

export function PairsForm({ start, draft, change }: DepthProps): JSX.Element {
  const pairs = draft.pairs ?? start.pairs;
  return (
    <>
      <p>
        {t({
          en: "One pair is often enough: the small gear that drives the spindle at its slowest speed carries the most, and is usually the first to fail. You need a caliper.",
          id: "Satu pasang sering sudah cukup: roda gigi kecil yang memutar spindel pada kecepatan terendah menanggung beban terbesar, dan biasanya rusak lebih dulu. Siapkan jangka sorong.",
        })}
      </p>
      <MeasuringHelp />
      {pairs.map((pair, at) => {
        const props = {
          pair,
          start,
          change: (changes: Partial<PairDraft>) => change({ pairs: pairs.with(at, { ...pair, ...changes }) }),
        };
        return (
          <Part
            key={`${at} of ${pairs.length}`}
            name={`${t(gearboxLabels.pairs)} ${at + 1}`}
            remove={() => change({ pairs: pairs.toSpliced(at, 1) })}
          >
            <MeshFields mesh={pair} change={props.change} />
            <Place {...props} />
            <Users {...props} />
          </Part>
        );
      })}
      <div>
        <Button
          kind={pairs.length > 0 ? "plain" : "primary"}
          icon="plus"
          disabled={pairs.length >= mostPairs}
          onClick={() => change({ pairs: [...pairs, blankPair] })}
        >
          {t({ en: "Add a pair of gears", id: "Tambah sepasang roda gigi" })}
        </Button>
      </div>
    </>
  );
}
