version: 1
name: Delta VFD-B
kind: drive
source: LinuxCNC's vfdb_vfd and its manual page
metRealDevice: false
refreshMs: 100
protocol: modbus
serial: { baud: 19200, parity: even, stopBits: 1 }
registers: holding
read: [{ start: 0x2100, count: 5 }]
values:
  fault: { at: 0x2100 }
  hz: { at: 0x2103, scale: 0.01 }
  amps: { at: 0x2104, scale: 0.1 }
prepare:
  en: The drive comes set to ASCII. Set parameter 09-04 to 4 (RTU, 8E1); the address and the baud rate are in group 09 too. It comes set to 9600 baud (09-01). Leave the watchdog 09-03 off, or the drive may trip when the monitor stops.
  id: Bawaan inverter adalah ASCII. Atur parameter 09-04 ke 4 (RTU, 8E1); alamat dan baud rate juga ada di grup 09. Bawaannya 9600 baud (09-01). Biarkan watchdog 09-03 mati, agar inverter tidak trip saat monitor berhenti.
