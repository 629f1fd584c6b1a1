version: 1
name: PZEM-004T v3 or PZEM-016
kind: meter
source: ESPHome's pzemac driver, and one reply logged from a real meter
metRealDevice: false
refreshMs: 1000
protocol: modbus
serial: { baud: 9600, parity: none, stopBits: 1 }
registers: input
read: [{ start: 0, count: 10 }]
values:
  volts: { at: 0, scale: 0.1 }
  amps: { at: 1, type: u32, lowWordFirst: true, scale: 0.001 }
  kw: { at: 3, type: u32, lowWordFirst: true, scale: 0.0001 }
prepare:
  en: It answers only while it has mains on its voltage terminals. The PZEM-004T needs a 5 V TTL adapter, the PZEM-016 an RS-485 one. Take its voltage from the phase that its clamp is on, and neutral; it takes at most 260 V.
  id: Meteran hanya menjawab jika terminal tegangannya mendapat listrik. PZEM-004T memerlukan adaptor TTL 5 V, PZEM-016 adaptor RS-485. Ambil tegangannya dari fasa yang diklem dan netral; batasnya 260 V.
