import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { accessLabels } from "../../src/messages/labels/access.js";
import { Button, ErrorNotice, Form, TextField, t, useAction, useCell } from "../kit/index.js";
import { linkProblem, signIn, tokenIn } from "./session.js";

export function SignInForm(): JSX.Element {
  const [typed, setTyped] = useState("");
  const action = useAction();
  const refusedLink = useCell(linkProblem);
  return (
    <Form onSubmit={() => action.run(() => signIn(tokenIn(typed) ?? typed.trim()))}>
      <TextField
        label={t(accessLabels.token)}
        hint={t({
          en: "The monitor prints the link when it starts. A device with the manage link shows all three under Settings, with QR codes.",
          id: "Monitor mencetak link-nya saat dijalankan. Perangkat dengan link pengelola menampilkan ketiganya di Pengaturan, beserta kode QR.",
        })}
        type="password"
        maxLength={500}
        required
        value={typed}
        onChange={setTyped}
      />
      <ErrorNotice error={action.error ?? refusedLink} />
      <Button type="submit" kind="primary" icon="lock" disabled={action.busy}>
        {t({ en: "Sign in", id: "Masuk" })}
      </Button>
    </Form>
  );
}
