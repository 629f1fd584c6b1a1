version: 1
name: Shelly Pro 3EM (three-phase)
kind: meter
source: Messages logged by its users. How long it may stay silent on MQTT is assumed
metRealDevice: false
refreshMs: 1000
protocol: json
http: { path: /rpc/Shelly.GetStatus, under: "em:0" }
mqtt:
  topic: "PREFIX/status/em:0"
  silentSeconds: 70
  will: { topic: ../../online, payload: "false" }
values:
  amps1: { at: a_current }
  amps2: { at: b_current }
  amps3: { at: c_current }
  volts1: { at: a_voltage }
  volts2: { at: b_voltage }
  volts3: { at: c_voltage }
  kw1: { at: a_act_power, scale: 0.001 }
  kw2: { at: b_act_power, scale: 0.001 }
  kw3: { at: c_act_power, scale: 0.001 }
prepare:
  en: HTTP gives the freshest figures. For MQTT, switch on "Generic status update over MQTT" in the Shelly's settings. The first 3EM, without "Pro", can't be read with this.
  id: HTTP memberi angka paling baru. Untuk MQTT, aktifkan "Generic status update over MQTT" di pengaturan Shelly. 3EM generasi pertama, tanpa "Pro", tidak bisa dibaca dengan ini.
