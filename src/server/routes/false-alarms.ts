import type { FalseAlarms } from "../../false-alarms/false-alarms.js";
import { whoOf } from "../access/who.js";
import type { Handlers } from "../http/router.js";

export function falseAlarmHandlers(alarms: FalseAlarms) {
  return {
    "GET /api/machines/:id/alarms/:key": ({ params }) => alarms.detail(params),
    "PUT /api/machines/:id/alarms/:key/false": ({ params, body, request }) =>
      alarms.mark(params, whoOf(request), body.note),
    "DELETE /api/machines/:id/alarms/:key/false": ({ params }) => alarms.unmark(params),
    "GET /api/machines/:id/alarms/:key/remedies": ({ params }) => alarms.remedies(params),
    "GET /api/machines/:id/alarms/:key/report.zip": async ({ params, response }) => {
      const { name, bytes } = await alarms.report(params);
      response.attachment(name).send(bytes);
    },
  } satisfies Partial<Handlers>;
}
