version: 1
name: Siemens SINAMICS V20
kind: drive
source: An excerpt of Siemens's manual. The serial settings are assumed, and so is that its power is the shaft's
metRealDevice: false
refreshMs: 100
protocol: modbus
serial: { baud: 9600, parity: even, stopBits: 1 }
registers: holding
read: [{ start: 23, count: 5 }]
values:
  hz: { at: 23, type: s16, scale: 0.01 }
  amps: { at: 25, scale: 0.01 }
  shaftKw: { at: 27, type: s16, scale: 0.01 }
prepare:
  en: Set P2023 to 2 (Modbus), the baud rate in P2010 and the address in P2021, then switch the drive off and on. Its motor data must match the motor's plate. Set P2014 to 0, or the drive trips with F72 when the monitor stops. Do not use the macro Cn011, which moves start and speed control to RS-485. Older drives come set to 38400 baud.
  id: Atur P2023 ke 2 (Modbus), baud rate di P2010, dan alamat di P2021, lalu matikan dan hidupkan inverter. Data motornya harus sesuai pelat motor. Atur P2014 ke 0, agar inverter tidak trip F72 saat monitor berhenti. Jangan pakai makro Cn011, yang memindahkan kendali start dan putaran ke RS-485. Inverter lama berbawaan 38400 baud.
