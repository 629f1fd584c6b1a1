version: 1
name: Teco L510
kind: drive
source: A Home Assistant integration for this drive
metRealDevice: false
refreshMs: 100
protocol: modbus
serial: { baud: 19200, parity: none, stopBits: 1 }
registers: holding
read: [{ start: 0x2521, count: 9 }]
values:
  fault: { at: 0x2521 }
  hz: { at: 0x2524, scale: 0.01 }
  amps: { at: 0x2527, scale: 0.1 }
  kw: { at: 0x2529, scale: 0.1 }
faults:
  41: { en: an input phase is lost, id: salah satu fasa masukan hilang }
prepare:
  en: In the drive's parameter group 09 choose RTU, and the address and baud rate. Leave the watchdog 09-06 off, or the drive may trip when the monitor stops.
  id: Di grup parameter 09 inverter pilih RTU, serta alamat dan baud rate. Biarkan watchdog 09-06 mati, agar inverter tidak trip saat monitor berhenti.
