version: 1
name: Tasmota power meter
kind: meter
source: Messages logged by its users
metRealDevice: false
refreshMs: 1000
protocol: json
http: { path: "/cm?cmnd=Status%2010", under: StatusSNS }
mqtt:
  topic: tele/NAME/SENSOR
  silentSeconds: 25
  will: { topic: ../LWT, payload: Offline }
values:
  amps: { at: ENERGY.Current }
  volts: { at: ENERGY.Voltage }
  kw: { at: ENERGY.Power, scale: 0.001 }
prepare:
  en: HTTP gives the freshest figures. Over MQTT it reports only every 300 s, which is too seldom, until you type TelePeriod 10 in its console. If it refuses HTTP, type SetOption128 1 there, or use MQTT.
  id: HTTP memberi angka paling baru. Lewat MQTT ia hanya melapor tiap 300 detik, yang terlalu jarang, sampai Anda mengetik TelePeriod 10 di konsolnya. Jika HTTP ditolak, ketik SetOption128 1 di sana, atau gunakan MQTT.
