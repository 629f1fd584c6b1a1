import type { JSX } from "preact";
import type { Text } from "../../../src/messages/text.js";
import type { Outcome } from "../../../src/setup/wizard/review.js";
import { t } from "../../kit/index.js";

const places = {
  "three-phase": {
    en: "The clamp goes round one of the three wires to the motor, after the contactor. On a phase converter: after the converter, on a wire that comes straight from the mains and not on the made phase.",
    id: "Klem dipasang pada satu dari tiga kabel ke motor, setelah kontaktor. Dengan konverter fase: setelah konverter, pada kabel yang langsung dari jala-jala, bukan pada fase buatan.",
  },
  "single-phase": {
    en: "The clamp goes round the motor's live wire alone, after the switch and before the wire divides to the capacitor.",
    id: "Klem dipasang hanya pada kabel fase motor, setelah sakelar dan sebelum kabel bercabang ke kapasitor.",
  },
  starDelta: {
    en: "The clamp goes round one supply wire before the starter. The six wires to the motor carry only 58 % of the current.",
    id: "Klem dipasang pada satu kabel suplai sebelum starter. Enam kabel ke motor hanya membawa 58 % arusnya.",
  },
  twoSpeed: {
    en: "The clamp goes round one supply wire before the speed switch, so that it sees the motor at both speeds.",
    id: "Klem dipasang pada satu kabel suplai sebelum sakelar putaran, agar arus kedua putaran terbaca.",
  },
  inverter: {
    en: "The clamp goes round one wire between the inverter and the motor, clear of the cable's screen. It is only a guide at low frequencies: reading the inverter itself is better.",
    id: "Klem dipasang pada satu kabel antara inverter dan motor, di luar pelindung kabel. Pada frekuensi rendah hasilnya hanya perkiraan: lebih baik membaca inverter itu sendiri.",
  },
  dc: {
    en: "A clamp can't read DC. With a thyristor controller it goes round the controller's live mains wire. A PWM or brushless controller needs a power meter instead.",
    id: "Klem tidak bisa membaca arus DC. Dengan pengendali thyristor, pasang pada kabel fase yang masuk ke pengendali. Pengendali PWM atau brushless memerlukan meter daya.",
  },
} satisfies Record<string, Text>;

function placeFor({ motor: { type = "three-phase", starter, slow }, inverter }: Outcome): Text {
  if (inverter) return places.inverter;
  if (slow) return places.twoSpeed;
  return starter === "star-delta" ? places.starDelta : places[type];
}

/** Where the clamp goes on this kind of lathe. */
export function ClampPlace({ outcome }: { outcome: Outcome }): JSX.Element {
  return (
    <p>
      {t(placeFor(outcome))}{" "}
      {t({ en: "Have an electrician fit it.", id: "Mintalah teknisi listrik untuk memasangnya." })}
    </p>
  );
}
