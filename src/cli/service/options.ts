import type { Command } from "commander";
import { defaultListen } from "../../workshop/settings/reach.js";

/** The flags that `serve` and `demo` share. */
export interface ServiceFlags {
  data?: string;
  listen?: string;
  openRead?: boolean;
  timeZone?: string;
  site?: string;
  influx?: string;
  mqtt?: string;
  webhook?: string;
}

export function addServiceFlags(command: Command): Command {
  return command
    .option("--listen <host:port>", `address to serve on; beyond loopback it needs a token (default: ${defaultListen})`)
    .option("--open-read", "let other devices read without the token; changes still need it")
    .option("--time-zone <zone>", "the workshop's time zone, such as Asia/Jakarta (default: this computer's)")
    .option("--site <name>", "tells this service from others that share an InfluxDB or a broker (default: host name)")
    .option("--influx <url>", "also write to InfluxDB, as http://127.0.0.1:8086/DATABASE")
    .option("--mqtt <url>", "also publish to an MQTT broker, as mqtt://127.0.0.1:1883")
    .option("--webhook <url>", "also post each alarm to this address");
}
