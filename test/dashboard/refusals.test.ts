import { expect, test } from "vitest";
import { checkPage, openPage } from "../rig/browser.js";
import { scratchFolder, startService } from "../rig/program.js";
import { card, textOf } from "./rig.js";

const english = {
  locale: "en-GB",
  empty: "must be filled in.",
  save: "Save",
  task: { open: "Add task", label: "Task" },
  output: { open: "Connect InfluxDB", label: "Address" },
  backup: { card: "Back up by itself", label: "Backups to keep", problem: "must be a whole number." },
};

const indonesian = {
  locale: "id-ID",
  empty: "harus diisi.",
  save: "Simpan",
  task: { open: "Tambah tugas", label: "Tugas" },
  output: { open: "Sambungkan InfluxDB", label: "Alamat" },
  backup: {
    card: "Cadangan otomatis",
    label: "Jumlah cadangan yang disimpan",
    problem: "harus berupa bilangan bulat.",
  },
};

test.each([english, indonesian])("in $locale a refusal names the field as its form does", async (words) => {
  const { locale, empty, task, output, backup } = words;
  const data = scratchFolder();
  const service = await startService(["serve", "--machine", "lathe-15", "--port", `${data}/none`, "--data", data]);
  const page = await openPage(`${service.url}/#/maintenance/lathe-15`, { width: 390, locale, allow: [/400/] });
  const dialog = page.getByRole("dialog");
  async function send(form: typeof dialog, label: string, typed: string) {
    await form.getByLabel(label, { exact: true }).fill(typed);
    await form.getByRole("button", { name: words.save, exact: true }).click();
  }

  await page.getByRole("button", { name: task.open }).click();
  await send(dialog, task.label, "   ");
  await textOf(dialog).toContain(`"${task.label}" ${empty}`);
  await checkPage(page);

  await page.goto(`${service.url}/#/settings`);
  await page.getByRole("button", { name: output.open }).click();
  await send(dialog, output.label, "   ");
  await textOf(dialog).toContain(`"InfluxDB › ${output.label}" ${empty}`);

  await page.goto(`${service.url}/#/backup`);
  const schedule = card(page, backup.card);
  await schedule.getByLabel("Folder").fill(scratchFolder());
  await send(schedule, backup.label, "2.5");
  await textOf(schedule).toContain(`"${backup.label}" ${backup.problem}`);
  expect((await service.get("/api/backups")).schedule).toBeNull();
});
