// Vitest's global set-up: the OpenAPI document is written once, for every test file.
import { openApiText } from "../../src/server/contract/openapi.js";

export default function setup(project) {
  project.provide("openApi", openApiText());
}
