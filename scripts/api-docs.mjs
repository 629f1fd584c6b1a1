// Writes the route tables of the API page from the table of routes. Run it after a build.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { statusesOf } from "../dist/server/contract/route.js";

/** A field that may be left out ends in a question mark. */
function fieldsOf({ shape }) {
  return Object.entries(shape).map(([key, schema]) => (schema.safeParse(undefined).success ? `${key}?` : key));
}

function takes({ query, body, fileMb }) {
  const size = fileMb >= 1024 ? `${fileMb / 1024} GB` : `${fileMb} MB`;
  const named = body?.meta()?.id;
  const content = [fileMb && `a file of up to ${size}`, body && `\`${named ?? `{ ${fieldsOf(body).join(", ")} }`}\``];
  const parts = [content.filter(Boolean).join(", or "), query && `\`?${Object.keys(query.shape).join("&")}\``];
  return parts.filter(Boolean).join(" and ");
}

function tableOf(routes) {
  const rows = Object.entries(routes).map(([name, route]) => {
    const short = name.replace("/api/machines/:id", "…").replace(/:(\w+)/g, (_, param) => param.toUpperCase());
    return `| \`${short}\` | ${route.right} | ${takes(route)} | ${statusesOf(route).join(", ")} | ${route.does} |\n`;
  });
  return `| route | right | takes | status | does |\n|---|---|---|---|---|\n${rows.join("")}`;
}

/** Each group's table stands directly under the heading of its name. */
export function withRouteTables(page, groups) {
  return Object.entries(groups).reduce((text, [heading, routes]) => {
    const place = new RegExp(`^(## ${heading}\\n\\n)(\\|.*\\n)*`, "m");
    if (!place.test(text)) throw new Error(`The API page needs the heading "## ${heading}".`);
    return text.replace(place, (_, head) => head + tableOf(routes));
  }, page);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { groups } = await import("../dist/server/contract/table.js");
  const file = new URL("../docs/reference/api.md", import.meta.url);
  writeFileSync(file, withRouteTables(readFileSync(file, "utf8"), groups));
}
