import type { Notifiers } from "../../workshop/notifiers/notifiers.js";
import { whoOf } from "../access/who.js";
import { Refused } from "../http/errors.js";
import type { Handlers } from "../http/router.js";

export function notifierHandlers(notifiers: Notifiers) {
  return {
    "GET /api/notifier-types": () => notifiers.types(),
    "GET /api/notifiers": () => notifiers.list(),
    "POST /api/notifiers": ({ body, request }) => notifiers.add(whoOf(request), body),
    "PATCH /api/notifiers/:id": ({ params, body, request }) => notifiers.change(whoOf(request), params.id, body),
    "DELETE /api/notifiers/:id": ({ params, request }) => notifiers.remove(whoOf(request), params.id),
    "POST /api/notifiers/:id/test": async ({ params }) => {
      const problem = await notifiers.test(params.id);
      if (problem) throw new Refused(502, problem);
      return { delivered: true as const };
    },
  } satisfies Partial<Handlers>;
}
